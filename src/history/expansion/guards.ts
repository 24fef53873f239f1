import { LINE_TOO_LONG, MAX_LINE_LENGTH } from '../limits.js';

/** Ends an expansion. Its message becomes the result's text. */
export class ExpansionError extends Error {}

/** Called with a text's length before the text is built. */
export function checkLength(length: number): void {
  if (length > MAX_LINE_LENGTH) throw new ExpansionError(LINE_TOO_LONG);
}

const MAX_WORK = 50_000_000;

/** Bounds the work that leaves no output, such as a thousand substitutions in a megabyte of text. */
export class WorkBudget {
  #spent = 0;

  spend(characters: number): void {
    this.#spent += characters;
    if (this.#spent > MAX_WORK) {
      throw new ExpansionError('the expansion would go through more than the limit of 50,000,000 characters');
    }
  }
}
