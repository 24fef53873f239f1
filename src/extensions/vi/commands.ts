/** The commands that only vi has. Where two keys share one, as in Readline, the capital is the variant. */
import { insert, replace, seal } from '../../editor/changes.js';
import { lowerCase, repeated, upperCase } from '../../editor/commands/editing.js';
import { earlierWord } from '../../editor/commands/history.js';
import { justYanked, kill, killed, killingBack, yankPop } from '../../editor/commands/killing.js';
import { bell, emit } from '../../editor/effects.js';
import { after, before, countGraphemes } from '../../editor/graphemes.js';
import { moveTo, type Command, type EditorState } from '../../editor/state.js';
import { alongRow, between, rowEnd, rowStart } from '../../editor/text.js';
import { enterCommandMode, insertHere, repeatable, repeatChange, startInserting } from './modes.js';
import * as motions from './motions.js';
import { changeRange, deleteRange, operating, yankRange } from './operators.js';
import { startReplacing } from './replacing.js';

export { notingReplaced, restoringReplaced } from './replacing.js';

const MAX_STEPWISE_RUN = 100;

function ontoLastChar(state: EditorState): EditorState {
  return moveTo(state, before(state.text, state.cursor));
}

function deleting(sign: 1 | -1): Command {
  return (state, call) => {
    const end = alongRow(state, sign * call.count);
    return end === state.cursor ? bell(state) : kill(state, end, call);
  };
}

const substitute: Command = (state, call) => {
  const wholeRow = motions.isCapital(call.key);
  const range = wholeRow
    ? between(rowStart(state), rowEnd(state))
    : between(state.cursor, alongRow(state, call.count));
  return changeRange(state, range, call);
};

const changeChar: Command = (state, { count }) =>
  motions.readChar(state, (next, char) => {
    const { text, cursor } = next;
    const end = alongRow(next, count);
    if (end <= cursor) return bell(next);
    // In two edits, since undo leaves the cursor after the first.
    const first = replace(next, cursor, after(text, cursor), char);
    const rest = text.slice(after(text, cursor), end);
    const changed = replace(
      first,
      first.cursor,
      first.cursor + rest.length,
      repeated(char, countGraphemes(rest)),
    );
    return ontoLastChar(changed);
  });

/** As in Readline each letter is an undo step, but not in a long run: every step copies the line. */
const changeCase: Command = (state, { count }) => {
  const { from, to } = between(state.cursor, alongRow(state, count));
  const isStepwise = to - from <= MAX_STEPWISE_RUN;
  let { done } = state;
  const toggled = state.text.slice(from, to).replace(/\p{L}/gu, (removed, offset: number) => {
    const inserted = upperCase(removed) === removed ? lowerCase(removed) : upperCase(removed);
    if (isStepwise) done = { from: from + offset, removed, inserted, joined: false, below: done };
    return inserted;
  });
  if (state.text.startsWith(toggled, from)) return moveTo(state, to);
  const next = replace(state, from, to, toggled);
  return isStepwise ? { ...next, done } : next;
};

/** Puts whole rows below or above the cursor's, and moves to the first of them. An empty line has no row to keep. */
function putRows(state: EditorState, rows: string, below: boolean): EditorState {
  if (state.text === '') return moveTo(insert(seal(state), rows.slice(0, -1)), 0);
  const at = below ? rowEnd(state) : rowStart(state);
  const next = replace(seal(state), at, at, below ? `\n${rows.slice(0, -1)}` : rows);
  return moveTo(next, below ? at + 1 : at);
}

const put: Command = (state, call) => {
  const { key, count, inPlace } = call;
  const text = killed(state);
  const goesAfter = !inPlace && !motions.isCapital(key);
  if (!inPlace && text?.endsWith('\n'))
    return motions.toFirstPrint(putRows(state, repeated(text, count), goesAfter), call);
  if (goesAfter) state = moveTo(state, alongRow(state, 1));
  if (text === undefined) return bell(state);
  const next = insert(seal(state), repeated(text, count));
  return ontoLastChar(justYanked.set(next, { from: state.cursor, to: next.cursor }));
};

/** Swaps what was just put for the kill before it. */
const putOlder: Command = (state, call) =>
  justYanked.get(call) && state.commandMode ? ontoLastChar(yankPop(state, call)) : yankPop(state, call);

/** Appends a word of the previous line, counted from 1, and goes on inserting. */
const yankArgument: Command = (state, { count, explicit, env }) => {
  const word = earlierWord(state, env, explicit ? count - 1 : undefined);
  return word ? startInserting(insert(moveTo(state, alongRow(state, 1)), ` ${word}`)) : bell(state);
};

/** For commands whose name, and not their key, says whether they go by words or big words. */
function asKey(command: Command, key: string): Command {
  return (state, call) => command(state, { ...call, key });
}

export const COMMANDS = {
  'vi-movement-mode': enterCommandMode,
  'vi-insertion-mode': repeatable(insertHere),
  'vi-insert-beg': repeatable((state) => startInserting(state, rowStart(state))),
  'vi-append-mode': repeatable((state) => startInserting(state, alongRow(state, 1))),
  'vi-append-eol': repeatable((state) => startInserting(state, rowEnd(state))),
  'vi-replace': repeatable(startReplacing),
  'vi-eof-maybe': (state) => emit(state, { type: state.text ? 'accept' : 'eof' }),

  'vi-next-word': motions.toNextWord,
  'vi-prev-word': motions.toPreviousWord,
  'vi-end-word': motions.toWordEnd,
  'vi-forward-word': asKey(motions.toNextWord, 'w'),
  'vi-forward-bigword': asKey(motions.toNextWord, 'W'),
  'vi-backward-word': asKey(motions.toPreviousWord, 'b'),
  'vi-backward-bigword': asKey(motions.toPreviousWord, 'B'),
  'vi-end-bigword': asKey(motions.toWordEnd, 'E'),
  'vi-first-print': motions.toFirstPrint,
  'vi-column': motions.toColumn,
  'vi-char-search': motions.toChar,
  'vi-match': motions.toMatch,
  'vi-set-mark': motions.setMark,
  'vi-goto-mark': motions.toMark,

  'vi-delete': repeatable(deleting(1)),
  'vi-rubout': repeatable(deleting(-1)),
  'vi-delete-to': repeatable(operating(deleteRange)),
  'vi-change-to': repeatable(operating(changeRange)),
  'vi-yank-to': repeatable(operating(yankRange)),
  'vi-subst': repeatable(substitute),
  'vi-change-char': repeatable(changeChar),
  'vi-change-case': repeatable(changeCase),
  'vi-put': (state, call) => (killed(state) === undefined ? put : repeatable(put))(state, call),
  'vi-yank-pop': putOlder,
  'vi-yank-arg': repeatable(yankArgument),
  'vi-redo': repeatChange,
  'vi-unix-word-rubout': killingBack(motions.previousWord),
} satisfies Record<string, Command>;
