import { abortError, toError } from '../common/errors.js';
import type { Line } from '../editor/index.js';
import type { Outcome, Prompt, PromptOptions } from './prompt.js';
import type { Prompter } from './prompter.js';
import type { ReadLineOptions } from './types.js';

export interface Question extends ReadLineOptions, Pick<PromptOptions, 'kind' | 'isComplete'> {
  readonly prompt: string;
  /** Aborted when no more input can come. The answer is then `null`. */
  readonly closed: AbortSignal;
  readonly prefill?: Line;
  readonly onInterrupt: () => void;
}

/** The text that is shown for each character of a secret. Undefined if the answer is no secret. */
export function maskOf({ mask }: ReadLineOptions): string | undefined {
  return mask === true ? '*' : typeof mask === 'string' ? mask : undefined;
}

/** getline's `gl_getline`: shows a prompt in front of the command prompt, and settles exactly once. */
export function readLine(prompter: Prompter, question: Question): Promise<string | null> {
  const { kind, isComplete, signal, closed, prefill } = question;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (closed.aborted) return resolve(null);

    const settled = new AbortController();
    const onEnd = (outcome: Outcome): void => {
      settled.abort();
      if (outcome.type !== 'interrupt') return resolve(outcome.type === 'line' ? outcome.text : null);
      reject(abortError());
      question.onInterrupt();
    };
    const withdrawOn = (prompt: Prompt, cause: AbortSignal | undefined, settle: () => void): void => {
      const withdraw = (): void => {
        settled.abort();
        prompter.update(() => prompter.close(prompt, true));
        settle();
      };
      // The `in` hook has run by now, and may have aborted it.
      if (cause?.aborted) withdraw();
      else cause?.addEventListener('abort', withdraw, { signal: settled.signal });
    };
    prompter.update(() => {
      const mask = maskOf(question);
      const prompt = prompter.open({ prompt: () => question.prompt, kind, isComplete, mask, onEnd });
      if (prefill) prompt.setLine(prefill);
      withdrawOn(prompt, signal, () => reject(toError(signal?.reason)));
      withdrawOn(prompt, closed, () => resolve(null));
    });
  });
}
