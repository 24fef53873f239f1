import type { EditorState } from '../editor/index.js';
import type { Context } from './context.js';
import { CTRL_C, type Keystroke } from './keys.js';
import { Session, type Outcome, type SessionOptions } from './session.js';

/** Something that wants its turn at the command prompt, in order with the keys. */
export interface Turn {
  readonly type: 'turn';
  take(): void;
}

/** Holds what the user has typed, and hands it to whichever prompt is in front. */
export class Reader {
  /** Interrupts the running command. False if there is none. */
  interruptCommand: (typeAhead: string) => boolean = () => false;
  readonly #context: Context;
  readonly #onPumped: () => void;
  #inputs: (Keystroke | Turn)[] = [];
  /** Questions in the order of asking, then the command prompt. The first is in front. */
  #sessions: Session[] = [];
  #previous: EditorState | undefined;
  #pumping = false;
  #interruptTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: Context, onPumped: () => void) {
    this.#context = context;
    this.#onPumped = onPumped;
    context.display.scene = () => this.front?.scene();
  }

  get front(): Session | undefined {
    return this.#sessions[0];
  }

  /** Adds a prompt. Call `pump` once you have kept the session, since it may end at once. */
  open(options: SessionOptions, onEnd: (outcome: Outcome) => void): Session {
    const session: Session = new Session(this.#context, options, {
      previous: this.#previous,
      wake: () => this.pump(),
      end: (outcome) => {
        if (options.mask === undefined) this.#previous = session.state;
        this.#remove(session);
        onEnd(outcome);
      },
    });
    const prompt = this.#sessions.findIndex((other) => other.options.kind === 'command');
    this.#sessions.splice(prompt < 0 ? this.#sessions.length : prompt, 0, session);
    return session;
  }

  /** Takes a prompt away unanswered. With `keep`, its line stays on the screen. */
  close(session: Session, keep: boolean): void {
    session.close(keep && session === this.front);
    this.#remove(session);
  }

  reload(): void {
    for (const session of this.#sessions) session.reload();
    this.pump();
  }

  push(inputs: readonly (Keystroke | Turn)[]): void {
    for (const input of inputs) this.#inputs.push(input);
    const [first] = inputs;
    if (first && isInterrupt(first) && !this.front) this.#interruptFromQueue();
    this.pump();
  }

  /** Takes the keys that wait, up to the index `end`. Turns stay. */
  drain(end = Infinity): Keystroke[] {
    const keys = this.#inputs.slice(0, end).filter((input) => input.type !== 'turn');
    this.#inputs = this.#inputs.filter((input, index) => index >= end || input.type === 'turn');
    return keys;
  }

  /** Feeds the prompt in front for as long as it takes keys, then has it drawn. */
  pump(): void {
    if (this.#pumping) return;
    this.#pumping = true;
    try {
      while (this.#feed());
    } finally {
      this.#pumping = false;
    }
    // A Ctrl+C that came in a burst gives a quick command the time to end by itself.
    if (this.#inputs.some(isInterrupt)) this.#interruptTimer ??= setTimeout(() => this.#interruptFromQueue());
    this.#context.display.refresh();
    this.#onPumped();
  }

  dispose(): void {
    clearTimeout(this.#interruptTimer);
    this.#inputs = [];
    for (const session of this.#sessions) this.close(session, false);
  }

  #feed(): boolean {
    const session = this.front;
    if (!session || session.held) return false;
    if (session.resume()) return true;
    const takesTurns = session.options.kind === 'command';
    const index = this.#inputs.findIndex((input) => takesTurns || input.type !== 'turn');
    const [input] = index < 0 ? [] : this.#inputs.splice(index, 1);
    if (input?.type === 'turn') input.take();
    else if (input) session.handle(input);
    return input !== undefined;
  }

  /** As in a terminal driver, Ctrl+C overtakes the keys before it. They are shown, but never run. */
  #interruptFromQueue(): void {
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
    const index = this.#inputs.findIndex(isInterrupt);
    if (index < 0) return;
    const typeAhead = this.#inputs.slice(0, index).map(typedText).join('');
    if (this.front) {
      this.drain(index + 1);
      if (typeAhead) this.front.handle({ type: 'paste', text: typeAhead });
      this.front.interrupt();
    } else if (this.interruptCommand(typeAhead)) this.drain(index + 1);
    else return;
    this.pump();
  }

  #remove(session: Session): void {
    this.#sessions = this.#sessions.filter((other) => other !== session);
  }
}

function isInterrupt(input: Keystroke | Turn): boolean {
  return input.type === 'key' && input.key === CTRL_C;
}

function typedText(input: Keystroke | Turn): string {
  if (input.type !== 'key') return input.type === 'paste' ? input.text : '';
  return input.key === '\r' ? '\n' : input.key >= ' ' && input.key !== '\x7f' ? input.key : '';
}
