/** How a search compares its text with a line. */
export type Match = 'substring' | 'prefix' | 'whole' | 'substring-any-case' | 'prefix-any-case';

/** Like `toLowerCase`, but İ stays one character, so that offsets hold, and a final ς equals σ. */
export function foldCase(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ');
}

export const MATCHERS: Record<Match, (line: string, text: string) => boolean> = {
  substring: (line, text) => line.includes(text),
  prefix: (line, text) => line.startsWith(text),
  whole: (line, text) => line === text,
  'substring-any-case': (line, text) => foldCase(line).includes(foldCase(text)),
  'prefix-any-case': (line, text) => foldCase(line.slice(0, text.length)) === foldCase(text),
};
