import type { ITerminalAddon, Terminal } from '@xterm/xterm';
import { SESSION } from '../common/internals.js';
import type { Line } from '../editor/contract.js';
import { EXTENSIONS } from '../extensions/index.js';
import type { ReadLineOptions } from '../prompt/types.js';
import type { Chunk, Program, RunResult } from '../runner/types.js';
import type { ConnectionState, InputKind, Listening, ReplState } from '../session/events.js';
import { Session } from '../session/session.js';
import { REPL_SETTINGS, type ReplOptions, type ReplSettings } from '../session/settings.js';
import type { AttachOptions, Interpreter, RunOptions, UseOptions } from '../session/types.js';
import { defineAccessors, takeOwnProperties } from '../settings/accessors.js';

/** All that `loadAddon` needs, so that the browser's terminal and the headless one both fit. */
type AnyTerminal = Pick<Terminal, 'cols' | 'rows'>;

/** The base has the settings as properties, which the static block below defines. */
const Base = EventTarget as new () => ReplSettings & Listening & EventTarget;

/** A command line for an xterm.js terminal, in the browser or headless. */
export class ReplAddon extends Base implements ITerminalAddon {
  static {
    defineAccessors(
      this.prototype,
      REPL_SETTINGS,
      (addon, name) => addon.#session.configuration.settings[name],
      (addon, name, value) => addon.#session.set(name, value),
    );
  }

  readonly #session: Session;

  constructor(options?: ReplOptions) {
    super();
    this.#session = new Session({ extensions: EXTENSIONS, target: this }, options);
  }

  get state(): ReplState {
    return this.#session.state;
  }

  /** The text being edited, and its cursor. Empty during a masked `readLine`. */
  get line(): Line {
    return this.#session.line;
  }

  /** What the next key would go to. `null` while keys have to wait, as when a command is busy. */
  get waitsFor(): InputKind | null {
    return this.#session.waitsFor;
  }

  /** The current folder, or `null`. A real shell or OSC 7 sets it, and so may the host of a backend. */
  get cwd(): string | null {
    return this.#session.status.cwd;
  }

  set cwd(cwd: string | null | undefined) {
    this.#session.status.cwd = cwd;
  }

  /** The state of the connection to a real shell. `null` with any other backend. */
  get connection(): ConnectionState | null {
    return this.#session.status.connection;
  }

  /** The dim text that is offered after the line. Empty if there is none. */
  get suggestion(): string {
    return this.#session.suggestion;
  }

  /** @internal */
  get [SESSION](): Session {
    return this.#session;
  }

  /** Called by `terminal.loadAddon`. It turns on `allowProposedApi`, for the buffer and markers. */
  activate(host: AnyTerminal): void {
    const session = this.#session;
    if (session.isOpen || session.isDisposed) throw new Error('a ReplAddon can be loaded only once');
    for (const [name, value] of takeOwnProperties(this, REPL_SETTINGS)) session.set(name, value);
    // The two terminals differ only in members that need a DOM, which the addon leaves alone.
    session.open(host as Terminal);
  }

  /**
   * Loads an interpreter and takes its settings, except for those that the host has set. `null` only ends
   * the present one. Resolves when it is ready. Lines wait meanwhile.
   */
  use(interpreter: Interpreter | null, options?: UseOptions): Promise<void> {
    return this.#session.use(interpreter, options);
  }

  /**
   * Enters a line as if typed, after any that are waiting. The user's unsent text survives.
   * A backend may call it, but must not wait for it: the line starts only when the backend has ended.
   */
  run(line: string, options?: RunOptions): Promise<RunResult> {
    return this.#session.run(line, options);
  }

  /**
   * Gives a program the terminal until it resolves, with no line echoed or recorded. It starts once the running
   * command has ended. The user's unsent text survives. Rejects if the program throws.
   */
  attach(program: Program, options?: AttachOptions): Promise<void> {
    return this.#session.attach(program, options);
  }

  /** Reads one line, which is neither expanded nor recorded. `null` at end of input; Ctrl+C rejects. */
  readLine(prompt?: string, options?: ReadLineOptions): Promise<string | null> {
    return this.#session.readLine(prompt, options);
  }

  /** Writes output, above the prompt if one shows. Resolves once it is in the terminal's buffer. */
  write(data: Chunk): Promise<void> {
    return this.#session.write(data);
  }

  /** Replaces the text being edited. While a command runs, it fills the next prompt. */
  setLine(text: string, cursor?: number): void {
    this.#session.setLine(text, cursor);
  }

  /** The scrollback and the screen, as logical lines joined by `\n`. */
  screenText(): string {
    return this.#session.screenText();
  }

  /** Empties the screen and the scrollback. The line being edited stays. */
  clear(): void {
    this.#session.clear();
  }

  /** Does what Ctrl+C does at a prompt or to a command, in raw mode too. */
  interrupt(): void {
    this.#session.interrupt();
  }

  /** Stops for good: a running command is interrupted, and a pending `readLine` gives `null`. */
  dispose(): void {
    this.#session.dispose();
  }
}
