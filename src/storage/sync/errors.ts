import type { StoredEntry } from '../../history/entry.js';

export function storageError(name: string, cause: unknown): Error {
  return errorFrom(`the history "${name}" is kept in memory until its storage works`, cause);
}

/** It does not quote the line, which may be a secret. */
export function refusalError(
  name: string,
  { line, data }: StoredEntry,
  isNew: boolean,
  cause: unknown,
): Error {
  const part = isNew ? '' : data === undefined ? 'a change to ' : 'the data of ';
  const what = `${part}a line of ${line.length} characters`;
  return errorFrom(`in the history "${name}", the store refused ${what}, which stays in memory`, cause);
}

/** Browsers fail with `null`, with events and with exceptions that have only a name. */
function errorFrom(message: string, cause: unknown): Error {
  const isError = cause instanceof Error;
  const reason = isError
    ? [cause.name, cause.message].filter((part) => part && part !== 'Error').join(': ')
    : cause;
  const text = typeof reason === 'string' && reason !== '' ? reason : 'the store gave no reason';
  return new Error(`${message}: ${text}`, { cause });
}
