import type { Environment } from '../editor/index.js';
import { needsOlderEntries } from '../history/shell/older-entries.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { widthOf } from '../screen/glyphs.js';
import type { Hints } from './hints.js';
import type { PromptHost } from './host.js';
import { HistoryRecall, NO_RECALL } from './recall.js';

export interface KeyEnvironment extends Environment {
  /** True once the editor has asked something that entries which are still loading could answer differently. */
  needsOlderEntries(): boolean;
}

/** What differs from one prompt to another. */
interface PromptFacts extends Pick<Environment, 'canComplete' | 'masked' | 'promptWidth'> {
  readonly rejected: string | undefined;
  readonly hints: Hints;
}

/** What the editor sees of the world during one key. */
export function environmentOf(host: PromptHost, facts: PromptFacts): KeyEnvironment {
  const { canComplete, masked, promptWidth, rejected, hints } = facts;
  const { display } = host;
  const settings = host.settings();
  const archive = host.archive();
  const { history } = settings;
  const recall = masked ? undefined : new HistoryRecall(history.list, archive, rejected);
  let hasMissed = false;
  return {
    recall: recall ?? NO_RECALL,
    hooks: masked ? {} : settings.hooks,
    promptWidth,
    columns: display.terminal.cols,
    canComplete: canComplete && settings.complete !== null,
    masked,
    width: (text) => widthOf(text, display.measure),
    suggest(text) {
      const suggestion = hints.suggest(text);
      hasMissed ||= archive.loading && suggestion === undefined;
      return suggestion ?? '';
    },
    expand(text) {
      if (masked) return { status: 'unchanged', text };
      hasMissed ||= archive.loading && needsOlderEntries(history, text, settings);
      return expandAtPrompt(history, text, settings, { preview: true });
    },
    tokenize: (text) => history.tokenize(text),
    panelColumns: (items) => display.layout.panelColumns(items, display.terminal.cols),
    needsOlderEntries: () => hasMissed || recall?.needsOlderEntries === true,
  };
}
