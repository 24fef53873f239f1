/** The core's commands, under Readline's names where Readline has them. */
import { digitArgument, universalArgument } from '../argument.js';
import { redo, revertLine, undo } from '../changes.js';
import { bell, emit, type Effect } from '../effects.js';
import { closedOverlay } from '../fields.js';
import { stopMacros } from '../playback.js';
import { reversed, type Command } from '../state.js';
import { byWords } from '../text.js';
import * as editing from './editing.js';
import * as history from './history.js';
import * as killing from './killing.js';
import * as motion from './motion.js';

function emitting(effect: Effect): Command {
  return (state) => emit(state, effect);
}

/** Calls off the overlay that this key has closed. After a numeric argument, it calls off only that. */
const abort: Command = (state, call) =>
  (call.explicit ? undefined : closedOverlay.get(call)?.cancel?.(state)) ?? bell(stopMacros(state));

export const COMMANDS: Readonly<Record<string, Command>> = {
  'beginning-of-line': motion.beginningOfLine,
  'end-of-line': motion.endOfLine,
  'beginning-of-text': motion.beginningOfText,
  'end-of-text': motion.endOfText,
  'forward-char': motion.forwardChar,
  'backward-char': reversed(motion.forwardChar),
  'forward-word': motion.forwardWord,
  'backward-word': reversed(motion.forwardWord),
  'character-search': motion.characterSearch,
  'character-search-backward': reversed(motion.characterSearch),
  'set-mark': motion.setMark,
  'exchange-point-and-mark': motion.exchangePointAndMark,

  'accept-line': emitting({ type: 'accept' }),
  'previous-history': reversed(history.nextHistory),
  'next-history': history.nextHistory,
  'beginning-of-history': history.beginningOfHistory,
  'end-of-history': history.endOfHistory,
  'fetch-history': history.fetchHistory,
  'operate-and-get-next': history.operateAndGetNext,
  'yank-nth-arg': history.yankNthArg,
  'yank-last-arg': history.yankLastArg,
  'history-expand-line': history.historyExpandLine,
  'magic-space': history.magicSpace,

  'self-insert': editing.selfInsert,
  'quoted-insert': editing.quotedInsert,
  complete: editing.tabHookOr((state, call) =>
    (call.env.isAnswer ? editing.inserting('\t') : bell)(state, call),
  ),
  'tab-insert': editing.inserting('\t'),
  'insert-newline': editing.inserting('\n'),
  'insert-comment': editing.insertComment,
  'end-of-file': emitting({ type: 'eof' }),
  'delete-char': editing.deleteChar,
  'delete-char-or-eof': editing.endingInput(editing.deleteChar),
  'backward-delete-char': editing.backwardDeleteChar,
  'forward-backward-delete-char': (state, call) =>
    (state.cursor < state.text.length ? editing.deleteChar : editing.backwardDeleteChar)(state, call),
  'delete-horizontal-space': editing.deleteHorizontalSpace,
  'transpose-chars': editing.transposeChars,
  'transpose-words': editing.transposing(byWords),
  'upcase-word': editing.changingCase(editing.upperCase),
  'downcase-word': editing.changingCase(editing.lowerCase),
  'capitalize-word': editing.changingCase(editing.capitalized),
  'overwrite-mode': (state, { count, explicit }) => ({
    ...state,
    overwrite: explicit ? count > 0 : !state.overwrite,
  }),
  undo,
  redo,
  'revert-line': revertLine,

  'kill-line': killing.killLine,
  'backward-kill-line': reversed(killing.killLine),
  'unix-line-discard': killing.killToRowStart,
  'kill-whole-line': killing.killWholeLine,
  'kill-word': killing.killWord,
  'backward-kill-word': reversed(killing.killWord),
  'unix-word-rubout': killing.killField,
  'unix-filename-rubout': killing.killFilename,
  'kill-region': killing.killRegion,
  'copy-region-as-kill': killing.copyRegion,
  'copy-forward-word': killing.copyWord,
  'copy-backward-word': reversed(killing.copyWord),
  yank: killing.yank,
  'yank-pop': killing.yankPop,

  'digit-argument': digitArgument,
  'universal-argument': universalArgument,
  abort,
  'clear-screen': (state, { explicit }) => emit(state, { type: explicit ? 'redraw' : 'clear-screen' }),
  'clear-display': emitting({ type: 'clear-screen', scrollback: true }),
  'redraw-current-line': emitting({ type: 'redraw' }),
  'previous-prompt': emitting({ type: 'scroll-to-prompt', direction: 'backward' }),
  'next-prompt': emitting({ type: 'scroll-to-prompt', direction: 'forward' }),

  'getline-forward-word': motion.forwardField,
  'getline-backward-word': reversed(motion.forwardField),
  'getline-transpose-chars': editing.swapChars,
  'getline-tab': editing.tabHookOr(editing.tabStop),
  'getline-kill-line': killing.withoutJoining(killing.killLine),
  'getline-kill-whole-line': killing.withoutJoining(killing.killWholeLine),
  'getline-yank': killing.yanking(editing.type),
};

export const ALIASES: Readonly<Record<string, string>> = {
  'forward-byte': 'forward-char',
  'backward-byte': 'backward-char',
  'insert-last-argument': 'yank-last-arg',
  'history-and-alias-expand-line': 'history-expand-line',
};
