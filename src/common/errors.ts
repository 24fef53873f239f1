import { describe, isObject } from './values.js';

const MAX_SHOWN_LENGTH = 500;

/** Whatever was thrown, as an `Error` with a message. Never throws. */
export function toError(thrown: unknown): Error {
  let message: string;
  try {
    if (thrown instanceof Error && typeof thrown.message === 'string') return thrown;
    message = messageOf(thrown);
  } catch (error) {
    // A getter or a proxy threw, or the object contains itself.
    message = `a thrown object could not be read${error instanceof Error ? `: ${error.message}` : ''}`;
  }
  return new Error(message, { cause: thrown });
}

/** An object without a message, such as a server's `{ code, error }`, is shown whole. */
function messageOf(thrown: unknown): string {
  if (!isObject(thrown)) return typeof thrown === 'string' ? thrown : describe(thrown);
  const { message } = thrown;
  if (typeof message === 'string' || typeof message === 'number') return String(message);
  const json = JSON.stringify(thrown, (_key, value: unknown) =>
    value instanceof Error || typeof value === 'bigint' ? String(value) : value,
  );
  return json.length > MAX_SHOWN_LENGTH ? `${json.slice(0, MAX_SHOWN_LENGTH)}…` : json;
}

/** The reason with which a signal is aborted or a read rejected. The default is that of Ctrl+C. */
export function abortError(message = 'interrupted'): DOMException {
  return new DOMException(message, 'AbortError');
}

/** What a shell gives a command that Ctrl+C has ended: 128 and the number of SIGINT. */
export const INTERRUPTED_CODE = 130;

/** For best-effort records in web storage, which may be forbidden or full. A page that is closing cannot report an error. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A worker that has not reacted to Ctrl+C within this time is taken to hang, and is restarted. */
export const GRACE_MS = 2000;
/** A second Ctrl+C waits this long, so that such a restart comes first. */
export const SECOND_INTERRUPT_MS = GRACE_MS + 500;
