import { REPORTS } from '../../../escapes/input.js';
import { READLINE_CLEAR } from '../../../escapes/output.js';
import type { Dialect } from '../dialects/dialect.js';
import { Keyboard } from '../keyboard.js';
import type { Link } from '../link.js';
import type { Page } from '../page.js';
import { CTRL_C, KEY, stateOf, type Mark, type State } from '../protocol.js';
import type { Replacement } from '../setup/replacement.js';
import type { CommandOutput } from './command-output.js';
import { HiddenTyping } from './hidden-typing.js';
import { Probe } from './probe.js';

/** Keys wait for the start of a command, since the terminal's modes are wrong before it. But not for ever. */
const START_MS = 3000;
/** Keys wait for a new shell to get its hook, unless it asks for them. It would else run and save their lines unchecked. */
const NEW_SHELL_MS = 10_000;
/** A key that takes no longer than this gets no type-ahead, and no Ctrl+C that would discard the page's request. */
const QUICK_KEY_MS = 150;
/** The shell has reacted to Ctrl+C in this time. */
const INTERRUPT_MS = 80;
/** The shell opens the gate by itself before this. */
const OPEN_MS = 5000;
/** The gate of another page's line is that page's to open. */
const FOREIGN_GATE_MS = 1000;
/** Undoes a Ctrl+S, which would hold back the shell's answer. */
const RESUME_OUTPUT = '\x11';

export interface TurnOptions {
  /**
   * What has given the shell its turn: a `line` that the page has entered, a `key` that it has handed over, an
   * `interrupt` at the prompt, a `request` that no program can come of, a line from before the page was there
   * (`resumed`), or another page (`foreign`).
   */
  readonly cause: 'line' | 'key' | 'interrupt' | 'request' | 'resumed' | 'foreign';
  readonly output?: CommandOutput;
  /** With true, it ends only when the shell has confirmed that the gate is open again. */
  readonly awaitsGate?: boolean;
  /** True if the shell, in this state and with this prompt, only asks for the rest of the line. */
  readonly wantsMore?: (state: State, prompt: string) => boolean;
  /** With this, it also ends at the prompt of a shell that has taken this one's place. */
  readonly replacement?: Replacement;
}

interface Gate {
  readonly state: State;
  /** What it has collected. Set when it is open again. */
  ahead?: string;
  /** True if Ctrl+C has ended it, so that the editor has started anew. */
  isLost?: boolean;
}

/** The time from when the shell gets the line or a key until its editor is idle again. */
export class Turn {
  readonly keyboard: Keyboard;
  /** False if Ctrl+C has discarded the line before the shell had it. */
  hasStarted = false;
  /** True if the editor has accepted a line. */
  hasAccepted = false;
  /** The keys that no program has read. */
  unread = '';
  /** True if those may be a password. */
  isUnreadHidden = false;
  readonly #link: Link;
  readonly #page: Page;
  readonly #dialect: Dialect;
  readonly #options: TurnOptions;
  readonly #typing: HiddenTyping;
  #gate: Gate | undefined;
  #prompt = '';
  /** False while an `editing` mark could be from before the line, since the shell is still reading that. */
  #mayProbe: boolean;
  readonly #probe: Probe;
  /** True from the start of a command's output to its end. */
  #isInProgram = false;
  #isInterrupted: boolean;
  #hasSentKeys = false;

