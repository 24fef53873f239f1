import { NotLoaded } from '../common/on-demand.js';
import { isObject } from '../common/values.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { isPrivate, recordedText } from '../history/shell/recording.js';
import { toSpan, type Span } from '../screen/styles.js';
import { isSecret } from '../secrets/index.js';
import type { Session } from '../session/session.js';
import { check, type Check } from '../settings/check.js';
import { suggesterFor, type Suggester } from './suggester.js';

/** A longer text gets no hints: they would slow every key, and be too long to read. */
const MAX_HINTED_LENGTH = 10_000;

const RANGES: Check = {
  expected: 'an array of ranges { from, to }',
  accepts: (value) => Array.isArray(value) && value.every(isObject),
};

/** Caches the answer for the last text, since cursor moves draw the same text again. */
function forLastText<Answer>(work: (text: string) => Answer): (text: string) => Answer {
  let last: { text: string; answer: Answer } | undefined;
  return (text) => (last = last?.text === text ? last : { text, answer: work(text) }).answer;
}

/** What is drawn with a line, but is not part of its text. */
export interface Hints {
  /** The rest of the best entry that starts with the text. Undefined if one was sought, and none does. */
  suggest(text: string): string | undefined;
  /** What Enter would run, or why it would fail. */
  preview(text: string): string | undefined;
  /** The line that a secret keeps out of the stored history: this text, or for `''` the last entry. */
  withheld(text: string): string | undefined;
  highlight(text: string): readonly Span[];
  dispose(): void;
}

export const NO_HINTS: Hints = {
  suggest: () => '',
  preview: () => undefined,
  withheld: () => undefined,
  highlight: () => [],
  dispose: () => undefined,
};

/** `redraw` is called when a hint may have changed though the text has not: the history may be shared, or loading. */
export function createHints(
  { display, settings, archive, status: place }: Session,
  onError: (error: unknown) => void,
  redraw: () => void,
): Hints {
  // A screen reader would read each hint aloud, as if it were output.
  const wantsHint = (text: string): boolean =>
    text !== '' &&
    text.length <= MAX_HINTED_LENGTH &&
    !settings().noSuggestions &&
    !display.terminal.options.screenReaderMode;

  const previewOf = (text: string): string | undefined => {
    if (!wantsHint(text)) return undefined;
    try {
      const options = { preview: true, quick: true };
      const { status, text: result } = expandAtPrompt(settings().history, text, settings(), options);
      if (status === 'unchanged') return undefined;
      if (archive().loading)
        return void archive()
          .progress()
          .then(refresh, () => undefined);
      return `${status === 'error' ? '✗' : '→'} ${result.slice(0, MAX_HINTED_LENGTH).replaceAll('\n', ' ↵ ')}`;
    } catch (error) {
      if (error instanceof NotLoaded) error.code.whenLoaded(refresh);
      else onError(error);
      return undefined;
    }
  };
  let cachedPreview = forLastText(previewOf);
  let suggester: Suggester | undefined;
  const refresh = (): void => {
    suggester = undefined;
    cachedPreview = forLastText(previewOf);
    redraw();
  };

  return {
    dispose: settings().history.list.watchers.add(refresh),

    suggest(text) {
      if (!wantsHint(text)) return '';
      suggester ??= suggesterFor(settings().history.list, (line) => isSecret(line, settings()));
      return suggester(text, place.cwd)?.slice(text.length);
    },

    preview: (text) => cachedPreview(text),

    withheld(text) {
      if (settings().historySecrets === 'store' || text.length > MAX_HINTED_LENGTH) return undefined;
      const line = archive().withheld(recordedText(text, settings()));
      try {
        // A line that is not recorded at all cannot be kept.
        return line !== undefined && text !== '' && isPrivate(text, settings()) ? undefined : line;
      } catch (error) {
        onError(error);
        return undefined;
      }
    },

    highlight: forLastText((text) => {
      try {
        const ranges = (settings().highlight ?? (() => []))(text);
        check("highlight's answer", ranges, RANGES);
        return ranges.map(toSpan);
      } catch (error) {
        onError(error);
        return [];
      }
    }),
  };
}
