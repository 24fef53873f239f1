/** The one-row text that narrows a panel. It is a line of its own, so the user's editing keys work in it. */
import type { EditorView, Environment, Ranking } from './contract.js';
import { callOf, dispatch, playOn, settle } from './dispatch.js';
import { floor } from './graphemes.js';
import { heldText, idle, INITIAL_STATE, NO_RECALL, type Call, type EditorState } from './state.js';
import { view } from './view.js';

type Context = Pick<Call, 'config' | 'env'>;

const MAX_LENGTH = 1000;

const NO_RANKING: Ranking = { entries: [], isDone: true, done: () => undefined, matchesIn: () => [] };

/** Without the history and the host, a key can do nothing but edit. */
function isolated(env: Environment): Environment {
  const host = { hooks: {}, canComplete: false, canEdit: false, isAnswer: false, indent: undefined };
  return { ...env, ...host, recall: NO_RECALL, suggest: () => '', rank: () => NO_RANKING };
}

function oneRow(text: string, room: number): string {
  return text.slice(0, floor(text, room)).replaceAll('\n', ' ');
}

export function newQuery(start: string): EditorState {
  const text = oneRow(start, MAX_LENGTH);
  return { ...INITIAL_STATE, text, cursor: text.length };
}

export function withPasted(query: EditorState, text: string, { config, env }: Context): EditorState {
  return config.paste(idle(query), callOf(query, oneRow(text, MAX_LENGTH - query.text.length), config, env));
}

/** `state` is that of the real line, which lends its keymap and its kills. */
export function withKey(
  query: EditorState,
  { memory }: EditorState,
  { key, config, env }: Call,
): EditorState {
  const alone = isolated(env);
  let next = playOn(dispatch({ ...query, memory }, key, config, alone), config, alone);
  // No timer runs for a query, and the panel takes the next key first. So the `j` of a bound `jk` is not held.
  if (heldText(next)) next = playOn(settle(next, config, alone), config, alone);
  if (next.text.length > MAX_LENGTH || next.text.includes('\n')) return query;
  return { ...next, overlay: undefined, playback: undefined, commandMode: false, effects: [] };
}

/** Shows the query in place of the line. */
export function queryView(query: EditorState, prompt: string, { config, env }: Context): Partial<EditorView> {
  const { text, cursor, selection } = view(query, config, isolated(env));
  return { prompt, text, cursor, selection };
}
