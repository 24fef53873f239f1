import type { Terminal } from '@xterm/xterm';
import { Queue } from '../common/queue.js';

/** Yields what to send. It is resumed only after the terminal has parsed everything before. */
type Task = Iterator<string, void>;

/**
 * Feeds the terminal one piece at a time. xterm.js parses asynchronously, so rendering is lazy: a
 * piece is computed just before it is parsed, from the size and cursor that the terminal has then.
 */
export class WriteQueue {
  readonly #terminal: Terminal;
  readonly #onError: (error: unknown) => void;
  readonly #tasks = new Queue<Task>();
  #busy = false;

  constructor(terminal: Terminal, onError: (error: unknown) => void) {
    this.#terminal = terminal;
    this.#onError = onError;
  }

  /** True if no task waits behind the one that is running. */
  get onLastTask(): boolean {
    return this.#tasks.length <= 1;
  }

  add(task: Task): void {
    this.#tasks.push(task);
    if (this.#busy) return;
    this.#busy = true;
    this.#terminal.write('', this.#advance);
  }

  clear(): void {
    const current = this.#tasks.peek();
    // Runs its `finally` blocks. Deferred, since the task itself may be the caller.
    queueMicrotask(() => current?.return?.());
    this.#tasks.clear();
  }

  readonly #advance = (): void => {
    for (let task; (task = this.#tasks.peek());) {
      const bytes = this.#step(task);
      if (bytes) {
        this.#terminal.write(bytes, this.#advance);
        return;
      }
      if (bytes === undefined) this.#tasks.shift();
    }
    this.#busy = false;
  };

  #step(task: Task): string | undefined {
    try {
      return task.next().value ?? undefined;
    } catch (error) {
      // An exception that leaves a write callback stops xterm.js for good.
      this.#onError(error);
      return undefined;
    }
  }
}
