/** Small records in localStorage, which unlike IndexedDB takes a write from a page that is about to close. */
import { ifPossible } from '../common/errors.js';
import { isObject } from '../common/values.js';

const FORMAT = 1;

export function keysFrom(prefix: string): string[] {
  return ifPossible(() => Object.keys(localStorage))?.filter((key) => key.startsWith(prefix)) ?? [];
}

/** Undefined if there is none, or if it is damaged or of another format. The caller checks the fields. */
export function recordAt(key: string): Record<string, unknown> | undefined {
  const record = ifPossible((): unknown => JSON.parse(localStorage.getItem(key) ?? ''));
  return isObject(record) && record.format === FORMAT ? record : undefined;
}

/** False if the browser has refused it. */
export function saveRecord(key: string, fields: object): boolean {
  const save = (): true => {
    localStorage.setItem(key, JSON.stringify({ format: FORMAT, ...fields }));
    return true;
  };
  return ifPossible(save) ?? false;
}

export function deleteRecord(key: string): void {
  ifPossible(() => localStorage.removeItem(key));
}
