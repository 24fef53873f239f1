/** What becomes of the host's candidates. */
import { replace, seal } from '../../editor/changes.js';
import type { Variables } from '../../editor/config.js';
import type { Candidate, Completions } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import type { EditorState } from '../../editor/state.js';
import { MATCHERS } from '../../history/list/match.js';
import { commonPrefix } from './matching.js';
import { openMenu } from './menu.js';

/** With several candidates: insert their common prefix, list them, insert them all, or select one. */
export type Style = 'prefix' | 'list' | 'all' | 'first' | 'last';

export function offer(
  state: EditorState,
  completions: Completions,
  style: Style,
  variables: Variables,
): EditorState {
  const { from, to, candidates } = checked(completions, state);
  const texts = candidates.map(({ text }) => text);
  const typed = state.text.slice(from, to);
  const put = (text: string): EditorState => {
    const skipped = variables.skipCompletedText
      ? commonPrefix([text.slice(typed.length), state.text.slice(to)])
      : '';
    return seal(replace(state, from, to + skipped.length, text));
  };
  const list = (selected = -1): EditorState => openMenu(state, candidates, { from, to }, selected);

  if (texts.length === 0) return bell(state);
  if (style === 'list') return list();
  if (style === 'all' || texts.length === 1) return put(texts.join(' '));
  if (style !== 'prefix' && !variables.menuCompleteDisplayPrefix)
    return list(style === 'first' ? 0 : texts.length - 1);
  const prefix = commonPrefix(texts, variables.completionIgnoreCase);
  // The candidates of a substring or fuzzy completer may share a start that is not what was typed.
  if (prefix.length <= typed.length || !MATCHERS['prefix-any-case'](prefix, typed)) return list();
  if (style === 'prefix' && !variables.showAllIfAmbiguous) return put(prefix);
  return openMenu(put(prefix), candidates, { from, to: from + prefix.length }, -1);
}

function checked(
  completions: Completions,
  { text, cursor }: EditorState,
): { from: number; to: number; candidates: Candidate[] } {
  const { from, to = cursor, items } = completions;
  const inRange =
    Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= text.length;
  if (!inRange || !Array.isArray(completions.items)) {
    throw new TypeError(`complete must answer { from, to?, items }, with 0 ≤ from ≤ to ≤ ${text.length}`);
  }
  const candidates = items.map((item) => (typeof item === 'string' ? { text: item } : item));
  // A host in plain JavaScript can leave an item out.
  if (candidates.some((candidate: Candidate | undefined) => typeof candidate?.text !== 'string')) {
    throw new TypeError('a completion needs a text');
  }
  return { from, to, candidates };
}
