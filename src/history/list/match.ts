/** How a search compares its text with a line. */
export type Match = 'substring' | 'prefix' | 'whole';

export const MATCHERS: Record<Match, (line: string, text: string) => boolean> = {
  substring: (line, text) => line.includes(text),
  prefix: (line, text) => line.startsWith(text),
  whole: (line, text) => line === text,
};
