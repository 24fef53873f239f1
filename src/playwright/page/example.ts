import { delay } from '../../common/async.js';
import { SECOND_INTERRUPT_MS, toError } from '../../common/errors.js';
import { CHECK, EXAMPLE, SESSION } from '../../common/internals.js';
import type { HistoryExample } from '../../example/index.js';
import type { ExampleResult } from '../../example/running/run-commands.js';
import { parseWithoutTimers } from './clock.js';

export interface Outcome {
  readonly results: readonly ExampleResult[];
  /** Why it could not be checked. */
  readonly failure?: string;
  /** What the author of a `<history-example>` can do about that. */
  readonly advice?: string;
}

const POLLING_MS = 10;
const ASKS: Outcome = { results: [], failure: 'it asks for input', advice: 'Add no-check to leave it out' };

/** One example, for a check. A method that answers `false` or `undefined` can be asked again. */
export class PageExample {
  readonly #element: HistoryExample;
  #running: Promise<unknown> | undefined;
  #hasBegun = false;
  #hasAsked = false;
  #outcome: Outcome | undefined;

  constructor(element: HistoryExample) {
    this.#element = element;
  }

  isReady(): boolean {
    if (!this.#element.isConnected) throw new Error('the element was removed');
    return this.#element.matches(':defined');
  }

  /** Loads the interpreter. Resolves to why that has failed. `cols` is for a terminal whose page has set none. */
  load(cols: number | undefined): Promise<string | undefined> {
    return this.#load(cols).catch((error: unknown) => toError(error).message);
  }

  /** Starts it. Resolves once the earlier examples have run. Like `end`, it needs a page whose clock runs. */
  async begin(): Promise<void> {
    while (!this.outcome() && !this.#hasBegun) await delay(POLLING_MS);
  }

  async end(): Promise<Outcome> {
    let outcome: Outcome | undefined;
    while (!(outcome = this.outcome())) await Promise.race([this.#running, delay(POLLING_MS)]);
    return outcome;
  }

  /** The first call starts it. */
  outcome(): Outcome | undefined {
    try {
      const { terminal } = this.#element;
      // In a live page, it is the run that defines the terminal.
      const isDefined = terminal.matches(':defined');
      if (isDefined) parseWithoutTimers(terminal[SESSION].display);
      this.#running ??= this.#run();
      if (this.#outcome || !isDefined || terminal.waitsFor !== 'answer') return this.#outcome;
      this.#hasAsked = true;
      terminal.interrupt();
      return undefined;
    } catch (error) {
      return failed(error);
    }
  }

  /** A command that has taken too long must not go on. */
  dispose(): void {
    if (!this.#running || this.#outcome) return;
    this.#element.terminal.interrupt();
    // Its code may catch that, and the next example would wait for ever.
    setTimeout(() => this.#element.isConnected && this.dispose(), SECOND_INTERRUPT_MS);
  }

  async #load(cols: number | undefined): Promise<string | undefined> {
    const { terminal } = this.#element;
    await this.#element[EXAMPLE].loadTerminal();
    if (cols !== undefined && !terminal.hasAttribute('cols')) terminal.setAttribute('cols', String(cols));
    const { loader } = terminal[SESSION];
    await loader?.load();
    return loader?.failure?.message;
  }

  #run(): Promise<Outcome> {
    this.#element.terminal.addEventListener('ht-line', () => (this.#hasBegun = true), { once: true });
    return this.#element[CHECK]().then(
      (results) => (this.#outcome = this.#hasAsked ? ASKS : { results }),
      (error: unknown) => (this.#outcome = failed(error)),
    );
  }
}

function failed(error: unknown): Outcome {
  return { results: [], failure: toError(error).message };
}
