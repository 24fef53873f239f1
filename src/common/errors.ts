import { describe } from './describe.js';
import { isObject } from './is-object.js';

/** Whatever was thrown, as an `Error` with a message. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error && typeof thrown.message === 'string') return thrown;
  const hasMessage = isObject(thrown) && 'message' in thrown;
  const message = hasMessage ? thrown.message : thrown;
  return new Error(typeof message === 'string' ? message : describe(message), { cause: thrown });
}

/** The reason with which Ctrl+C aborts a signal or rejects a read. */
export function abortError(): DOMException {
  return new DOMException('interrupted', 'AbortError');
}
