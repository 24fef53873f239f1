import { isObject } from '../common/values.js';
import type { HistoryTerminal } from '../element/index.js';
import type { Check } from '../settings/check.js';

/** It may be of a subclass, or not yet defined, so only its name can be checked. */
export const TERMINAL: Check = {
  expected: 'a <history-terminal>',
  accepts: (value) => isObject(value) && String(value.localName).includes('-'),
};

/** Whether typing the character would change its row's indentation. Pasting it would not. */
export function reindents({ line: { text, cursor }, reindent }: HistoryTerminal, character: string): boolean {
  const typed = text.slice(0, cursor) + character + text.slice(cursor);
  return reindent?.(typed, cursor + character.length) !== undefined;
}
