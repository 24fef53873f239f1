/** Searches that know their text before they start: it was typed at a prompt, or is the start of the line. */
import type { Direction } from '../../../history/entry.js';
import { checkLength } from '../../changes.js';
import type { Surroundings } from '../../contract.js';
import { before } from '../../graphemes.js';
import { isPrintable } from '../../keys.js';
import {
  bell,
  moveTo,
  remember,
  type Call,
  type Command,
  type EditorState,
  type Query,
} from '../../state.js';
import { fieldStart } from '../../text.js';
import { nextEntry, show, withInHook } from '../../commands/history.js';

type Match = 'substring' | 'prefix';

const directionOf = (count: number): Direction => (count < 0 ? 'backward' : 'forward');

/** Shows the next line past `from` that matches, and is not the same as `shown`. */
function showMatch(
  state: EditorState,
  text: string,
  match: Match,
  direction: Direction,
  world: Surroundings,
  { from = state.position, shown }: { from?: number; shown?: string },
): EditorState | undefined {
  const { recall } = world;
  let position: number | undefined = Math.min(from, recall.end);
  do
    position = recall.find(
      text,
      match,
      direction,
      position + (direction === 'backward' ? -1 : 1),
      recall.end,
    );
  while (position !== undefined && shown !== undefined && recall.lineAt(position) === shown);
  return position === undefined ? undefined : show(state, position, world);
}

/** Searches for the text before the cursor. Called again, it keeps to that text. */
export function historySearch(match: Match): Command {
  return (state, call) => {
    const { count, streak, world } = call;
    const goesOn = streak?.type === 'history-search';
    const text = goesOn ? streak.text : state.text.slice(0, state.cursor);
    let found = goesOn && streak.found;
    let next = text ? state : nextEntry(state, call);
    for (let left = text ? Math.abs(count) : 0; left > 0; left--) {
      const shown = showMatch(
        next,
        text,
        match,
        directionOf(count),
        world,
        found ? { shown: next.text } : {},
      );
      if (!shown) {
        next = bell(next);
        break;
      }
      next = match === 'prefix' ? moveTo(shown, text.length) : shown;
      found = true;
    }
    if (text && next.position !== state.position) next = withInHook(next, world);
    return { ...next, streak: { type: 'history-search', text, found } };
  };
}

function search(state: EditorState, query: Query | undefined, world: Surroundings): EditorState {
  if (!query) return bell(state);
  const anchored = query.text.startsWith('^');
  const text = query.text.slice(Number(anchored));
  const match = anchored ? 'prefix' : 'substring';
  const found = showMatch(state, text, match, query.direction, world, { from: state.lastMatch });
  if (!found) return bell(state);
  const next = { ...found, lastMatch: found.position };
  if (state.commandMode) return withInHook(moveTo(next, 0), world);
  const cursor =
    anchored || query.direction === 'forward' ? next.text.indexOf(text) : next.text.lastIndexOf(text);
  return withInHook({ ...next, cursor, mark: cursor + text.length, regionActive: true }, world);
}

export const askAndSearch: Command = (state, { count }) => ({
  ...state,
  query: { prompt: ':', text: '', direction: directionOf(count) },
});

export const searchAgain: Command = (state, { count, world }) => {
  const { plainQuery } = state.memory;
  return search(state, plainQuery && { ...plainQuery, direction: directionOf(count) }, world);
};

export const viSearch: Command = (state, { key }) => ({
  ...state,
  query:
    key === '?'
      ? { prompt: '?', text: '', direction: 'forward' }
      : { prompt: '/', text: '', direction: 'backward' },
});

export const viSearchAgain: Command = (state, call) =>
  searchAgain(state, { ...call, count: call.key === 'N' ? 1 : -1 });

export function extendQuery(state: EditorState, query: Query, text: string): EditorState {
  checkLength(query.text.length + text.length);
  return { ...state, query: { ...query, text: query.text + text } };
}

/** Handles a key at the search's prompt. */
export function queryKey(state: EditorState, query: Query, { key, world }: Call): EditorState {
  const { text } = query;
  const closed = { ...state, query: undefined };
  const cutAt = (end: number): EditorState => ({ ...state, query: { ...query, text: text.slice(0, end) } });
  switch (key) {
    case '\r':
    case '\n': {
      const wanted = text || state.memory.plainQuery?.text;
      const plainQuery = wanted ? { ...query, text: wanted } : undefined;
      return search(
        remember({ ...closed, cursor: 0, lastMatch: undefined }, { plainQuery }),
        plainQuery,
        world,
      );
    }
    case '\x07':
    case '\x1b':
      return closed;
    case '\x7f':
    case '\b':
      return text ? cutAt(before(text, text.length)) : closed;
    case '\x17':
    case '\x1b\x7f':
    case '\x1b[127;5u':
      return cutAt(fieldStart(text, text.length));
    case '\x15':
      return cutAt(0);
    default:
      return isPrintable(key) ? extendQuery(state, query, key) : bell(state);
  }
}
