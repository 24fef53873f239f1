/** Moving through the history, and taking words from it. */
import { askHost, insert, replace, setLine, undoSteps } from '../changes.js';
import { keymapOf } from '../config.js';
import type { Environment } from '../contract.js';
import { bell, emit } from '../effects.js';
import { carryField } from '../fields.js';
import { advance, countGraphemes, floor } from '../graphemes.js';
import { parkedAt, withParked } from '../parked.js';
import { bufferOf, DRAFT, isTyped, moveTo, remember } from '../state.js';
import type { Call, Command, EditorState } from '../state.js';
import { rowEnd, rowStart } from '../text.js';

/** The text at a position, with any edits that were made to it at this prompt. */
export function textAt(state: EditorState, position: number, { recall }: Environment): string | undefined {
  if (position === state.position) return state.text;
  return parkedAt(state.parked, position)?.text ?? recall.lineAt(position);
}

/** True if the line is an entry of the history, as that was recorded. */
export function isRecalled({ text, position }: EditorState, { recall }: Environment): boolean {
  return position !== DRAFT && recall.lineAt(position) === text;
}

/** Shows the line at a position, if there is one, and parks the line that it replaces. */
export function show(state: EditorState, position: number, env: Environment): EditorState | undefined {
  if (position === state.position) return state;
  const text = textAt(state, position, env);
  if (text === undefined) return undefined;
  const buffer = bufferOf(parkedAt(state.parked, position) ?? { text, cursor: 0 });
  const kept = isTyped(state) ? bufferOf(state) : undefined;
  const parked = withParked(state.parked, state.position, kept);
  return { ...state, ...buffer, cursor: text.length, mark: 0, joining: false, position, parked };
}

export function withInHook(state: EditorState, { hooks }: Environment): EditorState {
  return hooks.in ? askHost(state, () => hooks.in?.(state.text)) : state;
}

/** Shows the line at a position, and places the cursor as the keymap does. */
function visit(state: EditorState, position: number, { config, env }: Call): EditorState {
  if (position === state.position) return bell(state);
  // getline loads a line afresh each time. Readline keeps its edits.
  const forgets = keymapOf(state, config).name === 'getline' && state.position !== DRAFT;
  const next = show(forgets ? { ...state, done: undefined } : state, position, env);
  if (!next) return bell(state);
  if (state.commandMode && position !== DRAFT) return withInHook(moveTo(next, 0), env);
  const keepsPoint = config.historyPreservePoint && state.cursor < state.text.length;
  return withInHook(keepsPoint ? moveTo(next, floor(next.text, state.cursor)) : next, env);
}

/** The column that repeated moves up and down keep to. */
const goalColumn = carryField<number>();

/** Moves `count` rows down, or up if it is negative. Undefined if there is no row in that direction. */
export function changeRow(state: EditorState, call: Call): EditorState | undefined {
  let { count } = call;
  const { text } = state;
  let start = rowStart(state);
  if (count < 0 ? start === 0 : !text.includes('\n', start)) return undefined;
  const column = goalColumn.get(call) ?? countGraphemes(text.slice(start, state.cursor));
  for (; count < 0 && start > 0; count++) start = rowStart({ text, cursor: start - 1 });
  for (; count > 0 && text.includes('\n', start); count--) start = text.indexOf('\n', start) + 1;
  const cursor = Math.min(advance(text, start, column), rowEnd({ text, cursor: start }));
  return goalColumn.set(moveTo(state, cursor), column);
}

export const nextEntry: Command = (state, call) => {
  const { start, end } = call.env.recall;
  if (call.count === 0) return state;
  const position = Math.max(start, Math.min(state.position, end) + call.count);
  return visit(state, position < end ? position : DRAFT, call);
};

export const nextHistory: Command = (state, call) => changeRow(state, call) ?? nextEntry(state, call);

export const beginningOfHistory: Command = (state, call) => nextEntry(state, { ...call, count: -Infinity });

export const endOfHistory: Command = (state, call) =>
  state.position === DRAFT ? state : visit(state, DRAFT, call);

/** Goes to the entry that the argument counts to, from the newest if it is negative. */
export const fetchHistory: Command = (state, call) => {
  const { count, explicit, env } = call;
  const { start, end } = env.recall;
  if (!explicit) return beginningOfHistory(state, call);
  // Counting from the oldest needs the whole history. Reading its first line makes the key wait for that.
  if (count > 0) env.recall.lineAt(start);
  const position = count < 0 ? end + count : start + count - 1;
  return position >= start && position < end ? visit(state, position, call) : bell(state);
};

export const operateAndGetNext: Command = (state, { count, explicit, env }) => {
  const nextPosition = explicit ? env.recall.start + count - 1 : state.position + 1;
  return emit(remember(state, { nextPosition }), { type: 'accept' });
};

/** A word of an earlier line: by its number, from the end if that is negative, or else the last. */
export function earlierWord(
  { position }: EditorState,
  env: Environment,
  number: number | undefined,
  skipped = 0,
): string | undefined {
  const line = env.recall.lineAt(Math.min(position, env.recall.end) - 1 - skipped);
  if (line === undefined) return undefined;
  return env.tokenize(line).at(number === undefined ? -1 : number < 0 ? number - 1 : number);
}

function insertWord(state: EditorState, word: string | undefined): EditorState {
  if (!word) return bell(state);
  return { ...replace(state, state.cursor, state.cursor, word), mark: state.cursor };
}

export const yankNthArg: Command = (state, { count, env }) =>
  insertWord(state, earlierWord(state, env, count));

const lastArgument = carryField<{
  word: number | undefined;
  step: number;
  skipped: number;
  inserted: boolean;
}>();

/** Called again, it swaps the word for that of the line before. A negative argument reverses the direction. */
export const yankLastArg: Command = (state, call) => {
  const { count, explicit, env } = call;
  const last = lastArgument.get(call);
  let [word, step, skipped] = [explicit ? count : undefined, 1, 0];
  if (last) {
    if (last.inserted) state = { ...undoSteps(state, 1), undone: undefined };
    word = last.word;
    step = count < 0 ? -last.step : last.step;
    skipped = Math.max(0, last.skipped + step);
  }
  const text = earlierWord(state, env, word, skipped);
  return lastArgument.set(insertWord(state, text), { word, step, skipped, inserted: !!text });
};

/** Expands the text before `end`, and leaves the cursor after the result. */
function expandUpTo(state: EditorState, end: number, env: Environment): EditorState {
  const { status, text } = env.expand(state.text.slice(0, end));
  if (status === 'unchanged') return state;
  if (status === 'error') return bell(state);
  return setLine(state, { text: text + state.text.slice(end), cursor: text.length });
}

export const historyExpandLine: Command = (state, { env }) => expandUpTo(state, state.text.length, env);

export const magicSpace: Command = (state, { env }) => insert(expandUpTo(state, state.cursor, env), ' ');
