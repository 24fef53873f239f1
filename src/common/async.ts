import { isObject } from './values.js';

export type MaybeAsync<Value> = Value | Promise<Value>;

/**
 * Calls a callback that may or may not be asynchronous. A synchronous answer is used at once, so that
 * keys stay in order. Returns a promise only if the answer is pending. Any error goes to `recover`.
 */
export function whenAnswered<Answer>(
  ask: () => Answer | PromiseLike<Answer>,
  use: (answer: Answer) => void,
  recover: (error: unknown) => void,
): Promise<void> | undefined {
  try {
    const answer = ask();
    if (isPromiseLike(answer)) return Promise.resolve(answer).then(use).catch(recover);
    use(answer);
  } catch (error) {
    recover(error);
  }
  return undefined;
}

/** Like a promise's `then`, but a value that is there is used at once. */
export function andThen<Value, Result>(
  value: Value | PromiseLike<Value>,
  use: (value: Value) => MaybeAsync<Result>,
): MaybeAsync<Result> {
  return isPromiseLike(value) ? Promise.resolve(value).then(use) : use(value);
}

function isPromiseLike<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return isObject(value) && 'then' in value;
}

/** A condition variable: any number of callers wait for the next `notify`. */
export class Condition {
  #promise: Promise<void> | undefined;
  #resolve: (() => void) | undefined;

  wait(): Promise<void> {
    return (this.#promise ??= new Promise((resolve) => (this.#resolve = resolve)));
  }

  /** Wakes those who are waiting now. A later `wait` needs another `notify`. */
  notify(): void {
    this.#resolve?.();
    this.#promise = this.#resolve = undefined;
  }
}

const FRAME_MS = 16;

/**
 * A real delay, for a call that has nothing left to wait for. If it settled at once, a loop that
 * ignores the end of its terminal or command would never yield, and freeze the page.
 */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, FRAME_MS));
}

/** Resolves when the signal aborts. */
export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener('abort', () => resolve());
  });
}

/** Resolves after the time, or as soon as the signal aborts. */
export function delay(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    if (signal?.aborted) end();
    else signal?.addEventListener('abort', end);
  });
}
