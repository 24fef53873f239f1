/** The open list. The line stays as it is until an entry is taken; the query is drawn in its place. */
import { replace, seal } from '../../editor/changes.js';
import { withInHook } from '../../editor/commands/history.js';
import type { EditorConfig } from '../../editor/config.js';
import type { Environment, Panel, Ranking } from '../../editor/contract.js';
import { ask, bell } from '../../editor/effects.js';
import { offerOf, sequenceName } from '../../editor/key-names.js';
import { ESCAPE } from '../../editor/keys.js';
import { clampIndex, listKey } from '../../editor/panel-keys.js';
import { newQuery, queryView, withKey, withPasted } from '../../editor/query.js';
import { isTyped, type Call, type Command, type EditorState } from '../../editor/state.js';
import { rowEnd, rowStart, type Range } from '../../editor/text.js';
import { forgetEntry, forgetting } from './forget.js';
import { itemsOf } from './items.js';
import { ALL, narrowingKeys, scopeAfter, type Scope } from './scopes.js';

/** How many entries are ranked at first. It grows when the selection gets there. */
const FIRST_LIMIT = 200;

interface List {
  readonly query: EditorState;
  readonly scope: Scope;
  readonly ranking: Ranking;
  readonly limit: number;
  readonly selected: number;
  /** The part of the line that an entry replaces. */
  readonly range: Range;
  readonly config: EditorConfig;
}

/** In a block that is being typed, the list works on the cursor's row, as a search does. */
const openList: Command = (state, { config, env }) => {
  if (env.masked) return bell(state);
  const range = isTyped(state)
    ? { from: rowStart(state), to: rowEnd(state) }
    : { from: 0, to: state.text.length };
  const query = newQuery(state.text.slice(range.from, range.to));
  return show(state, { ...rankedAnew({ query, scope: ALL }, env), range, config });
};

export const COMMANDS = { 'history-list': openList, 'forget-entry': forgetEntry };

function rankedAnew(
  { query, scope }: Pick<List, 'query' | 'scope'>,
  env: Environment,
  limit = FIRST_LIMIT,
  selected = 0,
): Omit<List, 'range' | 'config'> {
  return { query, scope, ranking: env.rank(query.text, limit, scope.runs), limit, selected };
}

function show(state: EditorState, list: List): EditorState {
  return {
    ...state,
    overlay: {
      key: (current, call) => handleKey(current, list, call),
      paste: (current, text, env) =>
        withQuery(current, list, withPasted(list.query, text, { ...list, env }), env),
      pick: (current, { label }, env) => take(current, list, label, env),
      view(current, env) {
        // In vi's command mode too, the list takes the keys of its insert mode.
        const typing = { ...current, commandMode: false };
        const hasEntries = list.ranking.entries.length > 0;
        const offer = hasEntries ? offerOf('forget-entry', 'Forget', typing, list.config) : undefined;
        const [key] = narrowingKeys(current, list.config);
        const tips = [
          key && `${sequenceName(key)}: ${scopeAfter(list.scope, env).name}`,
          offer && `${offer.keyName} forgets`,
        ].filter((tip) => tip !== undefined);
        return {
          ...queryView(list.query, 'history: ', { ...list, env }),
          panel: { ...panelOf(list, env), tips },
          offer,
        };
      },
    },
  };
}

function panelOf(list: List, env: Environment): Panel {
  const { ranking, limit, scope } = list;
  const { entries, isDone } = ranking;
  const selected = clampIndex(list.selected, entries);
  const count =
    entries.length > 0
      ? `${selected + 1} of ${entries.length}${entries.length < limit ? '' : '+'}`
      : 'No match';
  return {
    title: 'History',
    isList: true,
    items: itemsOf(ranking, env),
    selected,
    status: isDone ? count + scope.suffix : 'Searching…',
    isBusy: !isDone,
  };
}

function handleKey(state: EditorState, list: List, call: Call): EditorState {
  const { key, env } = call;
  const { name, step = searchStep(name) } = listKey(state, call);
  if (key === ESCAPE || name === 'abort') return { ...state, overlay: undefined };
  if (narrowingKeys(state, call.config).includes(list.query.prefix.join('') + key)) {
    const narrowed = { query: { ...list.query, prefix: [] }, scope: scopeAfter(list.scope, env) };
    return show(state, { ...list, ...rankedAnew(narrowed, env) });
  }
  if (key === '\t' || name === 'accept-line') {
    return onceRanked(state, list, (current, line) => take(current, list, line, env));
  }
  // With a selection in the query, the key cuts that.
  if (name === 'forget-entry' && !queryView(list.query, '', call).selection)
    return forgetSelected(state, list, env);
  if (step !== undefined) return onceRanked(state, list, (current) => move(current, list, step, env));
  return withQuery(state, list, withKey(list.query, state, call), env);
}

/** The keys that search move on, as they do in a search. */
function searchStep(name: string): number | undefined {
  if (name === 'history-list' || name.includes('reverse-search')) return 1;
  return name.includes('forward-search') ? -1 : undefined;
}

function withQuery(state: EditorState, list: List, query: EditorState, env: Environment): EditorState {
  const next = { ...list, query };
  return show(state, query.text === list.query.text ? next : { ...next, ...rankedAnew(next, env) });
}

/** Acts on the selected line of the final order, so that the speed of typing does not matter. */
function onceRanked(
  state: EditorState,
  list: List,
  act: (state: EditorState, line: string) => EditorState,
): EditorState {
  const { ranking, selected } = list;
  return ask(state, {
    hasNoTimeLimit: true,
    run: () => ranking.done(),
    apply(current) {
      const entry = ranking.entries[clampIndex(selected, ranking.entries)];
      // The list stays open, so that a second Enter cannot run the line from before.
      return entry ? act(show(current, list), entry.line) : bell(show(current, list));
    },
  });
}

function move(state: EditorState, list: List, step: number, env: Environment): EditorState {
  const { ranking, limit } = list;
  const selected = clampIndex(list.selected, ranking.entries) + step;
  const needsMore = selected >= limit && ranking.entries.length === limit;
  return show(state, {
    ...list,
    ...(needsMore
      ? rankedAnew(list, env, limit * 4, selected)
      : { selected: clampIndex(selected, ranking.entries) }),
  });
}

function take(state: EditorState, { range }: List, line: string, env: Environment): EditorState {
  const closed = { ...state, overlay: undefined, joining: false };
  return withInHook(seal(replace(closed, range.from, range.to, line)), env);
}

/** If a better match has taken the place of the one that the user saw, nothing is forgotten. */
function forgetSelected(state: EditorState, list: List, env: Environment): EditorState {
  const { ranking, limit, selected } = list;
  const seen = ranking.entries[selected]?.line;
  return onceRanked(state, list, (current, line) => {
    if (line !== (seen ?? line)) return bell(current);
    return forgetting(current, line, (next) =>
      show(next, { ...list, ...rankedAnew(list, env, limit, selected) }),
    );
  });
}
