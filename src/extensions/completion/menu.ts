/** The menu of candidates. The selected one is shown in the line. With none selected, typing narrows the menu. */
import { replace, seal } from '../../editor/changes.js';
import { bindingOf, commandNamed, keymapOf } from '../../editor/config.js';
import type { Candidate, Panel, PanelItem } from '../../editor/contract.js';
import { ESCAPE, isText } from '../../editor/keys.js';
import { arrowOf, clampIndex, pageStep } from '../../editor/panel-keys.js';
import { bufferOf, type Call, type EditBuffer, type EditorState } from '../../editor/state.js';
import type { Range } from '../../editor/text.js';
import { commonPrefix, narrowed } from './matching.js';

const STEPS: Readonly<Record<string, number>> = {
  complete: 1,
  'getline-tab': 1,
  'dynamic-complete-history': 1,
  'menu-complete': 1,
  'menu-complete-backward': -1,
};

/** What the completer answered, and for which text. */
interface Offer {
  readonly candidates: readonly Candidate[];
  readonly typed: string;
}

interface Menu extends Range {
  readonly offer: Offer;
  /** Those of the offer that match what was typed since. */
  readonly candidates: readonly Candidate[];
  readonly items: readonly PanelItem[];
  /** The line with no candidate in it. */
  readonly base: EditBuffer;
}

/** `selected` is an index into `candidates`, or -1. */
export function openMenu(
  state: EditorState,
  candidates: readonly Candidate[],
  range: Range,
  selected: number,
  offer: Offer = { candidates, typed: state.text.slice(range.from, range.to) },
): EditorState {
  const items = candidates.map(({ text, label, description }) => ({ label: label ?? text, description }));
  return select(state, { ...range, offer, candidates, items, base: bufferOf(state) }, selected);
}

function panelOf({ items }: Menu, selected: number): Panel {
  return { title: 'Completions', items, selected };
}

function select(state: EditorState, menu: Menu, selected: number): EditorState {
  const base = { ...state, ...menu.base, joining: false };
  const candidate = menu.candidates[selected];
  return {
    ...(candidate ? seal(replace(base, menu.from, menu.to, candidate.text)) : base),
    overlay: {
      key: (current, call) => handleKey(current, menu, selected, call),
      cancel: (current) => cancel(current, menu),
      pick: (current, item) => ({ ...select(current, menu, menu.items.indexOf(item)), overlay: undefined }),
      view: () => ({ panel: panelOf(menu, selected) }),
    },
  };
}

function cancel(state: EditorState, menu: Menu): EditorState {
  return { ...select(state, menu, -1), overlay: undefined };
}

function handleKey(state: EditorState, menu: Menu, selected: number, call: Call): EditorState | undefined {
  const name = bindingOf(state, call)?.name ?? '';
  if (name === 'abort') return cancel(state, menu);
  if (call.key === ESCAPE || (name === 'accept-line' && selected >= 0))
    return { ...state, overlay: undefined };
  const page = pageStep(panelOf(menu, selected), call);
  if (page) return select(state, menu, clampIndex(Math.max(selected, 0) + page, menu.items));

  const arrow = arrowOf(call.key);
  const sign = arrow ? (arrow === 'B' || arrow === 'C' ? 1 : -1) : STEPS[name];
  if (sign === undefined) return selected < 0 ? typeOn(state, menu, call) : undefined;
  if (selected < 0 && call.key === '\t' && canCompleteFurther(menu)) return undefined;
  const { length } = menu.items;
  if (selected < 0) return select(state, menu, sign > 0 ? 0 : length - 1);
  const columns = arrow === 'A' || arrow === 'B' ? call.env.panelShape(panelOf(menu, selected)).perRow : 1;
  const next = selected + sign * columns;
  if (next >= 0 && next < length) return select(state, menu, next);
  // Past an edge, the selection wraps around within its column.
  const top = selected % columns;
  return select(state, menu, sign > 0 ? top : top + Math.floor((length - 1 - top) / columns) * columns);
}

/** True if narrowing has left a lone candidate, or a longer common start. Tab then completes, as without a menu. */
function canCompleteFurther({ offer, candidates, from, to }: Menu): boolean {
  const texts = candidates.map(({ text }) => text);
  return to - from > offer.typed.length && (texts.length === 1 || commonPrefix(texts).length > to - from);
}

/** Types or deletes a character, and shows the candidates that still match. Undefined for any other key. */
function typeOn(state: EditorState, { offer, from, to }: Menu, call: Call): EditorState | undefined {
  const { key, config } = call;
  const { name } = bindingOf(state, call) ?? { name: isText(key) ? 'self-insert' : undefined };
  const isEdit = name === 'self-insert' || name === 'backward-delete-char';
  if (!isEdit || state.commandMode || keymapOf(state, config).prefixes.has(key)) return undefined;
  const next = commandNamed(name, config)({ ...state, overlay: undefined }, call);
  const range = { from, to: to + next.text.length - state.text.length };
  const typed = next.text.slice(from, range.to);
  const isInWord = Math.min(state.cursor, next.cursor) >= from && state.cursor <= to;
  const candidates = isInWord ? narrowed(offer.candidates, offer.typed, typed) : [];
  return candidates.length > 0 ? openMenu(next, candidates, range, -1, offer) : next;
}
