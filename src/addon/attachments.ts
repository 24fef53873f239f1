import { Condition } from '../common/condition.js';
import { toError } from '../common/errors.js';
import type { Job } from '../runner/job.js';
import type { Program } from '../runner/types.js';
import { UserError } from '../runner/user-error.js';
import type { AttachOptions } from './interpreter.js';

interface Attachment extends AttachOptions {
  readonly program: Program;
  /** Ends the program. One that is still waiting is skipped when its turn comes. */
  readonly signal: AbortSignal;
  readonly resolve: () => void;
  readonly reject: (error: Error) => void;
}

/** The programs of `attach`. They take the terminal one at a time, each as a job without a line. */
export class Attachments {
  /** The job of the program that has the terminal. */
  job: Job | undefined;
  readonly #onChange: () => void;
  readonly #ended = new Condition();
  #queue: Attachment[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get isEmpty(): boolean {
    return this.#queue.length === 0;
  }

  /** Why lines from `run` fail at present, if they do. */
  get refusal(): string | undefined {
    return this.#queue.find(({ refusal, signal }) => refusal !== undefined && !signal.aborted)?.refusal;
  }

  add(program: Program, { refusal }: AttachOptions, signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return resolve();
      this.#queue.push({ program, refusal, signal, resolve, reject });
      this.#onChange();
    });
  }

  /** Starts the next program, unless one runs. */
  start(newJob: () => Job): void {
    const [next] = this.#queue;
    if (next && !this.job) void this.#run(next, (this.job = newJob()));
  }

  /** For a line that was entered before the programs came. Resolves when it may run, and rejects if it may not. */
  async finished(): Promise<void> {
    for (; !this.isEmpty; await this.#ended.wait()) {
      if (this.refusal !== undefined) throw new UserError(this.refusal);
    }
  }

  dispose(): void {
    for (const { resolve } of this.#queue.splice(0)) resolve();
    this.job?.abort();
  }

  async #run(attachment: Attachment, job: Job): Promise<void> {
    const { program, signal, resolve, reject } = attachment;
    const abort = (): void => job.abort();
    signal.addEventListener('abort', abort);
    try {
      await job.run(async () => {
        if (!signal.aborted) await job.show(await program(job.io));
      });
      resolve();
    } catch (error) {
      if (job.io.signal.aborted) resolve();
      else reject(toError(error));
    }
    signal.removeEventListener('abort', abort);
    this.#queue = this.#queue.filter((other) => other !== attachment);
    this.job = undefined;
    this.#ended.notify();
    this.#onChange();
  }
}
