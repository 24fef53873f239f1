import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { toSpan, type Span } from '../screen/styles.js';
import type { Context } from '../addon/context.js';

/** No one reads a hint about a longer text, and each key would pay for it. */
const MAX_HINTED_LENGTH = 10_000;

/** Remembers the answer for the last text, since cursor moves draw the same text again. */
function forLastText<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  let last: { text: string; answer: Answer } | undefined;
  return (text) => (last = last?.text === text ? last : { text, answer: work(text) }).answer;
}

/** What is drawn beside a line to help with it, and is no part of it. */
export interface Assistance {
  /** The rest of the newest entry that starts with the text. */
  suggest(text: string): string;
  /** What Enter would run, or why it would fail. */
  preview(text: string): string | undefined;
  highlight(text: string): readonly Span[];
}

export const NO_ASSISTANCE: Assistance = { suggest: () => '', preview: () => undefined, highlight: () => [] };

export function assistance(context: Context, onError: (error: unknown) => void): Assistance {
  // A screen reader would read each hint aloud, as if it were output.
  const wantsHint = (text: string): boolean =>
    text !== '' &&
    text.length <= MAX_HINTED_LENGTH &&
    !context.settings.noSuggestions &&
    !context.display.terminal.options.screenReaderMode;

  return {
    suggest(text) {
      if (!wantsHint(text)) return '';
      const { list } = context.settings.history;
      const line = list.lineAt(list.find(text, 'prefix', 'backward', Infinity)) ?? '';
      return line.slice(text.length);
    },

    preview: forLastText((text) => {
      if (!wantsHint(text)) return undefined;
      try {
        const { status, text: result } = expandAtPrompt(context.settings.history, text, context.settings, {
          preview: true,
        });
        if (status === 'unchanged' || context.archive.loading) return undefined;
        return `${status === 'error' ? '✗' : '→'} ${result.slice(0, MAX_HINTED_LENGTH).replaceAll('\n', ' ↵ ')}`;
      } catch (error) {
        onError(error);
        return undefined;
      }
    }),

    highlight: forLastText((text) => {
      try {
        return context.settings.highlight?.(text).map(toSpan) ?? [];
      } catch (error) {
        onError(error);
        return [];
      }
    }),
  };
}
