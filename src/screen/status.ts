import { visible, type Measure } from './glyphs.js';
import type { Scene } from './layout.js';
import { parsePrompt } from './prompt.js';

/** A dim row of text, for when there is no prompt to show it below. */
export function statusScene(text: string, measure: Measure): Scene {
  const prompt = parsePrompt(`\x1b[2m${visible(text)}\x1b[m `, measure);
  const view = { text: '', cursor: 0, suggestion: '', cursorShape: 'default' } as const;
  return { prompt, continuation: prompt, view, lineMode: 'wrap' };
}
