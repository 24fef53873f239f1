import type { EditorState } from '../editor/index.js';
import type { Context } from '../addon/context.js';
import { InputQueue, isInterrupt, type Input } from './input-queue.js';
import type { Keystroke } from './keystrokes.js';
import { Session, type Outcome, type SessionOptions } from './prompt.js';

/** Holds what the user has typed, and hands it to whichever prompt is in front. */
export class Reader {
  /** Gives the running command, which Ctrl+C is for while no prompt shows. */
  command: () => { interrupt(echo: string): void } | undefined = () => undefined;
  readonly #context: Context;
  readonly #onPumped: () => void;
  readonly #inputs = new InputQueue();
  /** What the host asked for in the middle of a key. It comes before the next one. */
  readonly #deferred: (() => void)[] = [];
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

  /** Adds a prompt. Call it within a step, since it calls hooks. */
  open(options: SessionOptions, onEnd: (outcome: Outcome) => void): Session {
    const session: Session = new Session(this.#context, options, {
      previous: this.#previous,
      wake: (step) => this.pump(step),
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

  reload(withPrompts: boolean): void {
    for (const session of this.#sessions) session.reload(withPrompts);
    this.pump();
  }

  push(inputs: readonly Input[]): void {
    for (const input of inputs) this.#inputs.push(input);
    const [first] = inputs;
    if (first && isInterrupt(first) && (this.front?.held ?? true)) this.#interruptFromQueue();
    this.pump();
  }

  /** Takes the keys that wait. Turns stay. */
  drain(): Keystroke[] {
    return this.#inputs.takeKeys();
  }

  /** Acts at once, unless a hook is asking: then once the step that called the hook is complete. */
  betweenSteps(action: () => void): void {
    this.#deferred.push(action);
    this.pump();
  }

  /** Takes `step`, feeds the prompt in front for as long as it takes keys, then has it drawn. */
  pump(step?: () => void): void {
    if (this.#pumping) return step?.();
    this.#pumping = true;
    try {
      step?.();
      while (this.#feed());
    } finally {
      this.#pumping = false;
    }
    // A Ctrl+C that came in a burst gives a quick command the time to end by itself.
    if (this.#inputs.hasInterrupt) this.#interruptTimer ??= setTimeout(() => this.#interruptFromQueue());
    this.#context.display.refresh();
    this.#onPumped();
  }

  dispose(): void {
    clearTimeout(this.#interruptTimer);
    this.#inputs.takeKeys();
    for (const session of this.#sessions) this.close(session, false);
  }

  #feed(): boolean {
    const action = this.#deferred.shift();
    action?.();
    if (action) return true;
    const session = this.front;
    if (!session || session.held) return false;
    if (session.resume()) return true;
    const input = this.#inputs.take(session.options.kind === 'command');
    if (input?.type === 'turn') input.take();
    else if (input) session.handle(input);
    return input !== undefined;
  }

  /** As in a terminal driver, Ctrl+C overtakes the keys before it. They are shown, but never run. */
  #interruptFromQueue(): void {
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
    const { front } = this;
    if (!this.#inputs.hasInterrupt || !(front ?? this.command())) return;
    const typeAhead = this.#inputs.takeKeys(true).map(typedText).join('');
    this.pump(() => {
      if (front) front.interrupt(typeAhead);
      else this.command()?.interrupt(`${typeAhead}^C`);
    });
  }

  #remove(session: Session): void {
    this.#sessions = this.#sessions.filter((other) => other !== session);
  }
}

function typedText(stroke: Keystroke): string {
  if (stroke.type === 'paste') return stroke.text;
  return stroke.key === '\r' ? '\n' : stroke.key >= ' ' && stroke.key !== '\x7f' ? stroke.key : '';
}
