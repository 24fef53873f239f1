/** Moving the cursor, and taking a suggestion by moving into it. */
import { insert, seal } from '../changes.js';
import type { Line, Surroundings } from '../contract.js';
import { advance, floor } from '../graphemes.js';
import { bell, DRAFT, moveTo, type Command, type EditorState } from '../state.js';
import { byWords, fieldStart, findChar, nextField, rowEnd, rowStart, stride, type Stride } from '../text.js';

export function suggestionFor(state: EditorState, world: Surroundings): string {
  const { text, cursor, commandMode, position, done } = state;
  const isTyping = cursor === text.length && !commandMode && (position === DRAFT || done !== undefined);
  return isTyping && !world.masked ? world.suggest(text) : '';
}

/** Takes the suggestion up to the offset that `reach` picks in the suggested line. */
function takeSuggestion(
  state: EditorState,
  world: Surroundings,
  reach = (line: Line): number => line.text.length,
): EditorState | undefined {
  const suggestion = suggestionFor(state, world);
  if (!suggestion) return undefined;
  const end = reach({ text: state.text + suggestion, cursor: state.cursor });
  return seal(insert(state, suggestion.slice(0, end - state.cursor)));
}

export const forwardChar: Command = (state, { count, world }) => {
  const cursor = advance(state.text, state.cursor, count);
  if (cursor !== state.cursor || count === 0) return moveTo(state, cursor);
  return (count > 0 && takeSuggestion(state, world)) || bell(state);
};

function wordMotion(reach: (line: Line, count: number) => number): Command {
  return (state, { count, world }) =>
    (count > 0 && takeSuggestion(state, world, (line) => reach(line, count))) ||
    moveTo(state, reach(state, count));
}

export const forwardWord = wordMotion(byWords);

/** getline stops one column short of the start of a line that begins with a space. */
const previousField: Stride = (text, index) => fieldStart(text, index) || Number(text.startsWith(' '));

export const forwardField = wordMotion((line, count) =>
  stride(line, Math.abs(count), count < 0 ? previousField : nextField),
);

export const beginningOfLine: Command = (state) => moveTo(state, rowStart(state));

export const endOfLine: Command = (state, { world }) =>
  takeSuggestion(state, world) ?? moveTo(state, rowEnd(state));

export const characterSearch: Command = (state, { count }) => ({
  ...state,
  capture: (next, { key }) => {
    const cursor = findChar(next, key, count);
    return cursor === undefined ? bell(next) : moveTo(next, cursor);
  },
});

export const setMark: Command = (state, { count, explicit }) => {
  const mark = explicit ? count : state.cursor;
  return mark < 0 || mark > state.text.length ? bell(state) : { ...state, mark };
};

export function markOf({ text, mark }: EditorState): number {
  return floor(text, mark);
}

export const exchangePointAndMark: Command = (state, { config }) => ({
  ...state,
  cursor: markOf(state),
  mark: state.cursor,
  regionActive: config.enableActiveRegion,
});
