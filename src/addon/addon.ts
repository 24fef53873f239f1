import type { ITerminalAddon, Terminal } from '@xterm/xterm';
import type { Line } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import type { History } from '../history/history.js';
import { LINE_TOO_LONG, MAX_LINE_LENGTH } from '../history/limits.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import { Configuration } from './configuration.js';
import type { Context } from './context.js';
import { Display } from '../output/display.js';
import { describe, DISPOSED, errorLine, NO_BACKEND, toError } from '../common/errors.js';
import { Repl } from './repl.js';
import { screenText } from '../output/screen-text.js';
import { namesOf, REPL_RULES, type ReplOptions, type ReplSettings } from './settings.js';
import type {
  Chunk,
  Emit,
  ErrorSource,
  Listening,
  ReadLineOptions,
  ReplState,
  RunResult,
} from '../runner/types.js';

/** All that `loadAddon` needs, so that the browser's terminal and the headless one both fit. */
type AnyTerminal = Pick<Terminal, 'cols' | 'rows'>;

const PROMPT_SETTINGS: readonly (keyof ReplSettings)[] = ['prompt', 'continuationPrompt', 'promptWidth'];

/** The base has the settings as properties, which the static block below defines. */
const Base = EventTarget as new () => ReplSettings & Listening & EventTarget;

/** A command line for an xterm.js terminal, in the browser or headless. */
export class ReplAddon extends Base implements ITerminalAddon {
  static {
    for (const name of namesOf(REPL_RULES)) {
      Object.defineProperty(this.prototype, name, {
        get(this: ReplAddon): unknown {
          return this.#configuration.settings[name];
        },
        set(this: ReplAddon, value: unknown) {
          this.#change(name, value);
        },
      });
    }
  }

  /** @internal The storage behind the history. */
  archive: Archive;
  /** @internal Called whenever `state` may have changed. */
  onStateChange: (() => void) | undefined;
  readonly #configuration: Configuration;
  readonly #namedHistories = new MemoryHistoryStore();
  #repl: Repl | undefined;
  #disposed = false;

  constructor(options: ReplOptions = {}) {
    super();
    this.#configuration = new Configuration(options);
    this.archive = this.#unstored(this.history);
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

  /** @internal The history is another: the line stays, but forgets its place in the old one. */
  restartLine(): void {
    this.#repl?.loop.restart();
  }

  /** Called by `terminal.loadAddon`. It turns on `allowProposedApi`, for the buffer and markers. */
  activate(host: AnyTerminal): void {
    if (this.#repl || this.#disposed) throw new Error('a ReplAddon can be loaded only once');
    // The two terminals differ only in members that need a DOM, which the addon leaves alone.
    const terminal = host as Terminal;
    terminal.options.allowProposedApi = true;
    this.#repl = new Repl(this.#context(terminal), () => this.onStateChange?.());
    this.#repl.loop.update();
    this.#tellWarnings();
  }

  /**
   * Enters a line as if typed, after any that are waiting. The user's unsent text survives.
   * A backend may call it, but must not wait for it: the line starts only when the backend has ended.
   */
  async run(line: string): Promise<RunResult> {
    if (this.backend === null) throw new Error(NO_BACKEND);
    return this.repl.loop.run(checkedLine(line));
  }

  /** Reads one line, which is neither expanded nor recorded. `null` at end of input; Ctrl+C rejects. */
  async readLine(prompt = '', options: ReadLineOptions = {}): Promise<string | null> {
    return this.#disposed ? null : this.repl.readLine(prompt, options);
  }

  /** Writes output, above the prompt if one shows. Resolves once it is in the terminal's buffer. */
  async write(data: Chunk): Promise<void> {
    if (!this.#disposed) return this.repl.write(data);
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
    return screenText(this.repl.terminal);
  }

  /** Empties the screen and the scrollback. The line being edited stays. */
  clear(): void {
    this.repl.context.display.clear(true);
  }

  /** Does what Ctrl+C does at a prompt or to a command, in raw mode too. */
  interrupt(): void {
    this.#repl?.interrupt();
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
    if (name === 'history') this.archive = this.#unstored(this.history);
    if (!this.#repl) return;
    if (name === 'backend') this.#repl.loop.update();
    else if (name === 'history') this.restartLine();
    else this.#repl.reader.reload(PROMPT_SETTINGS.includes(name));
    this.#tellWarnings();
  }

  #unstored(history: History): Archive {
    return new NamedHistories(history.list, this.#namedHistories);
  }

  #context(terminal: Terminal): Context {
    const configuration = this.#configuration;
    const archive = (): Archive => this.archive;
    const report = (thrown: unknown, source: ErrorSource): void => {
      const error = toError(thrown);
      display.printLine(errorLine(error.message || error.name));
      this.#emit('ht-error', { error, source });
    };
    const display = new Display(terminal, (error) =>
      this.#emit('ht-error', { error: toError(error), source: 'callback' }),
    );
    return {
      get settings() {
        return configuration.settings;
      },
      get editorConfig() {
        return configuration.editorConfig;
      },
      get archive() {
        return archive();
      },
      display,
      emit: this.#emit,
      report,
    };
  }

  #tellWarnings(): void {
    for (const warning of this.#configuration.warnings.splice(0)) {
      console.warn(`history-terminal: ${warning}`);
      // Later, so that a listener added right after the setting still hears it.
      queueMicrotask(() => this.#emit('ht-error', { error: new Error(warning), source: 'settings' }));
    }
  }

  readonly #emit: Emit = (type, detail) =>
    this.dispatchEvent(new CustomEvent(type, { detail, cancelable: type === 'ht-line' }));
}

function checkedLine(line: unknown): string {
  if (typeof line !== 'string') throw new TypeError(`a line must be a string, not ${describe(line)}`);
  if (line.length > MAX_LINE_LENGTH) throw new RangeError(LINE_TOO_LONG);
  return line.replace(/\r\n?/g, '\n');
}
