import type { BufferLine } from './reader.js';
import { RULE } from './saved-screen.js';

/** The width may differ from one life of the page to the next. */
const withoutBlanks = (text: string): string => text.replace(/\s/g, '');
const textOf = (lines: readonly BufferLine[]): string =>
  withoutBlanks(lines.map(({ text }) => text).join(''));

/** Leaves out the page's present life if that has shown only what each begins with. So reloads pile up no rules and greetings. */
export function withoutRepeatedGreeting(
  lines: readonly BufferLine[],
  greeting: string,
): readonly BufferLine[] {
  const lastRuleIn = (some: readonly BufferLine[]): number => some.findLastIndex(({ text }) => text === RULE);
  const rule = lastRuleIn(lines);
  const earlier = rule < 0 ? [] : lines.slice(0, rule);
  const previousLife = rule < 0 ? withoutBlanks(greeting) : textOf(earlier.slice(lastRuleIn(earlier) + 1));
  return previousLife.startsWith(textOf(lines.slice(rule + 1))) ? earlier : lines;
}
