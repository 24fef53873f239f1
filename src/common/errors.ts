import { visible } from '../screen/glyphs.js';

export const NO_BACKEND = 'run needs a backend';
export const DISPOSED = 'the terminal was disposed';

/** Whatever was thrown, as an `Error` with a message. */
export function toError(thrown: unknown): Error {
  if (thrown instanceof Error && typeof thrown.message === 'string') return thrown;
  const hasMessage = typeof thrown === 'object' && thrown !== null && 'message' in thrown;
  return new Error(describe(hasMessage ? thrown.message : thrown), { cause: thrown });
}

/** A value, short and safe to put in a message. */
export function describe(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function abortError(message = 'interrupted'): DOMException {
  return new DOMException(message, 'AbortError');
}

/** A message as a red line of output. */
export function errorLine(message: string): string {
  return `\x1b[31m${visible(message.replaceAll('\r\n', '\n').trimEnd())}\x1b[m\n`;
}
