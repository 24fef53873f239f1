import type { ITerminalAddon, Terminal } from '@xterm/xterm';
import { describe } from '../common/describe.js';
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
import type { Chunk, RunResult } from '../runner/types.js';
import { defineAccessors, takeOwnProperties } from '../settings/accessors.js';
import { Configuration } from './configuration.js';
import type { Emit, Listening, ReplState } from './events.js';
import { DISPOSED, Repl } from './repl.js';
import { REPL_SETTINGS, type ReplOptions, type ReplSettings } from './settings.js';

/** All that `loadAddon` needs, so that the browser's terminal and the headless one both fit. */
type AnyTerminal = Pick<Terminal, 'cols' | 'rows'>;

/** @internal What the element supplies to its addon. */
export interface AddonOwner {
  /** The storage behind a list, if the owner has connected any. */
  archiveOf(list: EntryList): Archive | undefined;
  /** Called whenever `state` may have changed. */
  onStateChange(): void;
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
  #disposed = false;

  constructor(options?: ReplOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- The build strips this one from the types.
  constructor(options: ReplOptions, owner: AddonOwner);
  constructor(options: ReplOptions = {}, owner?: AddonOwner) {
    super();
    this.#configuration = new Configuration(options);
    this.#owner = owner;
    this.#ownArchive = new NamedHistories(this.history.list, this.#namedHistories);
  }

  get state(): ReplState {
    return this.#repl?.isRunning ? 'running' : 'reading';
  }

  /** The text being edited, and its cursor. Empty during a masked `readLine`. */
  get line(): Line {
    return this.#repl?.line ?? { text: '', cursor: 0 };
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

  /** @internal Call it after the history was replaced. Keeps the text, and nothing else of the editor's. */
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
      settings: () => this.#configuration.settings,
      editorConfig: () => this.#configuration.editorConfig,
      archive: () => this.#owner?.archiveOf(this.history.list) ?? this.#ownArchive,
      emit: this.#emit,
      onStateChange: () => this.#owner?.onStateChange(),
      routesKeys: this.#owner !== undefined,
    });
    this.#repl.updatePrompt();
    this.#reportWarnings();
  }

  /**
   * Enters a line as if typed, after any that are waiting. The user's unsent text survives.
   * A backend may call it, but must not wait for it: the line starts only when the backend has ended.
   */
  async run(line: string): Promise<RunResult> {
    const refusal = this.backend === null ? NO_BACKEND : this.#disposed ? DISPOSED : undefined;
    if (refusal === undefined) return this.repl.run(checkedLine(line));
    await pause();
    throw new Error(refusal);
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
    if (cursor !== undefined && !Number.isInteger(cursor)) {
      throw new TypeError(`cursor must be a whole number, not ${describe(cursor)}`);
    }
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
  }

  #change(name: keyof ReplSettings, value: unknown): void {
    // Frameworks set the same value on each render.
    if (value === this[name] && name !== 'historySize') return;
    this.#configuration.change({ [name]: value });
    if (name === 'history') this.#ownArchive = new NamedHistories(this.history.list, this.#namedHistories);
    if (!this.#repl) return;
    if (name === 'backend') this.#repl.updatePrompt();
    else if (name === 'history') this.restartLine();
    else this.#repl.prompter.reload(PROMPT_STRINGS.includes(name));
    this.#reportWarnings();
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

function checkedLine(line: unknown): string {
  if (typeof line !== 'string') throw new TypeError(`a line must be a string, not ${describe(line)}`);
  checkLength(line.length);
  return withNewlines(line);
}
