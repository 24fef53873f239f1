/** `d`, `c` and `y`: each reads a motion or a text object, and works on the text that it covers. */
import { checkedCount } from '../../editor/argument.js';
import { replace } from '../../editor/changes.js';
import { copy, kill } from '../../editor/commands/killing.js';
import { bindingOf } from '../../editor/config.js';
import { bell, hasRung } from '../../editor/effects.js';
import { after, before } from '../../editor/graphemes.js';
import { moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import {
  alongRow,
  between,
  rowEnd,
  rowStart,
  skipBack,
  SPACE,
  stride,
  type Range,
} from '../../editor/text.js';
import { startInserting } from './modes.js';
import { isCapital, readChar, textObject, toFirstPrint } from './motions.js';

export type Operator = (state: EditorState, range: Range, call: Call) => EditorState;

export const deleteRange: Operator = (state, { from, to }, call) => kill(moveTo(state, from), to, call);

export const changeRange: Operator = (state, range, call) => startInserting(deleteRange(state, range, call));

export const yankRange: Operator = (state, { from, to }, call) =>
  from === to ? state : moveTo(copy(moveTo(state, from), to, call), state.cursor);

/** The commands that can follow an operator. */
const MOTION =
  /^(?:(?:back|for)ward-(?:char|word)|(?:beginning|end)-of-line|vi-(?:first-print|column|goto-mark|char-search|match|(?:next|prev|end|forward|backward)-(?:big)?word))$/;

/** The motions that take the character they land on, when they go forward. */
const INCLUSIVE = /^vi-(?:end-|char-search|match)/;

/** As far from `start` towards `goal` as the row goes. It reads only the text near them. */
function towards(text: string, start: number, goal: number): number {
  return (goal < start ? Math.max : Math.min)(goal, alongRow({ text, cursor: start }, goal - start));
}

/** The text that a motion has covered, or nothing if it failed. */
function covered(start: number, moved: EditorState, name: string, operator: Operator): Range | undefined {
  const { text, cursor } = moved;
  const { from, to } = between(start, cursor);
  if (name.endsWith('ward-char')) return between(start, towards(text, start, cursor));
  if (hasRung(moved)) return undefined;
  if (INCLUSIVE.test(name) && (cursor > start || name !== 'vi-char-search'))
    return { from, to: after(text, to) };
  // A range that ends at the start of a row leaves the line break before it.
  if (!/^vi-(next|forward)-/.test(name))
    return { from, to: from < to && text[to - 1] === '\n' ? before(text, to) : to };
  const wordEnd = skipBack(text, to, SPACE);
  // `cw` leaves the space after the word.
  if (operator === changeRange) return { from, to: Math.max(wordEnd, alongRow({ text, cursor: from }, 1)) };
  // `dw` stops at the end of the last word's row, but takes an empty row away.
  const limit = towards(text, Math.max(from, wordEnd), to);
  return { from, to: Math.min(to, Math.max(limit, after(text, from))) };
}

/** `dd`, `cc` and `yy`. Rows of a block are saved with a line break at the end, by which `p` knows them. */
function onRows(state: EditorState, operator: Operator, call: Call): EditorState {
  const { text } = state;
  const from = rowStart(state);
  const to = stride({ text, cursor: rowEnd(state) }, call.count - 1, (_, end) =>
    rowEnd({ text, cursor: after(text, end) }),
  );
  if (operator === changeRange || !text.includes('\n')) return operator(state, { from, to }, call);
  // The rows are copied from a text in which the last one has a line break too.
  const ended = `${text}\n`;
  const saved = { ...yankRange({ ...state, text: ended }, { from, to: after(ended, to) }, call), text };
  if (operator === yankRange) return saved;
  // The last row has no line break of its own, so it takes the one before it.
  return toFirstPrint(
    replace(saved, to < text.length ? from : before(text, from), after(text, to), ''),
    call,
  );
}

/** Reads what follows an operator. `typed` is the count that has been typed after it, or 0. */
function awaitMotion(state: EditorState, operator: Operator, first: Call, typed: number): EditorState {
  const start = state.cursor;
  const capture: Command = (next, call) => {
    const { key } = call;
    const apply = (at: EditorState, range: Range | undefined): EditorState =>
      range ? operator(moveTo(at, start), range, call) : bell(moveTo(at, start));

    if (/^\d$/.test(key) && (typed > 0 || key !== '0')) {
      return awaitMotion(next, operator, first, checkedCount(typed * 10 + Number(key)));
    }
    const count = checkedCount(first.count * (typed || 1));
    if (key === first.key) return onRows(next, operator, { ...call, count });
    if (key === 'i' || key === 'a') {
      const waiting = readChar(next, (at, name) => apply(at, textObject(at, name, key === 'a')));
      return { ...waiting, capturesCommand: true };
    }
    const name = bindingOf(next, call)?.name ?? '';
    const motion = call.config.keymaps['vi-command']?.bindings.get(key);
    if (!motion || !MOTION.test(name)) return bell(next);

    const finish = (moved: EditorState): EditorState => {
      const { capture: rest } = moved;
      if (rest) return { ...moved, capture: (at, last) => finish(rest(at, last)) };
      return apply(moved, covered(start, moved, name, operator));
    };
    // A motion fails by ringing, so the bell of an earlier key in a macro must not count.
    return finish(motion.run({ ...next, effects: [] }, { ...call, count, operand: true }));
  };
  return { ...state, capture, capturesCommand: true };
}

/** On a capital letter, an operator works to the end of the row. */
export function operating(operator: Operator): Command {
  return (state, call) =>
    isCapital(call.key)
      ? operator(state, { from: state.cursor, to: rowEnd(state) }, call)
      : awaitMotion(state, operator, call, 0);
}
