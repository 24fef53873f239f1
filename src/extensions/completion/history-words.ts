/** Completes the word before the cursor with the words of earlier lines. */
import { replace, seal } from '../../editor/changes.js';
import type { Environment } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import { carryField } from '../../editor/fields.js';
import type { Command, EditorState } from '../../editor/state.js';
import { skipBack } from '../../editor/text.js';
import { offer } from './offer.js';

/** How many of the lines that hold the word are read, so that a key stays quick in a huge history. */
const MAX_LINES = 5000;

/** Anything but the characters at which bash starts a word to complete. */
const IN_WORD = /^[^\s"'@><=;|&(:]/;

interface Matches {
  readonly from: number;
  readonly typed: string;
  /** Those of the newest line come first. */
  readonly words: readonly string[];
}

function matchesAt({ text, cursor }: EditorState, env: Environment): Matches {
  const { recall } = env;
  const from = skipBack(text, cursor, IN_WORD);
  const typed = text.slice(from, cursor);
  const words = new Set<string>();
  let position: number | undefined = recall.end;
  for (let lines = 0; lines < MAX_LINES; lines++) {
    position = recall.find(typed, 'substring', 'backward', position - 1, recall.end);
    if (position === undefined) break;
    for (const word of env.tokenize(recall.lineAt(position) ?? ''))
      if (word.startsWith(typed)) words.add(word);
  }
  return { from, typed, words: [...words] };
}

export const completeFromHistory: Command = (state, { config, env }) => {
  const { from, words } = matchesAt(state, env);
  const suffix = words.length === 1 && state.cursor === state.text.length ? ' ' : '';
  return offer(state, { from, items: words.toSorted().map((word) => word + suffix) }, 'prefix', config);
};

const lastExpansion = carryField<Matches & { readonly index: number; readonly to: number }>();

/** Called again, it swaps the word for the next. After the last, it puts back what was typed. */
export const dabbrevExpand: Command = (state, call) => {
  const last = lastExpansion.get(call) ?? { ...matchesAt(state, call.env), index: -1, to: state.cursor };
  const { from, to, typed, words } = last;
  if (words.length === 0) return bell(state);
  const index = (last.index + 1) % (words.length + 1);
  const next = seal(replace(state, from, to, words[index] ?? typed));
  return lastExpansion.set(index < words.length ? next : bell(next), { ...last, index, to: next.cursor });
};
