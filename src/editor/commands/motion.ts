/** Moving the cursor and the mark. */
import { bell } from '../effects.js';
import { advance, floor } from '../graphemes.js';
import { moveTo, type Command, type EditorState } from '../state.js';
import {
  byWords,
  fieldStart,
  findChar,
  nextField,
  rowEnd,
  rowStart,
  stride,
  type Reach,
  type Stride,
} from '../text.js';

export const forwardChar: Command = (state, { count }) => {
  const cursor = advance(state.text, state.cursor, count);
  return cursor !== state.cursor || count === 0 ? moveTo(state, cursor) : bell(state);
};

export function wordMotion(reach: Reach): Command {
  return (state, { count }) => moveTo(state, reach(state, count));
}

export const forwardWord = wordMotion(byWords);

/** getline stops one column short of the start of a line that begins with a space. */
const previousField: Stride = (text, index) => fieldStart(text, index) || Number(text.startsWith(' '));

export const forwardField = wordMotion((line, count) =>
  stride(line, Math.abs(count), count < 0 ? previousField : nextField),
);

export const beginningOfLine: Command = (state) => moveTo(state, rowStart(state));

export const endOfLine: Command = (state) => moveTo(state, rowEnd(state));

export const beginningOfText: Command = (state) => moveTo(state, 0);

export const endOfText: Command = (state) => moveTo(state, state.text.length);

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
