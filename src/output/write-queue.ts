import type { Terminal } from '@xterm/xterm';

/** Yields what to send. Each time it resumes, the terminal has taken all that came before. */
type Job = Iterator<string, void>;

/**
 * Sends jobs to the terminal one piece at a time. `write` is asynchronous, so bytes are worked out
 * only at the moment when they will be parsed: against the size and cursor that they will meet.
 */
export class WriteQueue {
  readonly #terminal: Terminal;
  readonly #onError: (error: unknown) => void;
  #jobs: Job[] = [];
  #next = 0;
  #busy = false;

  constructor(terminal: Terminal, onError: (error: unknown) => void) {
    this.#terminal = terminal;
    this.#onError = onError;
  }

  /** True if no job waits behind the one that is running. */
  get onLastJob(): boolean {
    return this.#next >= this.#jobs.length - 1;
  }

  add(job: Job): void {
    this.#jobs.push(job);
    if (this.#busy) return;
    this.#busy = true;
    this.#terminal.write('', this.#advance);
  }

  clear(): void {
    const current = this.#jobs[this.#next];
    // Lets it clean up. Later, since it may be the one that is calling.
    queueMicrotask(() => current?.return?.());
    this.#jobs = [];
    this.#next = 0;
  }

  readonly #advance = (): void => {
    for (let job; (job = this.#jobs[this.#next]);) {
      const bytes = this.#step(job);
      if (bytes) {
        this.#terminal.write(bytes, this.#advance);
        return;
      }
      if (bytes === undefined && ++this.#next * 2 >= this.#jobs.length) {
        this.#jobs = this.#jobs.slice(this.#next);
        this.#next = 0;
      }
    }
    this.#busy = false;
  };

  #step(job: Job): string | undefined {
    try {
      return job.next().value ?? undefined;
    } catch (error) {
      // Thrown out of a write callback, it would stop the terminal for good.
      this.#onError(error);
      return undefined;
    }
  }
}
