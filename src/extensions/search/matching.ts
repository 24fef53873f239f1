/** Which way a search goes, and how it compares texts. The latter depends on `search-ignore-case`. */
import type { Variables } from '../../editor/config.js';
import type { Direction } from '../../history/entry.js';
import { foldCase, type Match } from '../../history/list/match.js';

export type Anchoring = 'substring' | 'prefix';

export const directionOf = (count: number): Direction => (count < 0 ? 'backward' : 'forward');
export const signOf = (direction: Direction): number => (direction === 'backward' ? -1 : 1);

export function matchFor(anchoring: Anchoring, { searchIgnoreCase }: Variables): Match {
  return searchIgnoreCase ? `${anchoring}-any-case` : anchoring;
}

/** The offset of the nearest match in a direction, from `start` or else from the edge of the text, or -1. */
export function offsetIn(
  text: string,
  query: string,
  direction: Direction,
  { searchIgnoreCase }: Variables,
  start?: number,
): number {
  if (searchIgnoreCase) [text, query] = [foldCase(text), foldCase(query)];
  if (direction === 'forward') return text.indexOf(query, start);
  return start !== undefined && start < 0 ? -1 : text.lastIndexOf(query, start);
}
