import type { IDisposable, Terminal } from '@xterm/xterm';
import { Condition, pause } from '../common/async.js';
import { Emitter } from '../common/emitter.js';
import { abortError, toError } from '../common/errors.js';
import { PACE } from '../common/pace.js';
import { withNewlines } from '../common/text.js';
import { CTRL_C, type EditorConfig, type Line } from '../editor/index.js';
import { checkLength } from '../history/limits.js';
import type { EntryList } from '../history/list/entry-list.js';
import type { Archive } from '../history/store/archive.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import { ChunkDecoder } from '../output/chunk-decoder.js';
import { Display, type PromptScene } from '../output/display.js';
import { screenText } from '../output/screen-text.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { NO_BACKEND } from '../runner/runner.js';
import type { DrawBundle } from '../runner/show-bundle.js';
import type { Chunk, Program, RunResult } from '../runner/types.js';
import { statusScene } from '../screen/prompt.js';
import { isSecret } from '../secrets/index.js';
import {
  BOOLEAN,
  check,
  checkOptions,
  FUNCTION,
  INTEGER,
  optional,
  SIGNAL,
  STRING,
} from '../settings/check.js';
import { BrowserInput } from './browser/index.js';
import type { Command } from './command.js';
import { Configuration } from './configuration.js';
import type { Dispatch, ErrorSource, InputKind, ReplState, SessionEvents } from './events.js';
import type { Extension } from './extension.js';
import { Inbox } from './inbox.js';
import { Loader } from './loader.js';
import { Loop } from './loop.js';
import { maskOf, Prompter } from './prompter.js';
import type { Remote, RemotePlace, RemoteTrail } from './remote.js';
import type { ReplOptions, ReplSettings } from './settings.js';
import { Status } from './status.js';
import { TerminalInput } from './terminal-input.js';
import type { AttachOptions, Interpreter, RunOptions, UseOptions } from './types.js';
import { Unsent } from './unsent.js';

export const DISPOSED = 'the terminal was disposed';

const RUN_CHECKS = { expand: BOOLEAN, record: BOOLEAN, focus: BOOLEAN, pace: PACE, signal: SIGNAL };
const PROMPT_STRINGS: readonly (keyof ReplSettings)[] = ['prompt', 'continuationPrompt', 'promptWidth'];

/** What the addon or the element gives its session. */
export interface Owner {
  readonly extensions: readonly Extension[];
  /** The `ht-` events are sent to this. */
  readonly target: EventTarget;
  /** These replace the defaults of the settings. */
  readonly defaults?: ReplOptions;
  /** The storage behind a list, if the owner has connected any. */
  readonly archiveOf?: (list: EntryList) => Archive | undefined;
  /** True for the element. Its events bubble, and it decides what each `keydown` does. */
  readonly isElement?: boolean;
}

/**
 * One terminal's state, and the one place where its parts are made and wired. Each part reaches the others through
 * it. `ReplAddon` describes the operations.
 */
export class Session extends Emitter<SessionEvents> {
  readonly inbox = new Inbox();
  readonly unsent: Unsent = new Unsent(this);
  readonly prompter: Prompter = new Prompter(this);
  readonly loop: Loop = new Loop(this);
  readonly status = new Status((type, detail) => {
    // The suggestion depends on the folder.
    if (this.isOpen) this.display.refresh();
    return this.dispatch(type, detail);
  });
  readonly configuration: Configuration;
  readonly builtins: NonNullable<Extension['builtins']>;
  /** That of the interpreter in use. */
  loader: Loader | undefined;
  /** Set by an interpreter that has a line editor of its own. */
  remote: Remote | undefined;
  /** The output of the last remote that has written to the screen. */
  trail: RemoteTrail | undefined;
  /** Set by the extension that draws pictures and tables. */
  drawBundle: DrawBundle | undefined;
  /** Set by the extension that saves the unsent line. It keeps other typed text by the same rules. */
  otherDrafts:
    { keep(place: string, text: string): void; take(place: string): string | undefined } | undefined;
  /** Where a remote was before a reload, if its screen was saved. */
  savedPlace: () => Promise<RemotePlace | undefined> | undefined = () => undefined;
  readonly #owner: Owner;
  /** Without an owner's storage, `history -w name` and the like use this. */
  readonly #namedHistories = new MemoryHistoryStore();
  #memoryArchive: Archive | undefined;
  readonly #decoder = new ChunkDecoder();
  /** What an interpreter wrote before there was a terminal. */
  readonly #earlyOutput: Chunk[] = [];
  readonly #opened = new Condition();
  readonly #closed = new AbortController();
  #display: Display | undefined;
  #input: TerminalInput | undefined;
  #browser: BrowserInput | undefined;

