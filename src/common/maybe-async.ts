import { isObject } from './is-object.js';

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
