/** Searches whose text is known before they start: it was typed at a prompt, or is the start of the line. */
import { changeRow, nextEntry, show, withInHook } from '../../editor/commands/history.js';
import { bindingOf } from '../../editor/config.js';
import type { Environment } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import { carryField, lineField, memoryField } from '../../editor/fields.js';
import { beforeSign } from '../../editor/graphemes.js';
import { isPrintable } from '../../editor/keys.js';
import { moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import { fieldStart } from '../../editor/text.js';
import type { Direction } from '../../history/entry.js';
import { checkLength } from '../../history/limits.js';
import type { Match } from '../../history/list/match.js';
import { directionOf, matchFor, offsetIn, signOf, type Anchoring } from './matching.js';

interface Query {
  readonly prompt: string;
  readonly text: string;
  readonly direction: Direction;
}

const lastQuery = memoryField<Query>('search.plain');
/** The position of the last match, from which the next search continues. */
const lastMatch = lineField<number>('search.match');
export const repeatedSearch = carryField<{ text: string; found: boolean }>();

/** Shows the next line past `from` that matches, and is not the same as `shown`. */
function showMatch(
  state: EditorState,
  text: string,
  match: Match,
  direction: Direction,
  env: Environment,
  from = state.position,
  shown?: string,
): EditorState | undefined {
  const { recall } = env;
  let position: number | undefined = Math.min(from, recall.end);
  do position = recall.find(text, match, direction, position + signOf(direction), recall.end);
  while (position !== undefined && shown !== undefined && recall.lineAt(position) === shown);
  return position === undefined ? undefined : show(state, position, env);
}

/** Searches for the text before the cursor. When repeated, it keeps the same text. */
export function historySearch(anchoring: Anchoring): Command {
  return (state, call) => {
    const { count, config, env } = call;
    const match = matchFor(anchoring, config);
    const previous = repeatedSearch.get(call);
    const text = previous?.text ?? state.text.slice(0, state.cursor);
    let found = previous?.found ?? false;
    let next = text ? state : nextEntry(state, call);
    for (let left = text ? Math.abs(count) : 0; left > 0; left--) {
      const skipped = found ? next.text : undefined;
      const shown = showMatch(next, text, match, directionOf(count), env, next.position, skipped);
      if (!shown) {
        next = bell(next);
        break;
      }
      next = anchoring === 'prefix' ? moveTo(shown, text.length) : shown;
      found = true;
    }
    if (text && next.position !== state.position) next = withInHook(next, env);
    return repeatedSearch.set(next, { text, found });
  };
}

/** As in zsh: Up and Down move within a block first, and a match has the cursor at its end. */
export const rowOrPrefixSearch: Command = (state, call) => {
  const moved = repeatedSearch.get(call)?.text ? undefined : changeRow(state, call);
  if (moved) return moved;
  const next = historySearch('prefix')(state, call);
  return next.position === state.position ? next : moveTo(next, next.text.length);
};

function search(state: EditorState, query: Query | undefined, { config, env }: Call): EditorState {
  if (!query) return bell(state);
  const anchored = query.text.startsWith('^');
  const text = query.text.slice(Number(anchored));
  const match = matchFor(anchored ? 'prefix' : 'substring', config);
  const found = showMatch(state, text, match, query.direction, env, lastMatch.get(state));
  if (!found) return bell(state);
  const next = lastMatch.set(found, found.position);
  if (state.commandMode) return withInHook(moveTo(next, 0), env);
  const cursor = Math.max(0, offsetIn(next.text, text, anchored ? 'forward' : query.direction, config));
  return withInHook({ ...next, cursor, mark: cursor + text.length, regionActive: true }, env);
}

export const askAndSearch: Command = (state, { count }) =>
  open(state, { prompt: ':', text: '', direction: directionOf(count) });

export const searchAgain: Command = (state, call) => {
  const query = lastQuery.get(state);
  return search(state, query && { ...query, direction: directionOf(call.count) }, call);
};

export const viSearch: Command = (state, { key }) =>
  key === '?'
    ? open(state, { prompt: '?', text: '', direction: 'forward' })
    : open(state, { prompt: '/', text: '', direction: 'backward' });

export const viSearchAgain: Command = (state, call) =>
  searchAgain(state, { ...call, count: call.key === 'N' ? 1 : -1 });

/** Shows the query in place of the line, while it is typed. */
function open(state: EditorState, query: Query): EditorState {
  return {
    ...state,
    overlay: {
      key: (current, call) => handleKey(current, query, call),
      paste: (current, text) => extend(current, query, text),
      view: () => ({ prompt: query.prompt, text: query.text, cursor: query.text.length }),
    },
  };
}

function extend(state: EditorState, query: Query, text: string): EditorState {
  checkLength(query.text.length + text.length);
  return open(state, { ...query, text: query.text + text });
}

function handleKey(state: EditorState, query: Query, call: Call): EditorState {
  const { key } = call;
  const { text } = query;
  const closed = { ...state, overlay: undefined };
  const cutAt = (end: number): EditorState => open(state, { ...query, text: text.slice(0, end) });
  switch (key) {
    case '\r':
    case '\n': {
      const wanted = text || lastQuery.get(state)?.text;
      const entered = wanted ? { ...query, text: wanted } : undefined;
      return search(lastQuery.set(lastMatch.set(moveTo(closed, 0), undefined), entered), entered, call);
    }
    case '\x07':
    case '\x1b':
      return closed;
    case '\x7f':
    case '\b':
      return text ? cutAt(beforeSign(text, text.length)) : closed;
    case '\x17':
    case '\x1b\x7f':
    case '\x1b[127;5u':
      return cutAt(fieldStart(text, text.length));
    case '\x15':
      return cutAt(0);
    default:
      if (isPrintable(key)) return extend(state, query, key);
      return bindingOf(state, call)?.name === 'abort' ? closed : bell(state);
  }
}
