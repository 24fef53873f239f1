import type { Part } from './page/parts.js';

/**
 * Whether the screen has this text. A place with typed text in it counts only if it has output too, or the check would
 * pass whatever the command did.
 */
export function hasOutput(parts: readonly Part[], expected: string | RegExp): boolean {
  const screen = parts.map(({ text }) => text).join('');
  // One letter for each character: `t` if it was typed, `o` for output that is not blank.
  const sources = parts
    .map(({ text, kind }) =>
      kind === 'output' ? text.replace(/\S/g, 'o') : (kind === 'typed' ? 't' : ' ').repeat(text.length),
    )
    .join('');
  for (let from = 0, place; (place = find(screen, expected, from)); from = place.start + 1) {
    const covered = sources.slice(place.start, place.end);
    if (covered.includes('o') || !covered.includes('t')) return true;
  }
  return false;
}

function find(
  text: string,
  expected: string | RegExp,
  from: number,
): { start: number; end: number } | undefined {
  if (typeof expected === 'string') {
    const start = text.indexOf(expected, from);
    return start < 0 ? undefined : { start, end: start + expected.length };
  }
  const pattern = new RegExp(expected, `${expected.flags.replace('g', '')}g`);
  // In the middle of a surrogate pair, a Unicode pattern would step back and find the same place again.
  pattern.lastIndex = from + Number((text.codePointAt(from - 1) ?? 0) > 0xffff);
  const match = pattern.exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}
