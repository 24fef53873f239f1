/** Searching the history as the text is typed, in Readline's way and in getline's. */
import type { Direction } from '../../../history/entry.js';
import { checkLength } from '../../changes.js';
import type { Surroundings } from '../../contract.js';
import { before, floor } from '../../graphemes.js';
import { isPrintable } from '../../keys.js';
import { bell, commandName, DRAFT, moveTo, remember } from '../../state.js';
import type { Call, Command, EditorState, IncrementalSearch } from '../../state.js';
import { byWords } from '../../text.js';
import { show, textAt, withInHook } from '../../commands/history.js';

const DIRECTIONS: Readonly<Record<string, Direction>> = {
  'reverse-search-history': 'backward',
  'forward-search-history': 'forward',
  'getline-reverse-search': 'backward',
  'getline-forward-search': 'forward',
};

const signOf = (direction: Direction): number => (direction === 'backward' ? -1 : 1);

export function searching(byLine: boolean): Command {
  return (state, { count }) => {
    const direction = count < 0 ? 'backward' : 'forward';
    return {
      ...state,
      search: { query: '', direction, failed: false, byLine, anchor: state.position, origin: state },
    };
  };
}

/** The nearest line from `from` on that holds the text, and is not the same as `shown`. */
function findLine(
  state: EditorState,
  { query, direction, byLine }: IncrementalSearch,
  from: number,
  world: Surroundings,
  shown?: string,
): EditorState | undefined {
  const { recall } = world;
  const backward = direction === 'backward';
  for (;;) {
    const found = recall.find(
      query,
      'substring',
      direction,
      Math.min(from, recall.sharedEnd),
      recall.sharedEnd,
    );
    if (found === undefined && (backward || byLine || state.position === DRAFT)) return undefined;
    const position = found ?? DRAFT;
    const text = textAt(state, position, world) ?? '';
    const offset = backward && !byLine ? text.lastIndexOf(query) : text.indexOf(query);
    const next = offset >= 0 && text !== shown ? show(state, position, world) : undefined;
    if (next) return moveTo(next, floor(text, offset));
    if (found === undefined) return undefined;
    from = found + signOf(direction);
  }
}

/** Where getline looks for a longer text: from the match, or from the anchor while there is none. */
function resumeAt({ search, position }: EditorState): number {
  return search?.query === '' ? search.anchor : position;
}

/** Looks for the text from the match that is shown, or with `further` from just past it. */
function seek(
  state: EditorState,
  search: IncrementalSearch,
  further: boolean,
  world: Surroundings,
): EditorState {
  const { text, position } = state;
  const cursor = search.exhausted ? 0 : state.cursor;
  const { query, direction, byLine } = search;
  const sign = signOf(direction);
  let found: EditorState | undefined;
  if (byLine) found = findLine(state, search, further ? position + sign : resumeAt(state), world);
  else {
    const start = further ? cursor + sign : cursor;
    const offset = sign > 0 ? text.indexOf(query, start) : start < 0 ? -1 : text.lastIndexOf(query, start);
    if (offset >= 0) found = moveTo(state, offset);
    else found = findLine(state, search, position + sign, world, position === DRAFT ? undefined : text);
  }
  if (found) return { ...found, search: { ...search, failed: false, exhausted: false, absent: false } };
  return bell({
    ...state,
    search: { ...search, failed: true, exhausted: !byLine && sign < 0, absent: !further },
  });
}

export function extendSearch(
  state: EditorState,
  search: IncrementalSearch,
  text: string,
  world: Surroundings,
): EditorState {
  checkLength(search.query.length + text.length);
  if (!text) return state;
  const longer = { ...search, query: search.query + text };
  return search.absent ? bell({ ...state, search: longer }) : seek(state, longer, false, world);
}

/** The line as it was before the search. */
function restored(state: EditorState, { origin }: IncrementalSearch): EditorState {
  const { memory, playback, macroWork, effects } = state;
  return { ...origin, memory, playback, macroWork, effects };
}

function shorten(state: EditorState, search: IncrementalSearch, world: Surroundings): EditorState {
  if (!search.query) return bell(state);
  const query = search.query.slice(0, before(search.query, search.query.length));
  const shorter = { ...search, query, failed: false, absent: false };
  if (!search.byLine) return query ? seek(state, shorter, false, world) : { ...state, search: shorter };
  if (!query) {
    const anchor = search.direction === 'backward' ? DRAFT : search.origin.position;
    return { ...restored(state, search), search: { ...shorter, anchor } };
  }
  const found = findLine(state, shorter, search.anchor, world);
  return found ? { ...found, search: shorter } : bell({ ...state, search: { ...shorter, failed: true } });
}

function again(
  state: EditorState,
  search: IncrementalSearch,
  direction: Direction,
  world: Surroundings,
): EditorState {
  const query = search.query || state.memory.incrementalQuery;
  const turned = { ...search, direction };
  if (!query) return { ...state, search: turned };
  const further = search.query !== '' && (search.byLine || direction === search.direction);
  const next = seek(state, { ...turned, query }, further, world);
  return { ...next, search: next.search && { ...next.search, anchor: next.position } };
}

export function endSearch(state: EditorState, world: Surroundings): EditorState {
  const incrementalQuery = state.search?.query || state.memory.incrementalQuery;
  const cursor = state.search?.exhausted ? 0 : state.cursor;
  return withInHook(remember({ ...state, cursor, search: undefined }, { incrementalQuery }), world);
}

/** Handles a key of the search's own. Any other ends the search, and then does its usual job. */
export function searchKey(
  state: EditorState,
  search: IncrementalSearch,
  call: Call,
): EditorState | undefined {
  const { key, config, world } = call;
  if (isPrintable(key)) return extendSearch(state, search, key, world);
  if (key === '\x7f' || key === '\b') return shorten(state, search, world);
  const name = commandName(state, call) ?? '';
  const direction = DIRECTIONS[name];
  if (direction) return again(state, search, direction, world);
  if (name === 'abort') return restored(state, search);
  // In getline, Ctrl+J submits the line.
  if (config.isearchTerminators.includes(key) && !(search.byLine && key === '\n'))
    return endSearch(state, world);
  if (search.byLine || (key !== '\x17' && key !== '\x19')) return undefined;

  // Ctrl+W adds the rest of the word to the search text, and Ctrl+Y the rest of the line.
  const cursor = state.cursor + search.query.length;
  const end = key === '\x17' ? byWords({ text: state.text, cursor }, 1) : undefined;
  return extendSearch(state, search, state.text.slice(cursor, end), world);
}
