import { abortError, toError } from '../common/errors.js';
import { pause } from '../common/pause.js';
import type { Line } from '../editor/index.js';
import type { Outcome, Prompt, PromptOptions } from '../prompt/prompt.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { learnSecret } from '../secrets/index.js';
import { BOOLEAN, checkOptions, either, SIGNAL, STRING } from '../settings/check.js';
import type { Prompter } from './prompter.js';

export interface Question extends Pick<PromptOptions, 'kind' | 'isComplete'> {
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

/** getline's `gl_getline`: shows a prompt in front of the command prompt, and settles exactly once. */
export function readLine(prompter: Prompter, question: Question): Promise<string | null> {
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
        prompter.update(() => prompter.close(prompt, true));
        settle();
      };
      // The `in` hook has run by now, and may have aborted it.
      if (cause.aborted) withdraw();
      else cause.addEventListener('abort', withdraw, { signal: settled.signal });
    };
    prompter.update(() => {
      const { singleLine } = options;
      const prompt = prompter.open({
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