  constructor(owner: Owner, options: ReplOptions = {}) {
    super();
    const { extensions, defaults } = (this.#owner = owner);
    this.configuration = new Configuration(
      options,
      extensions.flatMap(({ editor }) => editor ?? []),
      defaults,
    );
    this.builtins = Object.fromEntries(extensions.flatMap(({ builtins = {} }) => Object.entries(builtins)));
  }

  /** True from `open` until `dispose`. */
  get isOpen(): boolean {
    return this.#display !== undefined && !this.isDisposed;
  }

  get isDisposed(): boolean {
    return this.loop.phase === 'disposed';
  }

  get display(): Display {
    return this.#display ?? this.#refuse();
  }

  get input(): TerminalInput {
    return this.#input ?? this.#refuse();
  }

  /** Undefined until the terminal is open in a page. */
  get browser(): BrowserInput | undefined {
    const element = this.isOpen ? this.display.terminal.element : undefined;
    return element && (this.#browser ??= new BrowserInput(this, element, !this.#owner.isElement));
  }

  get state(): ReplState {
    return this.loop.isRunning ? 'running' : 'reading';
  }

  get line(): Line {
    return this.isOpen ? this.unsent.line : { text: '', cursor: 0 };
  }

  /** The command prompt counts only once the line before it has sent its `ht-done`. */
  get waitsFor(): InputKind | null {
    const { active } = this.prompter;
    if (this.#input?.isRaw) return 'keys';
    if (!active || active.isBlocked || this.isDisposed) return null;
    if (active.options.kind === 'question') return 'answer';
    return (this.loop.pendingDone ?? (this.remote?.hasLine && !this.remote.isShowing)) ? null : 'line';
  }

  get suggestion(): string {
    return this.#input?.view?.suggestion ?? '';
  }

  readonly settings = (): Readonly<ReplSettings> => this.configuration.inEffect;

  readonly editorConfig = (): EditorConfig => this.configuration.editorConfig;

  readonly archive = (): Archive =>
    (this.settings().temporaryHistory ? undefined : this.remote?.archive) ?? this.ownArchive();

  /** That of the page's own history, also while a remote editor's stands in for it. */
  readonly ownArchive = (): Archive => {
    const { temporaryHistory, history: stored } = this.configuration.settings;
    const history = temporaryHistory ?? stored;
    return (
      this.#owner.archiveOf?.(history.list) ??
      (this.#memoryArchive ??= new NamedHistories(
        history.list,
        temporaryHistory ? new MemoryHistoryStore() : this.#namedHistories,
      ))
    );
  };

  /** Sends an `ht-` event. False if a listener has cancelled it. */
  readonly dispatch: Dispatch = (type, detail) => {
    const { target, isElement } = this.#owner;
    const cancelable = type === 'ht-line';
    return target.dispatchEvent(
      new CustomEvent(type, { detail, cancelable, bubbles: isElement, composed: isElement }),
    );
  };

  /** Shows an error above the prompt, and sends `ht-error`. */
  readonly report = (thrown: unknown, source: ErrorSource = 'callback'): void => {
    const error = toError(thrown);
    this.display.printError(error.message || error.name);
    this.dispatch('ht-error', { error, source });
  };

  /** Logs an error, and sends `ht-error`. Nothing is shown in the terminal. */
  warn(error: Error, source: ErrorSource): void {
    console.warn(`history-terminal: ${error.message}`);
    this.dispatch('ht-error', { error, source });
  }

  /** Tells of a line that is about to be recorded and run. False if a listener has cancelled that. */
  confirm(command: Command): boolean {
    this.emit('line', command);
    return this.dispatch('ht-line', { line: command.line, typed: command.typed });
  }

  /** For a recorder, which may be built apart from the session, and so not know the page's secrets. */
  isSecret(text: string): boolean {
    return isSecret(text, this.settings());
  }

  /** Takes a terminal, and shows the greeting and the first prompt. */
  open(terminal: Terminal, greeting = ''): void {
    terminal.options.allowProposedApi = true;
    this.#display = new Display(terminal, () => this.#scene());
    this.#display.queue.on('error', (error) =>
      this.dispatch('ht-error', { error: toError(error), source: 'callback' }),
    );
    this.#input = new TerminalInput(this);
    for (const { activate } of this.#owner.extensions) {
      const deactivate = activate?.(this);
      if (deactivate) this.#closed.signal.addEventListener('abort', deactivate);
    }
    this.emit('open');
    // A terminal may be put in a page later. A headless one never is.
    if (!this.browser && 'open' in terminal) {
      const rendering: IDisposable = terminal.onRender(() => this.browser && rendering.dispose());
      this.#closed.signal.addEventListener('abort', () => rendering.dispose());
    }
    this.unsent.setTemporary(this.settings().temporaryHistory !== null);
    this.#checkInputrc();
    for (const data of [greeting, ...this.#earlyOutput.splice(0)]) void this.write(data);
    this.#opened.notify();
  }

  /** Takes a setting from the host. */
  set(name: keyof ReplSettings, value: unknown): void {
    this.applyChanges(this.configuration.set(name, value));
  }

  /** Call it with the names of the settings that the configuration has changed. */
  applyChanges(names: readonly (keyof ReplSettings)[]): void {
    const others = names.filter((name) => name !== 'backend' && name !== 'history');
    const hasNewHistory = names.includes('history') || names.includes('temporaryHistory');
    if (hasNewHistory) this.#memoryArchive = undefined;
    if (this.isOpen) {
      if (names.includes('temporaryHistory'))
        this.unsent.setTemporary(this.settings().temporaryHistory !== null);
      if (hasNewHistory) this.unsent.resetEditor();
      if (others.length > 0) this.prompter.reload(others.some((name) => PROMPT_STRINGS.includes(name)));
      if (names.includes('backend')) this.loop.advance();
      this.#checkInputrc();
    }
    for (const name of names) this.emit('setting', name);
  }

  use(interpreter: Interpreter | null, options: UseOptions = {}): Promise<void> {
    if (this.isDisposed) this.#refuse();
    check('an interpreter', interpreter ?? undefined, optional(FUNCTION));
    checkOptions('use', options, { lazy: BOOLEAN });
    const loader = interpreter ? new Loader(interpreter, this) : undefined;
    const changed = this.configuration.setInterpreter(loader?.standIns ?? {}, { isNew: Boolean(loader) });
    const previous = this.loader;
    this.loader = loader;
    if (previous) this.loop.cancelLines('the interpreter was replaced');
    previous?.end(abortError('the interpreter was replaced'));
    if (previous) this.status.cwd = null;
    this.applyChanges(changed);
    if (!options.lazy || this.browser?.hasFocus) void loader?.load();
    return loader?.ready ?? Promise.resolve();
  }

  async run(text: string, options: RunOptions = {}): Promise<RunResult> {
    checkOptions('run', options, RUN_CHECKS);
    if (options.focus && this.browser) this.display.terminal.focus();
    const refusal = this.settings().backend === null ? NO_BACKEND : this.isDisposed ? DISPOSED : undefined;
    if (refusal !== undefined) return pause().then(() => Promise.reject(new Error(refusal)));
    const [line, ended] = [checkedLine(text), new AbortController()];
    return new Promise<RunResult>((resolve) => {
      const call = { ...options, type: 'line', line, resolve } as const;
      options.signal?.addEventListener('abort', () => this.loop.stop(call), { signal: ended.signal });
      this.loop.queue(call);
    }).finally(() => ended.abort());
  }

  /** `signal` is that of an interpreter, whose program may come before there is a terminal. */
  async attach(program: Program, options: AttachOptions = {}, signal?: AbortSignal): Promise<void> {
    if (signal && !this.#display) await this.#opened.wait();
    check('a program', program, FUNCTION);
    checkOptions('attach', options, { refusal: STRING });
    if (this.isDisposed) return pause();
    if (signal?.aborted) return;
    if (!this.isOpen) this.#refuse();
    return new Promise((resolve, reject) => {
      this.inbox.push({
        ...options,
        type: 'program',
        program,
        signal: signal ?? new AbortController().signal,
        resolve,
        reject,
      });
      this.loop.advance();
    });
  }

  async readLine(prompt = '', options: ReadLineOptions = {}): Promise<string | null> {
    if (this.isDisposed) return pause().then(() => null);
    if (!this.isOpen) this.#refuse();
    const question = {
      prompt,
      options,
      closed: this.#closed.signal,
      onInterrupt: () => this.loop.job?.interrupt(),
    };
    // Text from an earlier `setLine` fills this prompt only if there is no backend and no mask.
    if (maskOf(options) !== undefined || this.settings().backend !== null) {
      return this.prompter.ask({ ...question, kind: 'question' });
    }
    return this.prompter.ask({
      ...question,
      kind: 'line',
      prefill: this.unsent.takePrefill(),
      isComplete: (text, signal) => (this.settings().isComplete ?? (() => true))(text, signal),
    });
  }

  async write(data: Chunk): Promise<void> {
    if (this.isDisposed) return pause();
    const { display } = this;
    const text = this.#decoder.decode(data);
    if (text !== '') display.print(text);
    return display.settled();
  }

  /** Like `write`, but without a terminal it keeps the output for when there is one. */
  async writeWhenOpen(data: Chunk): Promise<void> {
    return this.#display ? this.write(data) : void this.#earlyOutput.push(data);
  }

  setLine(text: string, cursor?: number): void {
    const line = checkedLine(text);
    check('cursor', cursor, optional(INTEGER));
    if (!this.isOpen) this.#refuse();
    this.unsent.set({ text: line, cursor: Math.max(0, Math.min(cursor ?? Infinity, line.length)) });
  }

  screenText(): string {
    return this.isOpen ? screenText(this.display.terminal) : this.#refuse();
  }

  clear(): void {
    if (!this.isOpen) this.#refuse();
    this.display.clear(true);
    this.emit('clear');
  }

  interrupt(): void {
    if (this.prompter.active ?? this.loop.job) this.prompter.push([{ type: 'key', key: CTRL_C }]);
  }

  dispose(): void {
    if (this.isDisposed) return;
    const jobs = this.loop.dispose(DISPOSED);
    for (const part of [this.#browser, this.#input, this.#display, this.prompter]) part?.dispose();
    for (const job of jobs) job?.abort();
    this.#closed.abort();
    this.loader?.end(abortError(DISPOSED));
    this.#opened.notify();
  }

  #refuse(): never {
    throw new Error(this.isDisposed ? DISPOSED : 'call terminal.loadAddon(addon) first');
  }

  /** The active prompt, with the interpreter's progress below it. */
  #scene(): PromptScene | undefined {
    const { active } = this.prompter;
    const own = active?.scene() ?? this.loop.typedOut;
    const scene = this.remote && active?.options.kind !== 'question' ? this.remote.show(own) : own;
    const progress = this.loader?.progress;
    if (progress === undefined || this.loop.phase === 'attached') return scene;
    return scene ? { ...scene, hint: scene.hint ?? progress } : statusScene(progress, this.display.measure);
  }

  /** Reports what is wrong with the inputrc, once its reader is there. */
  #checkInputrc(): void {
    const { missing } = this.editorConfig();
    missing?.whenLoaded(() => this.applyChanges(['inputrc']));
    missing?.load().catch((error: unknown) => this.warn(toError(error), 'settings'));
    // Deferred, so that a listener added right after the assignment still gets it.
    for (const warning of this.configuration.takeWarnings())
      queueMicrotask(() => this.warn(new Error(warning), 'settings'));
  }
}

function checkedLine(line: string): string {
  check('a line', line, STRING);
  checkLength(line.length);
  return withNewlines(line);
}
