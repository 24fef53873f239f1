/** `d`, `c` and `y`: each reads a motion or a text object, and works on the text that it covers. */
import { checkedCount } from '../../argument.js';
import { copy, kill } from '../../commands/killing.js';
import { bindingOf } from '../../config.js';
import { bell, hasRung } from '../../effects.js';
import { after, before } from '../../graphemes.js';
import { moveTo, type Call, type Command, type EditorState } from '../../state.js';
import { between, rowEnd, rowStart, skipBack, SPACE, type Range } from '../../text.js';
import { startInserting } from './modes.js';
import { isCapital, readChar, textObject } from './motions.js';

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

/** The text that a motion has covered, or nothing if it failed. */
function covered(start: number, moved: EditorState, name: string, operator: Operator): Range | undefined {
  const { text, cursor } = moved;
  const { from, to } = between(start, cursor);
  if (!name.endsWith('ward-char') && hasRung(moved)) return undefined;
  if (INCLUSIVE.test(name) && (cursor > start || name !== 'vi-char-search'))
    return { from, to: after(text, to) };
  if (operator !== changeRange || !/^vi-(next|forward)-/.test(name)) return { from, to };
  // `cw` leaves the space after the word.
  return { from, to: Math.max(skipBack(text, to, SPACE), after(text, from)) };
}

function wholeRow(state: EditorState, operator: Operator): Range {
  const from = rowStart(state);
  const to = rowEnd(state);
  if (operator !== deleteRange) return { from, to };
  return to < state.text.length
    ? { from, to: after(state.text, to) }
    : { from: before(state.text, from), to };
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
    if (key === first.key) return apply(next, wholeRow(next, operator));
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
    const count = checkedCount(first.count * (typed || 1));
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
