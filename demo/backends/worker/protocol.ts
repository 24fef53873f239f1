/** The messages between a page and an interpreter in a worker. Each request has a port for its replies. */

/** What each method answers with. All take one text. */
export interface Answers {
  start: undefined;
  /** The exit code. */
  run: number;
  isComplete: boolean;
  /** What the given start of a word could become. */
  complete: string[];
}

export type Method = keyof Answers;

export interface Request {
  readonly method: Method;
  readonly text: string;
  /** Only a cross-origin isolated page can share memory. */
  readonly shared: SharedState | undefined;
}

/** Two numbers that a busy worker can read. */
export interface SharedState {
  /** Becomes `SIGINT` on Ctrl+C. */
  readonly interrupt: Int32Array;
  /** How many writes the terminal has yet to take. */
  readonly backlog: Int32Array;
}

export function newSharedState(): SharedState {
  const memory = new SharedArrayBuffer(8);
  return { interrupt: new Int32Array(memory, 0, 1), backlog: new Int32Array(memory, 4, 1) };
}

export type Reply<Answer> =
  | { readonly type: 'write'; readonly text: string }
  | { readonly type: 'ask'; readonly prompt: string; readonly mailbox: SharedArrayBuffer | undefined }
  | { readonly type: 'done'; readonly answer: Answer }
  | { readonly type: 'failed'; readonly message: string };

export const SIGINT = 2;

/** A blocked worker gets no messages, so a line reaches it through shared memory: a count, then UTF-8. */
const COUNT_BYTES = 4;
const LONGEST_LINE_BYTES = 6_000_000;

export function newMailbox(): SharedArrayBuffer {
  return new SharedArrayBuffer(COUNT_BYTES + LONGEST_LINE_BYTES);
}

export function deliver(mailbox: SharedArrayBuffer, line: string | null): void {
  const bytes = new TextEncoder().encode(JSON.stringify(line));
  const fits = bytes.length <= LONGEST_LINE_BYTES;
  if (!fits) return deliver(mailbox, null);
  new Uint8Array(mailbox, COUNT_BYTES).set(bytes);
  const count = new Int32Array(mailbox, 0, 1);
  Atomics.store(count, 0, bytes.length);
  Atomics.notify(count, 0);
}

/** Blocks until `deliver` is called. */
export function collect(mailbox: SharedArrayBuffer): string | null {
  const count = new Int32Array(mailbox, 0, 1);
  Atomics.wait(count, 0, 0);
  // TextDecoder refuses shared memory, hence the copy.
  const bytes = new Uint8Array(mailbox, COUNT_BYTES, Atomics.load(count, 0)).slice();
  const line: unknown = JSON.parse(new TextDecoder().decode(bytes));
  return typeof line === 'string' ? line : null;
}
