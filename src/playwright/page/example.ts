import { toError } from '../../common/errors.js';
import { SESSION } from '../../common/internals.js';
import type { HistoryExample } from '../../example/index.js';
import type { ExampleResult } from '../../example/run-commands.js';
import { parseWithoutTimers } from './clock.js';

export interface Outcome {
  readonly results: readonly ExampleResult[];
  /** Why it could not be checked. */
  readonly failure?: string;
}

const ASKS = 'it asks for input. Add no-check to leave it out';

/** One example, for `checkExamples`. A method that answers `false` or `undefined` can be asked again. */
export class PageExample {
  readonly #element: HistoryExample;
  #running: Promise<unknown> | undefined;
  #hasAsked = false;
  #outcome: Outcome | undefined;

  constructor(element: HistoryExample) {
    this.#element = element;
  }

  isReady(): boolean {
    if (!this.#element.isConnected) throw new Error('the element was removed');
    return this.#element.matches(':defined');
  }

  /** The first call starts it. */
  outcome(): Outcome | undefined {
    try {
      const { terminal } = this.#element;
      if (!terminal.matches(':defined')) return undefined;
      parseWithoutTimers(terminal[SESSION].display);
      this.#running ??= this.#element.run().then(
        (results) => (this.#outcome = this.#hasAsked ? { results: [], failure: ASKS } : { results }),
        (error: unknown) => (this.#outcome = failed(error)),
      );
      if (this.#outcome || terminal.waitsFor !== 'answer') return this.#outcome;
      this.#hasAsked = true;
      terminal.interrupt();
      return undefined;
    } catch (error) {
      return failed(error);
    }
  }

  /** A command that has taken too long must not go on. */
  dispose(): void {
    if (this.#running && !this.#outcome) this.#element.terminal.interrupt();
  }
}

function failed(error: unknown): Outcome {
  return { results: [], failure: toError(error).message };
}
