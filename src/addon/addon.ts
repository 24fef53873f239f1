import type { ITerminalAddon, Terminal } from '@xterm/xterm';
import { Condition } from '../common/condition.js';
import { abortError } from '../common/errors.js';
import { pause } from '../common/pause.js';
import { withNewlines } from '../common/text.js';
import type { Line } from '../editor/contract.js';
import { checkLength } from '../history/limits.js';
import type { EntryList } from '../history/list/entry-list.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import { ChunkDecoder } from '../output/chunk-decoder.js';
import { screenText } from '../output/screen-text.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { NO_BACKEND } from '../runner/runner.js';
import type { Chunk, Program, RunResult } from '../runner/types.js';
import { defineAccessors, takeOwnProperties } from '../settings/accessors.js';
import { BOOLEAN, check, checkOptions, FUNCTION, INTEGER, optional, STRING } from '../settings/check.js';
import { Configuration } from './configuration.js';
import type { Emit, InputKind, Listening, ReplState } from './events.js';
import type { AttachOptions, Interpreter, UseOptions } from './interpreter.js';
import { Loader } from './loader.js';
import { DISPOSED, Repl } from './repl.js';
import { RUN_CHECKS, type RunOptions } from './run-calls.js';
import { REPL_SETTINGS, type ReplOptions, type ReplSettings } from './settings.js';

/** All that `loadAddon` needs, so that the browser's terminal and the headless one both fit. */
type AnyTerminal = Pick<Terminal, 'cols' | 'rows'>;

/** @internal What the element supplies to its addon. */
export interface AddonOwner {
  /** These replace the defaults of the settings. */
  readonly defaults: ReplOptions;
  /** The storage behind a list, if the owner has connected any. */
  archiveOf(list: EntryList): Archive | undefined;
  /** Called whenever `state` may have changed. */
  onStateChange(): void;
  onSettingChange(name: keyof ReplSettings): void;
}

const PROMPT_STRINGS: readonly (keyof ReplSettings)[] = ['prompt', 'continuationPrompt', 'promptWidth'];

/** The base has the settings as properties, which the static block below defines. */
const Base = EventTarget as new () => ReplSettings & Listening & EventTarget;

/** A command line for an xterm.js terminal, in the browser or headless. */
export class ReplAddon extends Base implements ITerminalAddon {
  static {
    defineAccessors(
      this.prototype,
      REPL_SETTINGS,
      (addon, name) => addon.#configuration.settings[name],
      (addon, name, value) => addon.#change(name, value),
    );
  }

  readonly #configuration: Configuration;
  readonly #owner: AddonOwner | undefined;
  /** Without an owner's storage, `history -w name` and the like use this. */
  readonly #namedHistories = new MemoryHistoryStore();
  readonly #decoder = new ChunkDecoder();
  #ownArchive: Archive;
  #repl: Repl | undefined;
  #loader: Loader | undefined;
  /** What an interpreter wrote before there was a terminal. */
  readonly #earlyOutput: Chunk[] = [];
  readonly #started = new Condition();
  #disposed = false;

