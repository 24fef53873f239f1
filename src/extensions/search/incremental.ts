/** Searches the history while the text is typed, in Readline's way or in getline's. */
import { show, textAt, withInHook } from '../../editor/commands/history.js';
import { bindingOf, type Variables } from '../../editor/config.js';
import type { EditorView, Environment } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import { memoryField } from '../../editor/fields.js';
import { beforeSign, ceiling, floor } from '../../editor/graphemes.js';
import { isPrintable } from '../../editor/keys.js';
import { DRAFT, moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import { between, byWords } from '../../editor/text.js';
import type { Direction } from '../../history/entry.js';
import { checkLength } from '../../history/limits.js';
import { directionOf, matchFor, offsetIn, signOf } from './matching.js';

interface Search {
  readonly query: string;
  readonly direction: Direction;
  readonly failed: boolean;
  /** True once it has run past the oldest line, which leaves Readline's cursor at the start. */
  readonly exhausted?: boolean;
  /** True if no further line holds the query, so that a longer query need not be looked for. */
  readonly absent?: boolean;
  /** True for getline's search, which goes by whole lines, and goes back to newer ones on Backspace. */
  readonly byLine: boolean;
  /** The position from which getline searches again after Backspace. */
  readonly anchor: number;
  /** The state that aborting restores. */
  readonly origin: EditorState;
  readonly variables: Variables;
}

/** The commands that start this search. While it is open, they go to the next match. */
const SEARCH_COMMAND = /^(?:getline-)?(?:reverse|forward)-search/;

const lastQuery = memoryField<string>('search.incremental');

export function incrementalSearch({ byLine }: { byLine: boolean }): Command {
  return (state, { count, config }) =>
    open(state, {
      query: '',
      direction: directionOf(count),
      failed: false,
      byLine,
      anchor: state.position,
      origin: state,
      variables: config,
    });
}

function open(state: EditorState, search: Search): EditorState {
  return {
    ...state,
    overlay: {
      isSearch: true,
      key: (current, call) => handleKey(current, search, call),
      close: (current, env) => accept(current, search, env),
      cancel: (current) => restore(current, search),
      paste: (current, text, env) => extend(current, search, text, env),
      view: (current, env) => viewOf(current, search, env),
    },
  };
}

function handleKey(state: EditorState, search: Search, call: Call): EditorState | undefined {
  const { key, config, env } = call;
  if (isPrintable(key)) return extend(state, search, key, env);
  if (key === '\x7f' || key === '\b') return shorten(state, search, env);
  const name = bindingOf(state, call)?.name ?? '';
  if (SEARCH_COMMAND.test(name))
    return again(state, search, name.includes('reverse') ? 'backward' : 'forward', env);
  if (name === 'abort') return restore(state, search);
  // In getline, Ctrl+J submits the line.
  if (config.isearchTerminators.includes(key) && !(search.byLine && key === '\n'))
    return accept(state, search, env);
  if (search.byLine || (key !== '\x17' && key !== '\x19')) return undefined;

  // Ctrl+W adds the rest of the word to the query, and Ctrl+Y the rest of the line.
  const cursor = state.cursor + search.query.length;
  const end = key === '\x17' ? byWords({ text: state.text, cursor }, 1) : undefined;
  return extend(state, search, state.text.slice(cursor, end), env);
}

function viewOf({ text, cursor }: EditorState, search: Search, { masked }: Environment): Partial<EditorView> {
  const { query, direction, failed, variables } = search;
  const name = `${failed ? 'failed ' : ''}${direction === 'backward' ? 'reverse-' : ''}i-search`;
  const atCursor = text.slice(cursor, cursor + query.length);
  const matches = query !== '' && offsetIn(atCursor, query, 'forward', variables) === 0;
  return {
    prompt: `(${name})\`${masked ? '' : query}': `,
    marked: matches ? between(cursor, ceiling(text, cursor + query.length)) : undefined,
  };
}

function extend(state: EditorState, search: Search, text: string, env: Environment): EditorState {
  checkLength(search.query.length + text.length);
  if (!text) return state;
  const query = search.query + text;
  return search.absent
    ? bell(open(state, { ...search, query }))
    : open(...seek(state, search, query, false, env));
}

function shorten(state: EditorState, search: Search, env: Environment): EditorState {
  if (!search.query) return bell(state);
  const query = search.query.slice(0, beforeSign(search.query, search.query.length));
  const shorter = { ...search, query, failed: false, absent: false };
  if (!search.byLine) return query ? open(...seek(state, search, query, false, env)) : open(state, shorter);
  if (!query) {
    const anchor = search.direction === 'backward' ? DRAFT : search.origin.position;
    return open(restore(state, search), { ...shorter, anchor });
  }
  const found = findLine(state, shorter, search.anchor, env);
  return found ? open(found, shorter) : bell(open(state, { ...shorter, failed: true }));
}

/** The search key was pressed again. With no query yet, it takes that of the last search. */
function again(state: EditorState, search: Search, direction: Direction, env: Environment): EditorState {
  const query = search.query || lastQuery.get(state);
  const turned = { ...search, direction };
  if (!query) return open(state, turned);
  const further = search.query !== '' && (search.byLine || direction === search.direction);
  const [next, result] = seek(state, turned, query, further, env);
  return open(next, { ...result, anchor: next.position });
}

function accept(state: EditorState, { query, exhausted }: Search, env: Environment): EditorState {
  const closed = { ...state, cursor: exhausted ? 0 : state.cursor, overlay: undefined };
  return withInHook(query ? lastQuery.set(closed, query) : closed, env);
}

/** The line as it was before the search. */
function restore(state: EditorState, { origin }: Search): EditorState {
  const { memory, playback, playbackWork, effects } = state;
  return { ...origin, memory, playback, playbackWork, effects };
}

/** Looks for a new query from the match that is shown, or with `further` from just past it. */
function seek(
  state: EditorState,
  previous: Search,
  query: string,
  further: boolean,
  env: Environment,
): [EditorState, Search] {
  const search = { ...previous, query };
  const { text, position } = state;
  const sign = signOf(search.direction);
  let found: EditorState | undefined;
  if (search.byLine) {
    const shown = previous.query === '' ? search.anchor : position;
    found = findLine(state, search, further ? position + sign : shown, env);
  } else {
    const start = (search.exhausted ? 0 : state.cursor) + (further ? sign : 0);
    const offset = offsetIn(text, query, search.direction, search.variables, start);
    if (offset >= 0) found = moveTo(state, offset);
    else found = findLine(state, search, position + sign, env, position === DRAFT ? undefined : text);
  }
  if (found) return [found, { ...search, failed: false, exhausted: false, absent: false }];
  return [bell(state), { ...search, failed: true, exhausted: !search.byLine && sign < 0, absent: !further }];
}

/** The nearest line from `from` on that holds the query, and is not the same as `shown`. */
function findLine(
  state: EditorState,
  { query, direction, byLine, variables }: Search,
  from: number,
  env: Environment,
  shown?: string,
): EditorState | undefined {
  const { recall } = env;
  for (;;) {
    const found = recall.find(
      query,
      matchFor('substring', variables),
      direction,
      Math.min(from, recall.sharedEnd),
      recall.sharedEnd,
    );
    if (found === undefined && (direction === 'backward' || byLine || state.position === DRAFT))
      return undefined;
    const position = found ?? DRAFT;
    const text = textAt(state, position, env) ?? '';
    const offset = offsetIn(text, query, byLine ? 'forward' : direction, variables);
    const next = offset >= 0 && text !== shown ? show(state, position, env) : undefined;
    if (next) return moveTo(next, floor(text, offset));
    if (found === undefined) return undefined;
    from = found + signOf(direction);
  }
}
