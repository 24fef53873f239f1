import type { MaybeAsync } from '../common/async.js';
import type { Completions } from '../editor/contract.js';

export type PromptSource = string | (() => string | Promise<string>);

/**
 * Offers what could replace a range of `text`. Later keys wait for the answer, for up to 5 seconds.
 * The signal aborts when the answer is not wanted any more.
 */
export type Completer = (
  text: string,
  cursor: number,
  signal: AbortSignal,
) => MaybeAsync<Completions | null | undefined>;

export interface ReadLineOptions {
  /** Hides the answer: `true` shows a `*` for each character, a string shows that, `''` nothing. */
  mask?: boolean | string;
  /** A pasted line break acts as Enter. The rest of the paste goes to whatever reads next. */
  singleLine?: boolean;
  /** Rejects the read with the signal's reason. */
  signal?: AbortSignal;
}
