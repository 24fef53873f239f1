import type { HistoryTerminal } from '../element/index.js';

/** Whether typing the character would change its row's indentation. Pasting it would not. */
export function reindents({ line: { text, cursor }, reindent }: HistoryTerminal, character: string): boolean {
  const typed = text.slice(0, cursor) + character + text.slice(cursor);
  return reindent?.(typed, cursor + character.length) !== undefined;
}
