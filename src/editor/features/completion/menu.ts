/** The menu of candidates. The selected one is shown in the line. */
import { replace, seal } from '../../changes.js';
import { bindingOf } from '../../config.js';
import type { Candidate, PanelItem } from '../../contract.js';
import { ESCAPE } from '../../keys.js';
import { bufferOf, type Call, type EditBuffer, type EditorState } from '../../state.js';
import type { Range } from '../../text.js';

const STEPS: Readonly<Record<string, number>> = {
  complete: 1,
  'getline-tab': 1,
  'dynamic-complete-history': 1,
  'menu-complete': 1,
  'menu-complete-backward': -1,
};

interface Menu extends Range {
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
): EditorState {
  const items = candidates.map(({ text, label, description }) => ({ label: label ?? text, description }));
  return select(state, { ...range, candidates, items, base: bufferOf(state) }, selected);
}

function select(state: EditorState, menu: Menu, selected: number): EditorState {
  const base = { ...state, ...menu.base, joining: false };
  const candidate = menu.candidates[selected];
  return {
    ...(candidate ? seal(replace(base, menu.from, menu.to, candidate.text)) : base),
    overlay: {
      key: (current, call) => handleKey(current, menu, selected, call),
      view: () => ({ panel: { items: menu.items, selected } }),
    },
  };
}

function handleKey(state: EditorState, menu: Menu, selected: number, call: Call): EditorState | undefined {
  const name = bindingOf(state, call)?.name ?? '';
  if (name === 'abort') return { ...select(state, menu, -1), overlay: undefined };
  if (call.key === ESCAPE || (name === 'accept-line' && selected >= 0))
    return { ...state, overlay: undefined };

  // `Z` is Shift+Tab. Like the arrows, it moves whatever it is bound to.
  const arrow = /^\x1b[[O]([A-DZ])$/.exec(call.key)?.[1];
  const isVertical = arrow === 'A' || arrow === 'B';
  const sign = arrow ? (arrow === 'B' || arrow === 'C' ? 1 : -1) : STEPS[name];
  if (sign === undefined) return undefined;
  const { length } = menu.items;
  if (selected < 0) return select(state, menu, sign > 0 ? 0 : length - 1);
  const columns = isVertical ? Math.max(1, call.env.panelColumns(menu.items)) : 1;
  const next = selected + sign * columns;
  if (next >= 0 && next < length) return select(state, menu, next);
  // Past an edge, the selection wraps around within its column.
  const top = selected % columns;
  return select(state, menu, sign > 0 ? top : top + Math.floor((length - 1 - top) / columns) * columns);
}
