/** Moving through the history, and taking words from it. */
import { askHost, insert, replace, setLine, undoSteps } from '../changes.js';
import type { Surroundings } from '../contract.js';
import { advance, countGraphemes, floor } from '../graphemes.js';
import { bell, DRAFT, emit, keymapOf, moveTo, remember, sheetOf } from '../state.js';
import type { Call, Command, EditorState } from '../state.js';
import { rowEnd, rowStart } from '../text.js';

/** The text at a position, with any edits that were made to it at this prompt. */
export function textAt(state: EditorState, position: number, { recall }: Surroundings): string | undefined {
  if (position === state.position) return state.text;
  return state.parked.get(position)?.text ?? recall.lineAt(position);
}

/** Brings up the line at a position, if there is one, and parks the one that it replaces. */
export function show(state: EditorState, position: number, world: Surroundings): EditorState | undefined {
  if (position === state.position) return state;
  const text = textAt(state, position, world);
  if (text === undefined) return undefined;
  const parked = new Map(state.parked);
  const sheet = sheetOf(parked.get(position) ?? { text, cursor: 0 });
  parked.delete(position);
  if (state.position === DRAFT || state.done) parked.set(state.position, sheetOf(state));
  return { ...state, ...sheet, cursor: text.length, mark: 0, joining: false, position, parked };
}

export function withInHook(state: EditorState, { hooks }: Surroundings): EditorState {
  return hooks.in ? askHost(state, () => hooks.in?.(state.text)) : state;
}

/** Goes to a position, with the cursor where the keymap has it. */
function visit(state: EditorState, position: number, { config, world }: Call): EditorState {
  if (position === state.position) return bell(state);
  // getline loads a line afresh each time. Readline keeps its edits.
  const forgets = keymapOf(state, config) === 'getline' && state.position !== DRAFT;
  const next = show(forgets ? { ...state, done: undefined } : state, position, world);
  if (!next) return bell(state);
  if (state.commandMode && position !== DRAFT) return withInHook(moveTo(next, 0), world);
  const keepsPoint = config.historyPreservePoint && state.cursor < state.text.length;
  return withInHook(keepsPoint ? moveTo(next, floor(next.text, state.cursor)) : next, world);
}

/** Moves `count` rows down, or up if it is negative, unless the cursor is in the last of that way. */
function changeRow(state: EditorState, { count, streak }: Call): EditorState | undefined {
  const { text } = state;
  let start = rowStart(state);
  if (count < 0 ? start === 0 : !text.includes('\n', start)) return undefined;
  const column = streak?.type === 'column' ? streak.column : countGraphemes(text.slice(start, state.cursor));
  for (; count < 0 && start > 0; count++) start = rowStart({ text, cursor: start - 1 });
  for (; count > 0 && text.includes('\n', start); count--) start = text.indexOf('\n', start) + 1;
  const cursor = Math.min(advance(text, start, column), rowEnd({ text, cursor: start }));
  return { ...state, cursor, streak: { type: 'column', column } };
}

export const nextEntry: Command = (state, call) => {
  const { start, end } = call.world.recall;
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
  const { count, explicit, world } = call;
  const { start, end } = world.recall;
  if (!explicit) return beginningOfHistory(state, call);
  // Counting from the oldest needs all of them loaded, which this asks for.
  if (count > 0) world.recall.lineAt(start);
  const position = count < 0 ? end + count : start + count - 1;
  return position >= start && position < end ? visit(state, position, call) : bell(state);
};

export const operateAndGetNext: Command = (state, { count, explicit, world }) => {
  const nextPosition = explicit ? world.recall.start + count - 1 : state.position + 1;
  return emit(remember(state, { nextPosition }), { type: 'accept' });
};

/** A word of an earlier line: by its number, from the end if that is negative, or else the last. */
export function earlierWord(
  { position }: EditorState,
  world: Surroundings,
  number: number | undefined,
  skipped = 0,
): string | undefined {
  const line = world.recall.lineAt(Math.min(position, world.recall.end) - 1 - skipped);
  if (line === undefined) return undefined;
  return world.tokenize(line).at(number === undefined ? -1 : number < 0 ? number - 1 : number);
}

function insertWord(state: EditorState, word: string | undefined): EditorState {
  if (!word) return bell(state);
  return { ...replace(state, state.cursor, state.cursor, word), mark: state.cursor };
}

export const yankNthArg: Command = (state, { count, world }) =>
  insertWord(state, earlierWord(state, world, count));

/** Called again, it swaps the word for that of the line before. A negative argument turns it round. */
export const yankLastArg: Command = (state, { count, explicit, streak, world }) => {
  let [word, step, skipped] = [explicit ? count : undefined, 1, 0];
  if (streak?.type === 'last-argument') {
    if (streak.inserted) state = { ...undoSteps(state, 1), undone: undefined };
    word = streak.word;
    step = count < 0 ? -streak.step : streak.step;
    skipped = Math.max(0, streak.skipped + step);
  }
  const text = earlierWord(state, world, word, skipped);
  return {
    ...insertWord(state, text),
    streak: { type: 'last-argument', word, step, skipped, inserted: !!text },
  };
};

/** Expands the text before `end`, and leaves the cursor after the result. */
function expandUpTo(state: EditorState, end: number, world: Surroundings): EditorState {
  const { status, text } = world.expand(state.text.slice(0, end));
  if (status === 'unchanged') return state;
  if (status === 'error') return bell(state);
  return setLine(state, { text: text + state.text.slice(end), cursor: text.length });
}

export const historyExpandLine: Command = (state, { world }) => expandUpTo(state, state.text.length, world);

export const magicSpace: Command = (state, { world }) => insert(expandUpTo(state, state.cursor, world), ' ');
