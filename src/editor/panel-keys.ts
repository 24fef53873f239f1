/** The keys that move through a panel. They do so whatever they are bound to. */
import { ARROW_KEY } from '../escapes/input.js';
import { bindingOf } from './config.js';
import type { Panel } from './contract.js';
import type { Call, EditorState } from './state.js';

const PAGES: Readonly<Record<string, number>> = { '\x1b[5~': -1, '\x1b[6~': 1 };
const ROWS: Readonly<Record<string, number>> = { A: -1, B: 1, 'previous-history': -1, 'next-history': 1 };
/** A list's page is as long whatever its items are, and to ask for those may start a search. */
const ANY_LIST: Panel = { isList: true, items: [], selected: 0 };

/** The letter that ends an arrow's sequence: `A` to `D` for Up, Down, Right and Left, and `Z` for Shift+Tab. */
export function arrowOf(key: string): string | undefined {
  return ARROW_KEY.exec(key)?.[1];
}

/** How many items on PageUp or PageDown leads. Undefined for any other key. */
export function pageStep(panel: Panel, { key, env }: Call): number | undefined {
  const sign = PAGES[key];
  return sign && sign * env.panelShape(panel).perPage;
}

/** What a key is in a list: the name of its command, and how many items on it leads if it moves. */
export function listKey(state: EditorState, call: Call): { name: string; step: number | undefined } {
  // In vi's command mode too, keys type.
  const name = bindingOf({ ...state, commandMode: false }, call)?.name ?? '';
  return { name, step: pageStep(ANY_LIST, call) ?? ROWS[arrowOf(call.key) ?? ''] ?? ROWS[name] };
}

export function clampIndex(index: number, { length }: readonly unknown[]): number {
  return Math.max(0, Math.min(index, length - 1));
}
