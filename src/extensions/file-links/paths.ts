import { ifPossible } from '../../common/errors.js';
import type { FileLocation } from '../../session/events.js';

/** `/`, a drive, a share of Windows, or a home folder, which only the host can know. */
const ROOT = /^(?:\/|[a-z]:[\\/]|\\\\[^\\/]+\\[^\\/]+\\?|~[\w.-]*\/)/i;
const WINDOWS = /^(?:[a-z]:|\\\\)/i;
const FILE_URL =
  /^file:(?:\/\/[^/]*)?(?:\/(?=[a-z]:)|(?=\/))(?<path>.+?)(?<place>(?::\d{1,9}){1,2}|#L?\d{1,9}(?:[:,C]\d{1,9})?)?$/i;

/** Makes a path absolute, without `.` and `..`. A relative one stays as it is if no folder is known. */
export function resolve(folder: string | null, path: string): string {
  if (!ROOT.test(path) && folder === null) return path;
  const whole = ROOT.test(path) ? path : `${folder ?? ''}/${path}`;
  const root = ROOT.exec(whole)?.[0] ?? '';
  const isWindows = WINDOWS.test(root);
  const names: string[] = [];
  for (const name of whole.slice(root.length).split(isWindows ? /[\\/]/ : '/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (root === '' || root.startsWith('~')) names.push(name);
  }
  const separator = root.includes('\\') ? '\\' : '/';
  return root.replace(/(?<=[^\\/])$/, separator) + names.join(separator);
}

/** `place` holds the line and then the column, in any notation. */
export function locationOf(path: string, place = ''): FileLocation {
  const [line, column] = place.match(/\d+/g)?.map(Number) ?? [];
  return { path, ...(line && { line, ...(column && { column }) }) };
}

/** Undefined for any scheme but `file:`. Not `URL`, since some programs escape nothing. */
export function locationOfUrl(address: string): FileLocation | undefined {
  const { path, place } = FILE_URL.exec(address)?.groups ?? {};
  return path ? locationOf(ifPossible(() => decodeURIComponent(path)) ?? path, place) : undefined;
}
