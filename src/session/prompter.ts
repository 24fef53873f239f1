import { pause } from '../common/async.js';
import { abortError, toError } from '../common/errors.js';
import { Queue } from '../common/queue.js';
import { restartLine, type EditorState, type Line } from '../editor/index.js';
import { Prompt, type Outcome, type PromptOptions } from '../prompt/prompt.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { learnSecret } from '../secrets/index.js';
import { BOOLEAN, checkOptions, either, SIGNAL, STRING } from '../settings/check.js';
import { isInterrupt, type Input } from './inbox.js';
import type { Session } from './session.js';

interface Question extends Pick<PromptOptions, 'kind' | 'isComplete'> {
  readonly prompt: string;
  /** As the caller gave them. */
  readonly options: ReadLineOptions;
  /** Aborted when the job that asks is interrupted. The read then rejects. */
  readonly interrupted?: AbortSignal;
  /** Aborted when no more input can come. The answer is then `null`. */
  readonly closed: AbortSignal;
  readonly prefill?: Line;
  readonly onInterrupt: () => void;
}

/**
 * The text that is shown for each character of a secret, or undefined if the answer is no secret.
 * Throws for options that are wrong, since a guess could put a password on the screen.
 */
export function maskOf(options: ReadLineOptions): string | undefined {
  checkOptions('readLine', options, { mask: either(BOOLEAN, STRING), singleLine: BOOLEAN, signal: SIGNAL });
  const { mask } = options;
  return mask === true ? '*' : mask === false ? undefined : mask;
}

/** Holds the open prompts, and feeds the active one from the inbox. */
export class Prompter {
  readonly #session: Session;
  /** What a hook or another callback asked for in the middle of a key. It runs before the next key. */
  readonly #deferred = new Queue<() => void>();
  /** Questions in the order of asking, then the command prompt. */
  #prompts: Prompt[] = [];
  /** The state in which the last line ended. The next takes its kill ring and the like from it. */
  #previous: EditorState | undefined;
  #isUpdating = false;
  #interruptTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The prompt that is shown and gets the keys. */
  get active(): Prompt | undefined {
    return this.#prompts[0];
  }

  /** True if a key would have to wait. */
  get isBlocked(): boolean {
    return this.active?.isBlocked ?? true;
  }

  get isMasked(): boolean {
    return this.active?.options.mask !== undefined;
  }

  /** Adds a prompt. Call it within `update` or `betweenKeys`, since it runs the `in` hook. */
  open(options: PromptOptions): Prompt {
    const prompt = new Prompt(this.#session, options, this.#previous, (action) => this.update(action));
    const commandIndex = this.#prompts.findIndex((other) => other.options.kind === 'command');
    this.#prompts.splice(commandIndex < 0 ? this.#prompts.length : commandIndex, 0, prompt);
    return prompt;
  }

  /** getline's `gl_getline`: shows a prompt in front of the command prompt, and settles exactly once. */
  ask(question: Question): Promise<string | null> {
    const { kind, isComplete, options, interrupted, closed, prefill } = question;
    return new Promise((resolve, reject) => {
      const mask = maskOf(options);
      const signals = [interrupted ?? [], options.signal ?? []].flat();
      const aborted = signals.find((signal) => signal.aborted);
      if (aborted ?? closed.aborted) return resolve(pause().then(() => aborted?.throwIfAborted() ?? null));

      const settled = new AbortController();
      const onEnd = (outcome: Outcome): void => {
        settled.abort();
        if (outcome.type === 'line' && mask !== undefined) learnSecret(outcome.text);
        if (outcome.type !== 'interrupt') return resolve(outcome.type === 'line' ? outcome.text : null);
        reject(abortError());
        question.onInterrupt();
      };
      const withdrawOn = (prompt: Prompt, cause: AbortSignal, settle: () => void): void => {
        const withdraw = (): void => {
          settled.abort();
          this.update(() => this.close(prompt, true));
          settle();
        };
        // The `in` hook has run by now, and may have aborted it.
        if (cause.aborted) withdraw();
        else cause.addEventListener('abort', withdraw, { signal: settled.signal });
      };
      this.update(() => {
        const { singleLine } = options;
        const prompt = this.open({
          prompt: () => question.prompt,
          kind,
          isComplete,
          mask,
          singleLine,
          onEnd,
        });
        if (prefill) prompt.setLine(prefill);
        for (const signal of signals) withdrawOn(prompt, signal, () => reject(toError(signal.reason)));
        withdrawOn(prompt, closed, () => resolve(null));
      });
    });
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

  push(inputs: readonly Input[]): void {
    for (const input of inputs) this.#session.inbox.push(input);
    const [first] = inputs;
    if (first && isInterrupt(first) && this.isBlocked) this.#interruptFromQueue();
    this.update();
  }

  /** Runs the action at once, or, if a key is being handled, right after that key. */
  betweenKeys(action: () => void): void {
    this.#deferred.push(action);
    this.update();
  }

  /** Like `betweenKeys`, but keys that wait at the active prompt act first: they were meant for its present line. */
  inTurn(action: () => void): void {
    if (!this.active?.isBlocked || this.active.isSubmitting) return this.betweenKeys(action);
    this.push([{ type: 'action', act: action }]);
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
    if (this.#session.inbox.hasInterrupt)
      this.#interruptTimer ??= setTimeout(() => this.#interruptFromQueue());
    this.#session.display.refresh();
    this.#session.emit('update');
  }

  dispose(): void {
    clearTimeout(this.#interruptTimer);
    this.#session.inbox.takeKeys();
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
    const { inbox } = this.#session;
    const isDue = inbox.oldest('action', 'key', 'paste')?.type === 'action' && !this.active?.holdsKeys;
    return isDue ? inbox.take('action')?.act : undefined;
  }

  #feed(): boolean {
    const prompt = this.active;
    if (!prompt || prompt.isBlocked || this.#isLent(prompt)) return false;
    if (prompt.resume()) return true;
    const { kind, singleLine } = prompt.options;
    const { inbox, loop } = this.#session;
    // Keys overtake the lines from `run` at any prompt but the command prompt.
    const input = singleLine
      ? inbox.takeByRow()
      : inbox.take('key', 'paste', ...(kind === 'command' ? (['line'] as const) : []));
    if (input?.type === 'line') loop.enter(input);
    else if (input && !(input.type === 'key' && input.instead?.())) prompt.handle(input);
    return input !== undefined;
  }

  /** As in a terminal driver, Ctrl+C overtakes the keys before it. They are shown, but never run. */
  #interruptFromQueue(): void {
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
    const { active } = this;
    if (!this.#session.inbox.hasInterrupt || !(active ?? this.#session.loop.job)) return;
    if (active && this.#isLent(active)) return;
    const typeAhead = this.#session.inbox.takeText({ untilInterrupt: true });
    this.update(() => {
      if (active) active.interrupt(typeAhead);
      else this.#session.loop.job?.interrupt(`${typeAhead}^C`);
    });
  }

  #isLent({ options }: Prompt): boolean {
    return options.kind === 'command' && this.#session.remote?.hasLine === true;
  }

  #remove(prompt: Prompt): void {
    this.#prompts = this.#prompts.filter((other) => other !== prompt);
  }
}
