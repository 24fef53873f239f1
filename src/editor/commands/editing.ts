/** Inserting, deleting and rearranging text. */
import { checkLength } from '../../history/limits.js';
import { askHost, insert, replace } from '../changes.js';
import { keymapOf } from '../config.js';
import { bell, emit } from '../effects.js';
import { carryField } from '../fields.js';
import { advance, after, before, beforeSign, ceiling, countGraphemes } from '../graphemes.js';
import { moveTo, type Call, type Command, type EditorState } from '../state.js';
import {
  alongRow,
  between,
  byWords,
  INDENT,
  rowStart,
  skip,
  skipBack,
  stride,
  TAB_STOP,
  type Reach,
} from '../text.js';
import { kill } from './killing.js';

export function repeated(text: string, count: number): string {
  checkLength(text.length * count);
  return text.repeat(Math.max(count, 0));
}

/** Inserts text, or in overwrite mode replaces as many characters of the row. */
export function type(state: EditorState, typed: string): EditorState {
  if (!state.overwrite) return insert(state, typed);
  const { text, cursor } = state;
  // An accent, or the rest of an emoji, joins the grapheme before it and takes no place of its own.
  const lead = text.slice(before(text, cursor), cursor);
  const covered = countGraphemes(lead + typed) - countGraphemes(lead);
  const end = cursor + typed.length;
  // In two edits, so that undo leaves the cursor where the typing began.
  return replace(replace(state, cursor, cursor, typed), end, alongRow(state, covered) + typed.length, '');
}

/** Where the last typed character ended. */
const typingEnd = carryField<number>();

export const selfInsert: Command = (state, call) => {
  const { key, count } = call;
  // The first half of an emoji may join the text after it, which moves the cursor. The second half must follow the first.
  const next = type(moveTo(state, typingEnd.get(call) ?? state.cursor), repeated(key, count));
  return key > '\x7f' ? typingEnd.set(next, next.cursor) : next;
};

export const quotedInsert: Command = (state, { count }) => ({
  ...state,
  capture: (next, { key }) => type(next, repeated(key, count)),
});

export function inserting(text: string): Command {
  return (state, { count }) => insert(state, repeated(text, count));
}

/** The host's `tab` hook takes the key, if there is one. */
export function tabHookOr(otherwise: Command): Command {
  return (state, call) => {
    const { hooks, promptWidth } = call.env;
    if (!hooks.tab) return otherwise(state, call);
    return askHost(state, () => hooks.tab?.(state.text, promptWidth, state.cursor));
  };
}

export const tabStop: Command = (state, { env }) => {
  const column = env.promptWidth + env.width(state.text.slice(rowStart(state), state.cursor));
  return insert(state, ' '.repeat(TAB_STOP - (column % TAB_STOP)));
};

/** With an argument, the text goes to the kill ring. */
function deleteTo(state: EditorState, end: number, call: Call): EditorState {
  if (end === state.cursor) return bell(state);
  if (call.explicit) return kill(state, end, call);
  const { from, to } = between(state.cursor, end);
  return replace(state, from, to, '');
}

export const deleteChar: Command = (state, call) =>
  deleteTo(state, advance(state.text, state.cursor, call.count), call);

export const backwardDeleteChar: Command = (state, call) => {
  const { text, cursor, overwrite } = state;
  const { count, config } = call;
  const end = count < 0 ? advance(text, cursor, -count) : stride(state, count, beforeSign);
  const next = deleteTo(state, end, call);
  const isInside = end < cursor && cursor < text.length;
  if (!overwrite || !isInside || keymapOf(state, config).name === 'getline') return next;
  // In Readline's overwrite mode, spaces keep the rest of the row in place.
  return moveTo(insert(next, ' '.repeat(countGraphemes(text.slice(ceiling(text, end), cursor)))), end);
};

/** The same command, but on an empty line it ends the input. */
export function endingInput(command: Command): Command {
  return (state, call) => (state.text || call.explicit ? command(state, call) : emit(state, { type: 'eof' }));
}

export const deleteHorizontalSpace: Command = (state) =>
  replace(state, skipBack(state.text, state.cursor, INDENT), skip(state.text, state.cursor, INDENT), '');

/** Drags the character before the cursor forward. At the end, it swaps the last two. */
export const transposeChars: Command = (state, { count }) => {
  const { text, cursor } = state;
  const atEnd = cursor === alongRow(state, 1);
  const to = atEnd ? before(text, cursor) : cursor;
  if (count === 0) return state;
  if (to === 0) return bell(state);
  const from = before(text, to);
  const rest = replace(state, from, to, '');
  const target = advance(rest.text, from, atEnd ? 1 : Math.max(count, 0));
  return replace(rest, target, target, text.slice(from, to));
};

/** Swaps the characters on both sides of the cursor, which stays between them. */
export const swapChars: Command = (state) => {
  const { text, cursor } = state;
  if (cursor === 0 || cursor === text.length) return bell(state);
  const from = before(text, cursor);
  const to = after(text, cursor);
  return moveTo(
    replace(state, from, to, text.slice(cursor, to) + text.slice(from, cursor)),
    from + to - cursor,
  );
};

/** Swaps the words before and after the cursor. `reach` says what a word is. */
export function transposing(reach: Reach): Command {
  return (state, { count }) => {
    const { text } = state;
    const words = (cursor: number, steps: number): number => reach({ text, cursor }, steps);
    const secondEnd = words(state.cursor, count);
    const second = words(secondEnd, -1);
    const first = words(second, -count);
    const firstEnd = words(first, 1);
    if (count === 0) return state;
    if (first === second || second < firstEnd) return bell(state);
    const half = replace(state, second, secondEnd, text.slice(first, firstEnd));
    return moveTo(replace(half, first, firstEnd, text.slice(second, secondEnd)), secondEnd);
  };
}

/** Converts letter by letter, and never one into several: `ß` stays. */
function recased(text: string, convert: (letter: string) => string): string {
  return text.replace(/\p{L}/gu, (letter) =>
    convert(letter).length === letter.length ? convert(letter) : letter,
  );
}

export const upperCase = (text: string): string => recased(text, (letter) => letter.toUpperCase());
export const lowerCase = (text: string): string => recased(text, (letter) => letter.toLowerCase());

export function capitalized(text: string): string {
  return lowerCase(text).replace(
    /([\p{L}\p{N}])([\p{L}\p{N}\p{M}]*)/gu,
    (_, first: string, rest: string) => upperCase(first) + rest,
  );
}

export function changingCase(convert: (text: string) => string): Command {
  return (state, { count }) => {
    const { from, to } = between(state.cursor, byWords(state, count));
    return replace(state, from, to, convert(state.text.slice(from, to)));
  };
}

/** With an argument, it uncomments a line that is commented. */
export const insertComment: Command = (state, { explicit, config: { commentBegin } }) => {
  const rows = state.text.split('\n');
  const removes = explicit && rows.every((row) => row.startsWith(commentBegin));
  const text = rows.map((row) => (removes ? row.slice(commentBegin.length) : commentBegin + row)).join('\n');
  return emit(replace(state, 0, state.text.length, text), { type: 'accept', force: true });
};
