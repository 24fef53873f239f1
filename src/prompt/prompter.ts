import { Queue } from '../common/queue.js';
import { restartLine, type EditorState } from '../editor/index.js';
import type { PromptHost } from './host.js';
import { InputQueue, isInterrupt, type Input } from './input-queue.js';
import { encode, typedText } from './keystrokes.js';
import { Prompt, type PromptOptions } from './prompt.js';

export interface PrompterHost extends PromptHost {
  /** The running job, which Ctrl+C interrupts while no prompt is shown. */
  readonly job: () => { interrupt(echo: string): void } | undefined;
  /** Called after each `update`. */
  readonly onUpdate: () => void;
}

/** Holds the open prompts and the waiting input, and feeds that input to the active prompt. */
export class Prompter {
  readonly #host: PrompterHost;
  readonly #inputs = new InputQueue();
  /** What a hook or another callback asked for in the middle of a key. It runs before the next key. */
  readonly #deferred = new Queue<() => void>();
  /** Actions that wait their turn, each with the number of keys that came before it. */
  readonly #turns = new Queue<{ action: () => void; keysBefore: number }>();
  /** Questions in the order of asking, then the command prompt. */
  #prompts: Prompt[] = [];
  /** The state in which the last line ended. The next takes its kill ring and the like from it. */
  #previous: EditorState | undefined;
  #isUpdating = false;
  #interruptTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: PrompterHost) {
    this.#host = host;
  }

  /** The prompt that is shown and gets the keys. */
  get active(): Prompt | undefined {
    return this.#prompts[0];
  }

  /** True if a key would have to wait. */
  get isBlocked(): boolean {
    return this.active?.isBlocked ?? true;
  }

  /** Adds a prompt. Call it within `update` or `betweenKeys`, since it runs the `in` hook. */
  open(options: PromptOptions): Prompt {
    const prompt = new Prompt(this.#host, options, this.#previous, (action) => this.update(action));
    const commandIndex = this.#prompts.findIndex((other) => other.options.kind === 'command');
    this.#prompts.splice(commandIndex < 0 ? this.#prompts.length : commandIndex, 0, prompt);
    return prompt;
  }

  /** Removes a prompt unanswered. With `keep`, its line stays on the screen. */
  close(prompt: Prompt, keep: boolean): void {
    prompt.close(keep && prompt === this.active);
    this.#remove(prompt);
  }

  /** Call it after a setting has changed. */
  reload(withStrings: boolean): void {
    for (const prompt of this.#prompts) prompt.reload(withStrings);
    this.update();
  }

  /** Call it after the history was replaced. Nothing that the editor remembers of earlier lines survives. */
  restart(): void {
    this.#previous &&= restartLine(this.#previous);
    for (const prompt of this.#prompts) prompt.restart();
  }

  /** Returns a function that drops the waiting keys which come after this call, or with `all`, before it too. */
  markInput(all: boolean): () => void {
    const point = all ? 0 : this.#inputs.keysPushed;
    return () => this.#inputs.dropKeysAfter(point);
  }

  push(inputs: readonly Input[]): void {
    for (const input of inputs) this.#inputs.push(input);
    const [first] = inputs;
    if (first && isInterrupt(first) && this.isBlocked) this.#interruptFromQueue();
    this.update();
  }

  /** Call it when a key that had to wait has copied text. */
  noteCopy(text: string): void {
    this.#inputs.noteCopy(text);
  }

  /** Takes the waiting keys, as a program in raw mode would have received them. */
  takeTypeAhead(): string {
    return this.#inputs.takeKeys().map(encode).join('');
  }

  /** Takes the waiting keys, as the text that they would type. */
  takeTypedText(): string {
    return this.#inputs.takeKeys().map(typedText).join('');
  }

  /** For a line that was entered and will not run: the keys after it become its text, so that they do not run either. */
  keepTypeAhead(): void {
    const { active } = this;
    if (active?.options.kind !== 'command' || !active.isSubmitting) return;
    const typeAhead = this.takeTypedText();
    const text = typeAhead ? `${active.state.text}\n${typeAhead}` : active.state.text;
    active.setLine({ text, cursor: text.length });
  }

  /** Runs the action at once, or, if a key is being handled, right after that key. */
  betweenKeys(action: () => void): void {
    this.#deferred.push(action);
    this.update();
  }

  /** Like `betweenKeys`, but keys that wait at the active prompt act first: they were meant for its present line. */
  inTurn(action: () => void): void {
    if (!this.active?.isBlocked || this.active.isSubmitting) return this.betweenKeys(action);
    this.#turns.push({ action, keysBefore: this.#inputs.keysPushed });
    this.update();
  }

  /** Runs the action, feeds the active prompt as long as it takes input, and redraws. It is reentrant. */
  update(action?: () => void): void {
    if (this.#isUpdating) return action?.();
    this.#isUpdating = true;
    try {
      action?.();
      while (this.#advance());
    } finally {
      this.#isUpdating = false;
    }
    // A Ctrl+C that came in a burst of keys waits one task, so that a quick job can end by itself.
    if (this.#inputs.hasInterrupt) this.#interruptTimer ??= setTimeout(() => this.#interruptFromQueue());
    this.#host.display.refresh();
    this.#host.onUpdate();
  }

  dispose(): void {
    clearTimeout(this.#interruptTimer);
    this.#inputs.takeKeys();
    for (const prompt of this.#prompts) this.close(prompt, false);
  }

  /** Does the most urgent thing. False if there is nothing to do. */
  #advance(): boolean {
    const ended = this.#prompts.find(({ outcome }) => outcome);
    if (ended?.outcome) {
      if (ended.options.mask === undefined) this.#previous = ended.state;
      this.#remove(ended);
      ended.options.onEnd(ended.outcome);
      return true;
    }
    const action = this.#deferred.shift() ?? this.#takeTurn();
    action?.();
    return action !== undefined || this.#feed();
  }

  #takeTurn(): (() => void) | undefined {
    const isDue = (this.#turns.peek()?.keysBefore ?? Infinity) <= this.#inputs.keysTaken;
    return isDue && !this.active?.holdsKeys ? this.#turns.shift()?.action : undefined;
  }

  #feed(): boolean {
    const prompt = this.active;
    if (!prompt || prompt.isBlocked) return false;
    if (prompt.resume()) return true;
    const { kind, singleLine } = prompt.options;
    const input = kind === 'command' ? this.#inputs.take() : this.#inputs.takeKey(singleLine);
    if (input?.type === 'line') input.enter();
    else if (input && !(input.type === 'key' && input.instead?.())) prompt.handle(input);
    return input !== undefined;
  }

  /** As in a terminal driver, Ctrl+C overtakes the keys before it. They are shown, but never run. */
  #interruptFromQueue(): void {
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
    const { active } = this;
    if (!this.#inputs.hasInterrupt || !(active ?? this.#host.job())) return;
    const typeAhead = this.#inputs.takeKeys(true).map(typedText).join('');
    this.update(() => {
      if (active) active.interrupt(typeAhead);
      else this.#host.job()?.interrupt(`${typeAhead}^C`);
    });
  }

  #remove(prompt: Prompt): void {
    this.#prompts = this.#prompts.filter((other) => other !== prompt);
  }
}