  constructor(link: Link, page: Page, dialect: Dialect, options: TurnOptions) {
    this.#link = link;
    this.#page = page;
    this.#dialect = dialect;
    this.#options = options;
    this.#typing = new HiddenTyping(link.roundTripMs);
    this.#mayProbe = options.cause !== 'line';
    this.#isInterrupted = options.cause === 'interrupt';
    this.keyboard = new Keyboard((keys) => this.#sendKeys(keys), link.roundTripMs + INTERRUPT_MS);
    if (options.replacement) options.replacement.onQuestion = () => this.keyboard.release();
    this.#probe = new Probe(link, () => {
      // Another client's keys must not get into the gate.
      const isWatching = options.cause === 'foreign' && !this.keyboard.mayBeUnread;
      link.send(KEY.gate + (isWatching ? KEY.release : ''));
    });
  }

  get cause(): TurnOptions['cause'] {
    return this.#options.cause;
  }

  get mayRunProgram(): boolean {
    return this.cause === 'key'
      ? this.#hasSentKeys || this.hasAccepted
      : this.cause !== 'request' && this.cause !== 'interrupt';
  }

  /** Resolves with the shell's state, or with nothing if the connection has ended or the shell was replaced. */
  async finish(): Promise<State | undefined> {
    const { cause, replacement } = this.#options;
    if (cause === 'resumed' || cause === 'foreign') this.keyboard.release();
    else this.keyboard.holdFor(cause === 'key' ? this.#link.roundTripMs + QUICK_KEY_MS : START_MS);
    this.#recover();
    for (;;) {
      // The hook's installation would discard what the user has begun to type there.
      await this.#link.until(() => this.#gate ?? (replacement?.isAtPrompt && !this.keyboard.isInLine));
      replacement?.stop();

      this.#probe.cancel();
      this.keyboard.hold();
      const gate = this.#gate;
      if (!gate) return undefined;
      const isInner = gate.state.isInner || this.#options.wantsMore?.(gate.state, this.#prompt) === true;
      const ahead = await this.#open(gate, isInner);
      if (this.#link.ending) return undefined;
      if (gate.isLost) continue;
      if (!isInner) return this.#end(gate.state, ahead);
      this.#gate = undefined;
      this.#link.send(ahead);
      this.keyboard.release();
    }
  }

  noteText(text: string): void {
    this.#options.output?.add(text);
    this.#options.replacement?.noteText(text);
    this.#typing.noteOutput(text);
    this.#prompt = (this.#prompt + text.slice(0, 1000)).slice(0, 1000);
    // Readline clears its row before a bound command, and that may be a program.
    if (!READLINE_CLEAR.test(text) || !this.#dialect.splitDrawing) return;
    this.#probe.cancel();
    this.#recover();
  }

  noteMark(mark: Mark): void {
    const { output, replacement } = this.#options;
    replacement?.noteMark(mark.type);
    switch (mark.type) {
      case 'start':
        if (!this.hasStarted && !this.#gate && output) this.keyboard.releaseSoon(replacement && NEW_SHELL_MS);
        this.hasStarted = this.hasAccepted = this.#mayProbe = true;
        output?.start();
        this.#typing.noteEnd(false);
        this.#isInProgram = this.cause !== 'interrupt';
        this.#probe.cancel();
        return this.#recover();
      case 'busy':
        this.hasAccepted = true;
        this.#probe.cancel();
        return this.#recover();
      case 'end':
        output?.end();
        this.#typing.noteEnd(true);
        // A sign without the key may be the program's.
        this.#isInProgram &&= mark.key === '';
        return this.#recover();
      case 'editing':
        return this.#noteEditor();
      case 'state':
        return this.#noteState(stateOf(mark));
      case 'ahead':
        if (this.#gate) this.#gate.ahead ??= mark.fields[0] ?? '';
    }
  }

  #noteEditor(): void {
    const gate = this.#gate;
    [this.#prompt, this.#isInProgram] = ['', false];
    if (gate && gate.ahead === undefined) [gate.isLost, this.#gate] = [true, undefined];
    if (!this.#mayProbe || this.#gate) return;
    // The gate may not be there to collect them.
    if (this.#isInterrupted) this.keyboard.holdFor(START_MS);
    this.#probe.soon();
  }

  #noteState(state: State): void {
    this.#probe.cancel();
    if (!state.isRepeated || (!this.#gate && this.#isInterrupted)) this.#gate = { state };
  }

  /** Returns the keys that the gate has collected. It waits for those only if there can be any. */
  async #open(gate: Gate, isInner: boolean): Promise<string> {
    const [link, { stage }, { cause }] = [this.#link, this.#page, this.#options];
    const isOpen = (): boolean => gate.ahead !== undefined || gate.isLost === true;
    // The terminal answers only when it has drawn the question, and the editor may be waiting for that.
    const hasAsked = cause === 'key' && stage.hasAsked;
    if (hasAsked) await stage.showsMore();
    if (cause === 'foreign') await link.until(isOpen, FOREIGN_GATE_MS);
    const { mayBeUnread, hasStoppedOutput } = this.keyboard;
    if (!isOpen()) link.demand((hasStoppedOutput ? RESUME_OUTPUT : '') + KEY.release);
    // A Ctrl+C that is still on its way may end the gate.
    const isDue = this.#hasSentKeys || hasAsked || isInner || cause === 'resumed';
    if (isDue || this.#dialect.drawsLate || this.#options.awaitsGate)
      await link.until(isOpen, OPEN_MS + link.roundTripMs);
    // Another page may have typed them.
    if (!mayBeUnread && !hasAsked && cause !== 'resumed') return '';
    const keys = (gate.ahead ?? '').replaceAll(KEY.gate, '').replaceAll(KEY.release, '');
    // The terminal driver has made line feeds of Enter.
    return this.#dialect.readAhead?.(keys) ?? keys.replaceAll('\n', '\r');
  }

  #end(state: State, ahead: string): State {
    // The driver's keys for end of file and flow control are not for us.
    this.unread = ahead.replace(/[\0\x04\x11\x13]/g, '');
    this.isUnreadHidden = this.hasStarted && this.#typing.covers(this.unread);
    return state;
  }

  /** Ctrl+C discards what the shell has yet to read, and what it has just written. */
  #recover(): void {
    // After a key of the user's, or another client's line, a program may run that nothing has told of.
    const isKnown = this.cause === 'line' || this.cause === 'interrupt';
    if (isKnown && this.#isInterrupted && !this.#isInProgram && !this.#gate && !this.#isFullScreen)
      this.#probe.later();
  }

  get #isFullScreen(): boolean {
    const { session } = this.#page;
    return session.isOpen && session.display.terminal.buffer.active.type === 'alternate';
  }

  #sendKeys(keys: string): void {
    const [{ stage }, { silence }] = [this.#page, this.#link];
    const [isInterrupt, isFullScreen] = [keys.includes(CTRL_C), this.#isFullScreen];
    if (isInterrupt && silence.isNoticed) return this.#link.close(new Error('the server did not answer'));
    if (isInterrupt && !isFullScreen) silence.hope('Ctrl+C disconnects.');
    // A mouse report says nothing about what the user wants.
    if (keys.replace(REPORTS, '') !== '') stage.backlog.setInterrupted(isInterrupt);
    this.#mayProbe ||= isInterrupt;
    this.#hasSentKeys = true;
    if (/[\r\n]/.test(keys)) this.#probe.noteEnter();
    this.#isInterrupted ||= isInterrupt;
    if (isInterrupt) this.#recover();
    this.#typing.noteKeys(keys, isFullScreen);
    this.#page.sendKeys(keys);
  }
}
