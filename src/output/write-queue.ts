import type { IDisposable, Terminal } from '@xterm/xterm';
import { Emitter } from '../common/emitter.js';
import { Queue } from '../common/queue.js';
import { hasOtherWrites, skipTimer } from './xterm-internals.js';

/** Yields what to send, or a promise to wait for. It is resumed only after the terminal has parsed everything before. */
type Task = Iterator<string | Promise<void>, void>;

interface WriteEvents {
  /** The terminal has something new to parse, which it does in a timer. */
  start: [];
  /** The terminal has parsed this. Undefined if that was written past the queue, so that its text is not known. */
  parsed: [text: string | undefined];
  error: [error: unknown];
}

/**
 * Feeds the terminal one piece at a time. xterm.js parses asynchronously, so rendering is lazy: a
 * piece is computed just before it is parsed, from the size and cursor that the terminal has then.
 */
export class WriteQueue extends Emitter<WriteEvents> {
  readonly #terminal: Terminal;
  readonly #tasks = new Queue<Task>();
  readonly #parsing: IDisposable;
  #busy = true;
  /** What the terminal is parsing. */
  #piece = '';
  /** True if all that the terminal has parsed in its present turn was from here. */
  #isAlone = false;

  constructor(terminal: Terminal) {
    super();
    this.#terminal = terminal;
    this.#parsing = terminal.onWriteParsed(() => {
      if (!this.#isAlone) this.emit('parsed', undefined);
      this.#isAlone = false;
    });
    // Without xterm.js's timer, the first prompt is in the page's first frame.
    queueMicrotask(() => {
      if (this.#tasks.length === 0) return void (this.#busy = false);
      skipTimer(terminal);
      this.#start();
    });
  }

  /** True if no task waits behind the one that is running. */
  get onLastTask(): boolean {
    return this.#tasks.length <= 1;
  }

  add(task: Task): void {
    this.#tasks.push(task);
    if (!this.#busy) this.#start();
  }

  dispose(): void {
    this.#parsing.dispose();
    const current = this.#tasks.peek();
    // Runs its `finally` blocks. Deferred, since the task itself may be the caller.
    queueMicrotask(() => current?.return?.());
    this.#tasks.clear();
  }

  #start(): void {
    this.#busy = true;
    this.#terminal.write('', this.#advance);
    this.emit('start');
  }

  readonly #advance = (): void => {
    const piece = this.#piece;
    this.#piece = '';
    if (piece) this.emit('parsed', piece);
    this.#isAlone = !hasOtherWrites(this.#terminal, this.#advance);
    for (let task; (task = this.#tasks.peek());) {
      const bytes = this.#step(task);
      if (bytes instanceof Promise) return void bytes.then(() => this.#tasks.length > 0 && this.#start());
      if (bytes) {
        this.#terminal.write((this.#piece = bytes), this.#advance);
        return;
      }
      if (bytes === undefined) this.#tasks.shift();
    }
    this.#busy = false;
  };

  #step(task: Task): string | Promise<void> | undefined {
    try {
      return task.next().value ?? undefined;
    } catch (error) {
      // An exception that leaves a write callback stops xterm.js for good.
      this.emit('error', error);
      return undefined;
    }
  }
}
