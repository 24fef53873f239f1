/** vi's ways to move, and its text objects. */
import type { Line } from '../../editor/contract.js';
import { bell } from '../../editor/effects.js';
import { lineField, memoryField } from '../../editor/fields.js';
import { advance, after, before, floor } from '../../editor/graphemes.js';
import { isPrintable } from '../../editor/keys.js';
import { moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import {
  fieldStart,
  findChar,
  INDENT,
  isAt,
  nextField,
  NOT_SPACE,
  rowEnd,
  rowStart,
  skip,
  skipBack,
  SPACE,
  stride,
} from '../../editor/text.js';
import type { CharClass, Range, Stride } from '../../editor/text.js';

const WORD = /^[\p{L}\p{N}_]/u;
const PUNCTUATION = /^[^\p{L}\p{N}_ \t\n]/u;
const BRACKETS = ['()', '[]', '{}'];

const lastFind = memoryField<{ key: string; target: string }>('vi.find');
const marks = lineField<Readonly<Record<string, number>>>('vi.marks');

/** The kind of run that a character belongs to. With `big`, only spaces separate words. */
function classAt(text: string, index: number, big = false): CharClass {
  if (isAt(text, index, SPACE)) return SPACE;
  if (big) return NOT_SPACE;
  return isAt(text, index, WORD) ? WORD : PUNCTUATION;
}

const nextWord: Stride = (text, index) => skip(text, skip(text, index, classAt(text, index)), SPACE);

export const previousWord: Stride = (text, index) => {
  const end = skipBack(text, index, SPACE);
  return skipBack(text, end, classAt(text, before(text, end)));
};

function wordEnd(big: boolean): Stride {
  return (text, index) => {
    const start = skip(text, after(text, index), SPACE);
    return start === text.length ? start : before(text, skip(text, start, classAt(text, start, big)));
  };
}

/** As in Readline, a word motion on a capital letter goes by big words. */
export const isCapital = (key: string): boolean => /[A-Z]$/.test(key);

function striding(small: Stride, big: Stride): Command {
  return (state, { key, count }) => moveTo(state, stride(state, count, isCapital(key) ? big : small));
}

export const toNextWord = striding(nextWord, nextField);
export const toPreviousWord = striding(previousWord, fieldStart);
export const toWordEnd = striding(wordEnd(false), wordEnd(true));

export const toFirstPrint: Command = (state) => moveTo(state, skip(state.text, rowStart(state), INDENT));

export const toColumn: Command = (state, { count }) =>
  moveTo(state, Math.min(advance(state.text, rowStart(state), count - 1), rowEnd(state)));

/** The cursor's row as a line of its own, and the offset at which it starts. */
function rowOf(line: Line): Line & { start: number } {
  const start = rowStart(line);
  return { text: line.text.slice(start, rowEnd(line)), cursor: line.cursor - start, start };
}

/** Reads one character. Any other key cancels the command. */
export function readChar(
  state: EditorState,
  then: (state: EditorState, char: string) => EditorState,
): EditorState {
  return {
    ...state,
    capture: (next, { key }) => (isPrintable(key) || key === '\t' ? then(next, key) : bell(next)),
  };
}

function find(state: EditorState, key: string, target: string, { count, operand }: Call): EditorState {
  const { text, cursor, start } = rowOf(state);
  // For an operator the row ends in a space, so that `dt ` works on the last word too.
  const line = { text: operand && target === ' ' ? `${text} ` : text, cursor };
  const found = findChar(line, target, isCapital(key) ? -count : count);
  if (found === undefined) return bell(state);
  return moveTo(state, advance(state.text, start + found, key === 't' ? -1 : key === 'T' ? 1 : 0));
}

export const toChar: Command = (state, call) => {
  const { key } = call;
  if (key !== ';' && key !== ',') {
    return readChar(state, (next, target) => find(lastFind.set(next, { key, target }), key, target, call));
  }
  const last = lastFind.get(state);
  if (!last) return bell(state);
  const opposite = isCapital(last.key) ? last.key.toLowerCase() : last.key.toUpperCase();
  return find(state, key === ';' ? last.key : opposite, last.target, call);
};

/** The bracket that closes, or with a negative `step` opens, the pair around an offset. */
function unmatched(text: string, index: number, pair: string, step: 1 | -1): number | undefined {
  let depth = 1;
  for (index += step; index >= 0 && index < text.length; index += step) {
    if (text[index] === pair[0]) depth += step;
    else if (text[index] === pair[1]) depth -= step;
    if (depth === 0) return floor(text, index);
  }
  return undefined;
}

export const toMatch: Command = (state) => {
  const { text } = state;
  const index = skip(text, state.cursor, /^[^()[\]{}]/);
  const pair = BRACKETS.find((brackets) => brackets.includes(text[index] ?? ' '));
  const opens = text[index] === pair?.[0];
  // If the cursor is not on a bracket, only an opening bracket after it counts.
  const match = pair && (opens || index === state.cursor) && unmatched(text, index, pair, opens ? 1 : -1);
  return typeof match === 'number' ? moveTo(state, match) : bell(state);
};

export const setMark: Command = (state) =>
  readChar(state, (next, name) =>
    /^[a-z]$/.test(name) ? marks.set(next, { ...marks.get(next), [name]: next.cursor }) : bell(next),
  );

export const toMark: Command = (state) =>
  readChar(state, (next, name) => {
    const mark = name === '`' ? next.mark : marks.get(next)?.[name];
    return mark === undefined ? bell(next) : moveTo(next, floor(next.text, mark));
  });

function wordObject({ text, cursor }: Line, big: boolean, around: boolean): Range {
  const chars = classAt(text, cursor, big);
  const from = skipBack(text, cursor, chars);
  const to = skip(text, cursor, chars);
  if (!around) return { from, to };
  if (chars === SPACE) return { from, to: skip(text, to, classAt(text, to, big)) };
  return isAt(text, to, INDENT)
    ? { from, to: skip(text, to, INDENT) }
    : { from: skipBack(text, from, INDENT), to };
}

/** The offsets of the quotes around the cursor, or of the next pair. */
function quotes(line: Line, quote: string): (number | undefined)[] {
  const { text, cursor } = line;
  for (let open = text.indexOf(quote, rowStart(line)); open >= 0;) {
    const close = text.indexOf(quote, open + 1);
    if (close < 0) break;
    if (close >= cursor) return [floor(text, open), floor(text, close)];
    open = text.indexOf(quote, close + 1);
  }
  return [];
}

function brackets({ text, cursor }: Line, name: string): (number | undefined)[] {
  const pair = ['()b', '[]', '{}B', '<>'].find((names) => names.includes(name));
  if (!pair) return [];
  const open = text[cursor] === pair[0] ? cursor : unmatched(text, cursor, pair, -1);
  return open === undefined ? [] : [open, unmatched(text, open, pair, 1)];
}

/** What `iw`, `a"`, `i(` and their like stand for. */
export function textObject(line: Line, name: string, around: boolean): Range | undefined {
  if (name === 'w' || name === 'W') {
    const row = rowOf(line);
    const { from, to } = wordObject(row, name === 'W', around);
    return { from: row.start + from, to: row.start + to };
  }
  const [open, close] = '"\'`'.includes(name) ? quotes(line, name) : brackets(line, name);
  if (open === undefined || close === undefined) return undefined;
  return around ? { from: open, to: after(line.text, close) } : { from: after(line.text, open), to: close };
}
