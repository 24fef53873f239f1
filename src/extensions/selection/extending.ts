/** The commands that move one end of the selection. */
import { changeRow } from '../../editor/commands/history.js';
import * as motion from '../../editor/commands/motion.js';
import { keymapOf } from '../../editor/config.js';
import { advance } from '../../editor/graphemes.js';
import { moveTo, reversed, type Command } from '../../editor/state.js';
import { selection } from './selection.js';

function extending(move: Command): Command {
  return (state, call) => {
    const { anchor = state.cursor, focus = state.cursor, carry = call.carry } = selection.get(call) ?? {};
    const moved = move(moveTo(state, focus), { ...call, carry });
    return selection.set(moved, { anchor, focus: moved.cursor, carry: moved.carry });
  };
}

const byChar: Command = (state, { count }) => moveTo(state, advance(state.text, state.cursor, count));

/** As far as the same key goes without Shift. */
const byWord: Command = (state, call) =>
  (keymapOf(state, call.config).name === 'getline' ? motion.forwardField : motion.forwardWord)(state, call);

const byRow: Command = (state, call) =>
  changeRow(state, call) ?? moveTo(state, call.count < 0 ? 0 : state.text.length);

export const EXTENDING: Readonly<Record<string, Command>> = {
  'select-backward-char': extending(reversed(byChar)),
  'select-forward-char': extending(byChar),
  'select-backward-word': extending(reversed(byWord)),
  'select-forward-word': extending(byWord),
  'select-previous-row': extending(reversed(byRow)),
  'select-next-row': extending(byRow),
  'select-beginning-of-line': extending(motion.beginningOfLine),
  'select-end-of-line': extending(motion.endOfLine),
  'select-beginning-of-text': extending(motion.beginningOfText),
  'select-end-of-text': extending(motion.endOfText),
};
