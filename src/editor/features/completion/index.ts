/** Asking the host for candidates, and the menu of them. */
import { askHost, replace, seal } from '../../changes.js';
import type { Candidate, Completions } from '../../contract.js';
import { floor } from '../../graphemes.js';
import { ESCAPE } from '../../keys.js';
import { bell, commandName, emit, idle, sheetOf } from '../../state.js';
import type { Call, Command, CompletionStyle, EditorConfig, EditorState, OpenMenu } from '../../state.js';

const MENU_STEPS: Readonly<Record<string, number>> = {
  complete: 1,
  'getline-tab': 1,
  'menu-complete': 1,
  'menu-complete-backward': -1,
};

export function completing(style: CompletionStyle, otherwise: Command = bell): Command {
  return (state, call) =>
    call.world.canComplete && !call.config.disableCompletion
      ? emit({ ...state, streak: { type: 'complete', style } }, { type: 'complete' })
      : otherwise(state, call);
}

/** What Tab does: the host's hook if it has one, else completion if it has that. */
export function tab(otherwise: Command): Command {
  const complete = completing('prefix', otherwise);
  return (state, call) => {
    const { hooks, promptWidth } = call.world;
    return hooks.tab
      ? askHost(state, () => hooks.tab?.(state.text, promptWidth, state.cursor))
      : complete(state, call);
  };
}

function commonPrefix(texts: readonly string[], ignoreCase: boolean): string {
  const [first = ''] = texts;
  const fold = (char: string): string => (ignoreCase ? char.toLowerCase() : char);
  let length = first.length;
  for (const text of texts) {
    let same = 0;
    while (same < length && fold(text.charAt(same)) === fold(first.charAt(same))) same++;
    length = floor(text, same);
  }
  return first.slice(0, floor(first, length));
}

function select(state: EditorState, menu: OpenMenu, selected: number): EditorState {
  const base = { ...state, ...menu.base, joining: false };
  const candidate = menu.candidates[selected];
  return {
    ...(candidate ? seal(replace(base, menu.from, menu.to, candidate.text)) : base),
    menu: { ...menu, selected },
  };
}

export function offerCompletions(
  asked: EditorState,
  completions: Completions,
  config: EditorConfig,
): EditorState {
  const style = asked.streak?.type === 'complete' ? asked.streak.style : 'prefix';
  const state = { ...idle(asked), joining: false };
  const { from, to = state.cursor, items } = completions;
  const candidates = items.map((item): Candidate => (typeof item === 'string' ? { text: item } : item));
  const texts = candidates.map(({ text }) => text);
  if (texts.some((text) => typeof text !== 'string')) throw new TypeError('a completion needs a text');
  const put = (text: string): EditorState => seal(replace(state, from, to, text));
  const open = (base: EditorState, end: number, selected = -1): EditorState =>
    select(base, { candidates, selected, from, to: end, base: sheetOf(base) }, selected);

  if (texts.length === 0) return bell(state);
  if (style === 'list') return open(state, to);
  if (style === 'all' || texts.length === 1) return put(texts.join(' '));
  if (style !== 'prefix') return open(state, to, style === 'first' ? 0 : texts.length - 1);
  const prefix = commonPrefix(texts, config.completionIgnoreCase);
  if (prefix.length <= to - from) return open(state, to);
  return config.showAllIfAmbiguous ? open(put(prefix), from + prefix.length) : put(prefix);
}

/** Handles a key of the menu's own. Any other closes the menu, and then does its usual job. */
export function menuKey(state: EditorState, menu: OpenMenu, call: Call): EditorState | undefined {
  const { candidates, selected } = menu;
  const name = commandName(state, call) ?? '';
  if (name === 'abort') return { ...select(state, menu, -1), menu: undefined };
  if (call.key === ESCAPE || (name === 'accept-line' && selected >= 0)) return { ...state, menu: undefined };

  const arrow = /^\x1b[[O]([A-D])$/.exec(call.key)?.[1];
  const isVertical = arrow === 'A' || arrow === 'B';
  const sign = arrow ? (arrow === 'A' || arrow === 'D' ? -1 : 1) : MENU_STEPS[name];
  if (sign === undefined) return undefined;
  const { length } = candidates;
  if (selected < 0) return select(state, menu, sign > 0 ? 0 : length - 1);
  const columns = isVertical ? Math.max(1, call.world.menuColumns(candidates)) : 1;
  const next = selected + sign * columns;
  if (next >= 0 && next < length) return select(state, menu, next);
  // Past an edge, it comes in from the other one, in the same column.
  const top = selected % columns;
  return select(state, menu, sign > 0 ? top : top + Math.floor((length - 1 - top) / columns) * columns);
}
