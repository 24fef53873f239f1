/** Aborts an expansion. Its message becomes the result's text. */
export class ExpansionError extends Error {}

const MAX_WORK = 50_000_000;

/** Limits work that the output length does not bound, such as a thousand substitutions in a megabyte. */
export class WorkBudget {
  #spent = 0;

  constructor(private readonly limit = MAX_WORK) {}

  get isExceeded(): boolean {
    return this.#spent > this.limit;
  }

  spend(characters: number): void {
    this.#spent += characters;
    if (this.isExceeded) {
      throw new ExpansionError('the expansion would go through more than the limit of 50,000,000 characters');
    }
  }
}
