import type { Prompts } from './transcript.js';

/** No code starts with these. */
const PROMPTS = { prompt: '\0$', continuation: '\0>' };

/** Prism's command-line plugin draws prompts with CSS, in a column with one span for each row. This puts them in the text. */
export function withDrawnPrompts(
  code: string,
  element: Element,
): { code: string; prompts: Prompts } | undefined {
  const spans = element.querySelector('.command-line-prompt')?.children;
  if (!spans) return undefined;
  const rows = code.split('\n').map((row, index) => {
    if (spans[index]?.matches('[data-continuation-prompt]')) return `${PROMPTS.continuation} ${row}`;
    return spans[index]?.matches('[data-prompt], [data-user]') ? `${PROMPTS.prompt} ${row}` : row;
  });
  return { code: rows.join('\n'), prompts: PROMPTS };
}
