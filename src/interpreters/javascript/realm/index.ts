/**
 * A worker has one set of globals, which the prompt's code shares with the user's. So that `String = ''` harms only
 * the user's code, the prompt's code runs while the user's changes to the built-ins are hidden.
 */
import { BuiltIns } from './built-ins.js';

type Job = () => void;

export class Realm {
  readonly #builtIns = new BuiltIns();
  readonly #startTask: () => void;
  #isPristine = false;
  #isOwnTurn = false;
  readonly #userJobs: Job[] = [];
  readonly #ownJobs: Job[] = [];

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.#startTask = port2.postMessage.bind(port2, null);
    // Promises settle after each listener, so neither side's callbacks run in the other's turn.
    const listeners = [() => this.#runUserJob(), this.enter, () => this.#runOwnJobs(), this.leave];
    for (const listener of listeners) port1.addEventListener('message', listener);
    port1.start();
  }

  /** Call it once the globals are set up, before the user's code first runs. */
  saveBuiltIns(): void {
    this.#builtIns.save();
  }

  /** True between `enter` and `leave`, when none of the user's code is waiting for the prompt's to return. */
  get isOwnTurn(): boolean {
    return this.#isOwnTurn;
  }

  /** Starts a turn of the prompt's, such as the handling of a message. */
  readonly enter = (): void => {
    this.#isOwnTurn = true;
    this.#hide();
  };

  readonly leave = (): void => {
    this.#restore();
    this.#isOwnTurn = false;
  };

  /** Runs synchronous code of the prompt's, when the user's code calls it. */
  pristine<Result>(work: () => Result): Result {
    if (this.#isPristine) return work();
    try {
      this.#hide();
      return work();
    } finally {
      this.#restore();
    }
  }

  /** Runs code of the prompt's that settles promises, once the user's code has yielded. */
  queueOwn(job: Job): void {
    this.pristine(() => this.#ownJobs.push(job));
    this.#startTask();
  }

  /** Runs the user's code, with their changes in place. */
  queueUsers(job: Job): void {
    this.pristine(() => this.#userJobs.push(job));
    this.#startTask();
  }

  #hide(): void {
    this.#isPristine = true;
    this.#builtIns.hideChanges();
  }

  #restore(): void {
    this.#builtIns.restoreChanges();
    this.#isPristine = false;
  }

  #runUserJob(): void {
    if (this.#userJobs.length > 0) this.pristine(() => this.#userJobs.shift())?.();
  }

  #runOwnJobs(): void {
    for (const job of this.#ownJobs.splice(0)) job();
  }
}
