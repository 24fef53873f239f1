import { keymapOf, type EditorConfig, type Keymap } from '../../editor/config.js';
import type { Panel, PanelItem } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import { sequenceName } from '../../editor/key-names.js';
import { ESCAPE } from '../../editor/keys.js';
import { clampIndex, listKey } from '../../editor/panel-keys.js';
import { newQuery, queryView, withKey, withPasted } from '../../editor/query.js';
import type { Call, Command, EditorState } from '../../editor/state.js';

const CLOSING = ['abort', 'accept-line', 'show-keys'];
const MAX_NAME_WIDTH = 26;

interface Help {
  readonly items: readonly PanelItem[];
  readonly query: EditorState;
  readonly selected: number;
  readonly config: EditorConfig;
}

/** One item for each command: its name, then its keys. */
function itemsOf({ bindings }: Keymap, columns: number): PanelItem[] {
  const keysByName = new Map([['interrupt', new Set(['Ctrl+C'])]]);
  for (const [sequence, { name = 'custom' }] of bindings) {
    keysByName.set(name, (keysByName.get(name) ?? new Set<string>()).add(sequenceName(sequence)));
  }
  const width = Math.min(MAX_NAME_WIDTH, Math.floor(columns / 2));
  return Array.from(keysByName, ([name, keys]) => {
    const lead = `${name.padEnd(width)}  `;
    return { label: lead + [...keys].join(', '), marks: () => [{ from: lead.length, to: Infinity }] };
  });
}

function panelOf({ items: all, query, selected }: Help): Panel {
  const words = query.text.toLowerCase().split(' ');
  const items = all.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const status = `${items.length > 0 ? `${selected + 1} of ${items.length}` : 'No match'}. Type to narrow; Esc closes.`;
  return { title: 'Keys', isList: true, items, selected, status };
}

function show(state: EditorState, help: Help): EditorState {
  return {
    ...state,
    overlay: {
      key: (current, call) => handleKey(current, help, call),
      paste: (current, text, env) =>
        show(current, { ...help, query: withPasted(help.query, text, { ...help, env }), selected: 0 }),
      pick: (current, item) =>
        show(current, { ...help, selected: Math.max(0, panelOf(help).items.indexOf(item)) }),
      view: (_, env) => ({ ...queryView(help.query, 'keys: ', { ...help, env }), panel: panelOf(help) }),
    },
  };
}

function handleKey(state: EditorState, help: Help, call: Call): EditorState {
  const { name, step } = listKey(state, call);
  if (call.key === ESCAPE || CLOSING.includes(name)) return { ...state, overlay: undefined };
  if (step !== undefined)
    return show(state, { ...help, selected: clampIndex(help.selected + step, panelOf(help).items) });
  return show(state, { ...help, query: withKey(help.query, state, call), selected: 0 });
}

const showKeys: Command = (state, { config, env }) => {
  // The query would be drawn, and may be the rest of a password.
  if (env.masked) return bell(state);
  return show(state, {
    items: itemsOf(keymapOf(state, config), env.columns),
    query: newQuery(''),
    selected: 0,
    config,
  });
};

export const COMMANDS = { 'show-keys': showKeys };