  constructor(options?: ReplOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- The build strips this one from the types.
  constructor(options: ReplOptions, owner: AddonOwner);
  constructor(options: ReplOptions = {}, owner?: AddonOwner) {
    super();
    this.#configuration = new Configuration(options, owner?.defaults);
    this.#owner = owner;
    this.#ownArchive = this.#newArchive();
  }

  get state(): ReplState {
    return this.#repl?.isRunning ? 'running' : 'reading';
  }

  /** The text being edited, and its cursor. Empty during a masked `readLine`. */
  get line(): Line {
    return this.#repl?.line ?? { text: '', cursor: 0 };
  }

  /** What the next key would go to. `null` while keys have to wait, as when a command is busy. */
  get waitsFor(): InputKind | null {
    return this.#repl?.waitsFor ?? null;
  }

  /** The dim text that is offered after the line. Empty if there is none. */
  get suggestion(): string {
    return this.#repl?.input.view?.suggestion ?? '';
  }

  /** @internal */
  get repl(): Repl {
    if (this.#repl) return this.#repl;
    throw new Error(this.#disposed ? DISPOSED : 'call terminal.loadAddon(addon) first');
  }

  /** @internal */
  get isLoaded(): boolean {
    return this.#repl !== undefined;
  }

  /** @internal Changes with each `use`. */
  get interpreterId(): object | undefined {
    return this.#loader?.ready;
  }

  /** @internal Call it after the history was replaced. Keeps the text, and resets the rest of the editor's state. */
  restartLine(): void {
    this.#repl?.restartLine();
  }

  /** Called by `terminal.loadAddon`. It turns on `allowProposedApi`, for the buffer and markers. */
  activate(host: AnyTerminal): void {
    if (this.#repl || this.#disposed) throw new Error('a ReplAddon can be loaded only once');
    for (const [name, value] of takeOwnProperties(this, REPL_SETTINGS)) this.#change(name, value);
    // The two terminals differ only in members that need a DOM, which the addon leaves alone.
    const terminal = host as Terminal;
    terminal.options.allowProposedApi = true;
    this.#repl = new Repl(terminal, {
      settings: () => this.#configuration.inEffect,
      editorConfig: () => this.#configuration.editorConfig,
      archive: () => this.#owner?.archiveOf(this.#list) ?? this.#ownArchive,
      loader: () => this.#loader,
      emit: this.#emit,
      onStateChange: () => this.#owner?.onStateChange(),
      routesKeys: this.#owner !== undefined,
    });
    this.#repl.setTemporary(this.temporaryHistory !== null);
    this.#reportWarnings();
    // The element flushes it later, after its greeting.
    if (!this.#owner) this.flushEarlyOutput();
  }

  /** @internal Writes what an interpreter wrote before there was a terminal. */
  flushEarlyOutput(): void {
    for (const data of this.#earlyOutput.splice(0)) void this.write(data);
    this.#started.notify();
  }

  /**
   * Loads an interpreter and takes its settings, except for those that the host has set. `null` only ends
   * the present one. Resolves when it is ready. Lines wait meanwhile.
   */
  use(interpreter: Interpreter | null, options: UseOptions = {}): Promise<void> {
    if (this.#disposed) throw new Error(DISPOSED);
    check('an interpreter', interpreter ?? undefined, optional(FUNCTION));
    checkOptions('use', options, { lazy: BOOLEAN });
    const loader = interpreter ? this.#newLoader(interpreter) : undefined;
    const changed = this.#configuration.setInterpreter(loader?.standIns ?? {}, { isNew: Boolean(loader) });
    const previous = this.#loader;
    this.#loader = loader;
    if (previous) this.#repl?.cancelLines('the interpreter was replaced');
    previous?.end(abortError('the interpreter was replaced'));
    this.#onChange(changed);
    if (!options.lazy || this.#repl?.browser?.hasFocus) void loader?.load();
    return loader?.ready ?? Promise.resolve();
  }

  /**
   * Enters a line as if typed, after any that are waiting. The user's unsent text survives.
   * A backend may call it, but must not wait for it: the line starts only when the backend has ended.
   */
  async run(line: string, options: RunOptions = {}): Promise<RunResult> {
    checkOptions('run', options, RUN_CHECKS);
    if (options.focus && this.#repl?.browser) this.#repl.display.terminal.focus();
    const refusal = this.backend === null ? NO_BACKEND : this.#disposed ? DISPOSED : undefined;
    if (refusal === undefined) return this.repl.run(checkedLine(line), options);
    await pause();
    throw new Error(refusal);
  }

  /**
   * Gives a program the terminal until it resolves, with no line echoed or recorded. It starts once the running
   * command has ended. The user's unsent text survives. Rejects if the program throws.
   */
  async attach(program: Program, options: AttachOptions = {}): Promise<void> {
    return this.#attach(program, options, new AbortController().signal);
  }

  /** Reads one line, which is neither expanded nor recorded. `null` at end of input; Ctrl+C rejects. */
  async readLine(prompt = '', options: ReadLineOptions = {}): Promise<string | null> {
    return this.#disposed ? pause().then(() => null) : this.repl.readLine(prompt, options);
  }

  /** Writes output, above the prompt if one shows. Resolves once it is in the terminal's buffer. */
  async write(data: Chunk): Promise<void> {
    if (this.#disposed) return pause();
    const { display } = this.repl;
    const text = this.#decoder.decode(data);
    if (text !== '') display.print(text);
    return display.settled();
  }

  /** Replaces the text being edited. While a command runs, it fills the next prompt. */
  setLine(text: string, cursor?: number): void {
    const line = checkedLine(text);
    check('cursor', cursor, optional(INTEGER));
    this.repl.setLine({ text: line, cursor: Math.max(0, Math.min(cursor ?? Infinity, line.length)) });
  }

  /** The scrollback and the screen, as logical lines joined by `\n`. */
  screenText(): string {
    return screenText(this.repl.display.terminal);
  }

  /** Empties the screen and the scrollback. The line being edited stays. */
  clear(): void {
    this.repl.display.clear(true);
  }

  /** Does what Ctrl+C does at a prompt or to a command, in raw mode too. */
  interrupt(): void {
    this.#repl?.input.interrupt();
  }

  /** Stops for good: a running command is interrupted, and a pending `readLine` gives `null`. */
  dispose(): void {
    const repl = this.#repl;
    this.#repl = undefined;
    this.#disposed = true;
    repl?.dispose();
    this.#loader?.end(abortError(DISPOSED));
    this.#started.notify();
  }

  get #list(): EntryList {
    return this.#configuration.inEffect.history.list;
  }

  #newArchive(): Archive {
    const named = this.temporaryHistory ? new MemoryHistoryStore() : this.#namedHistories;
    return new NamedHistories(this.#list, named);
  }

  #attach(program: Program, options: AttachOptions, signal: AbortSignal): Promise<void> {
    check('a program', program, FUNCTION);
    checkOptions('attach', options, { refusal: STRING });
    return this.#disposed ? pause() : this.repl.attachments.add(program, options, signal);
  }

  #newLoader(interpreter: Interpreter): Loader {
    return new Loader(interpreter, {
      apply: (settings) => this.#onChange(this.#configuration.setInterpreter(settings, { isNew: false })),
      write: async (data) => (this.#repl ? this.write(data) : void this.#earlyOutput.push(data)),
      size: () => this.#repl?.display.terminal,
      attach: async (...request) => {
        if (!this.#repl) await this.#started.wait();
        return this.#attach(...request);
      },
      onProgress: () => this.#repl?.display.refresh(),
      onFailure: (error) => {
        // A line that was waiting for the load shows the message as its own error.
        if (!this.#repl?.isRunning) this.#repl?.display.printError(error.message);
        this.#emit('ht-error', { error, source: 'backend' });
      },
    });
  }

  #change(name: keyof ReplSettings, value: unknown): void {
    this.#onChange(this.#configuration.set(name, value));
  }

  #onChange(names: readonly (keyof ReplSettings)[]): void {
    const others = names.filter((name) => name !== 'backend' && name !== 'history');
    if (names.includes('temporaryHistory')) this.#repl?.setTemporary(this.temporaryHistory !== null);
    if (names.includes('history') || names.includes('temporaryHistory')) {
      this.#ownArchive = this.#newArchive();
      this.restartLine();
    }
    if (others.length > 0) this.#repl?.prompter.reload(others.some((name) => PROMPT_STRINGS.includes(name)));
    if (names.includes('backend')) this.#repl?.loop.updatePrompt();
    if (this.#repl) this.#reportWarnings();
    for (const name of names) this.#owner?.onSettingChange(name);
  }

  #reportWarnings(): void {
    for (const warning of this.#configuration.takeWarnings()) {
      console.warn(`history-terminal: ${warning}`);
      // Deferred, so that a listener added right after the assignment still gets it.
      queueMicrotask(() => this.#emit('ht-error', { error: new Error(warning), source: 'settings' }));
    }
  }

  readonly #emit: Emit = (type, detail) =>
    this.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === 'ht-line' }));
}

function checkedLine(line: string): string {
  check('a line', line, STRING);
  checkLength(line.length);
  return withNewlines(line);
}
