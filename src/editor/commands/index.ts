/** Every command, under Readline's name where Readline has one. All keymaps and inputrc share them. */
import { digitArgument, universalArgument } from '../argument.js';
import { redo, revertLine, undo } from '../changes.js';
import type { Effect, KeymapName } from '../contract.js';
import { callMacro, endMacro, startMacro } from '../playback.js';
import { bell, emit, remember, reversed, type Binding, type Command } from '../state.js';
import { VI_COMMANDS } from '../features/vi/commands.js';
import { completing, tab } from '../features/completion/index.js';
import * as editing from './editing.js';
import * as history from './history.js';
import { searching } from '../features/search/incremental.js';
import * as killing from './killing.js';
import * as motion from './motion.js';
import * as plain from '../features/search/plain.js';

function emitting(effect: Effect): Command {
  return (state) => emit(state, effect);
}

function switchingTo(keymap: KeymapName): Command {
  return (state, { config }) => remember({ ...state, commandMode: false }, { switched: { config, keymap } });
}

const COMMANDS = {
  'beginning-of-line': motion.beginningOfLine,
  'end-of-line': motion.endOfLine,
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
  'insert-last-argument': history.yankLastArg,
  'history-expand-line': history.historyExpandLine,
  'magic-space': history.magicSpace,

  'reverse-search-history': reversed(searching(false)),
  'forward-search-history': searching(false),
  'non-incremental-reverse-search-history': reversed(plain.askAndSearch),
  'non-incremental-forward-search-history': plain.askAndSearch,
  'non-incremental-reverse-search-history-again': reversed(plain.searchAgain),
  'non-incremental-forward-search-history-again': plain.searchAgain,
  'history-search-backward': reversed(plain.historySearch('prefix')),
  'history-search-forward': plain.historySearch('prefix'),
  'history-substring-search-backward': reversed(plain.historySearch('substring')),
  'history-substring-search-forward': plain.historySearch('substring'),
  'vi-search': plain.viSearch,
  'vi-search-again': plain.viSearchAgain,

  'self-insert': editing.selfInsert,
  'quoted-insert': editing.quotedInsert,
  'tab-insert': editing.inserting('\t'),
  'insert-newline': editing.inserting('\n'),
  'insert-comment': editing.insertComment,
  'end-of-file': emitting({ type: 'eof' }),
  'delete-char': editing.deleteChar,
  'delete-char-or-eof': editing.deleteCharOrEof,
  'backward-delete-char': editing.backwardDeleteChar,
  'forward-backward-delete-char': (state, call) =>
    (state.cursor < state.text.length ? editing.deleteChar : editing.backwardDeleteChar)(state, call),
  'delete-horizontal-space': editing.deleteHorizontalSpace,
  'transpose-chars': editing.transposeChars,
  'transpose-words': editing.transposeWords,
  'upcase-word': editing.changingCase(editing.upperCase),
  'downcase-word': editing.changingCase(editing.lowerCase),
  'capitalize-word': editing.changingCase(editing.capitalized),
  'overwrite-mode': (state, { count, explicit }) => ({
    ...state,
    overwrite: explicit ? count > 0 : !state.overwrite,
  }),
  undo,
  'vi-undo': undo,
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

  complete: tab(bell),
  'possible-completions': completing('list'),
  'insert-completions': completing('all'),
  'menu-complete': completing('first'),
  'menu-complete-backward': completing('last'),

  'digit-argument': digitArgument,
  'vi-arg-digit': digitArgument,
  'universal-argument': universalArgument,
  'start-kbd-macro': startMacro,
  'end-kbd-macro': endMacro,
  'call-last-kbd-macro': callMacro,
  abort: (state) => bell(remember({ ...state, playback: undefined }, { recording: undefined })),
  'clear-screen': (state, { explicit }) => emit(state, { type: explicit ? 'redraw' : 'clear-screen' }),
  'clear-display': emitting({ type: 'clear-screen', scrollback: true }),
  'redraw-current-line': emitting({ type: 'redraw' }),
  'previous-prompt': emitting({ type: 'scroll-to-prompt', direction: 'backward' }),
  'next-prompt': emitting({ type: 'scroll-to-prompt', direction: 'forward' }),
  'emacs-editing-mode': switchingTo('emacs'),
  'vi-editing-mode': switchingTo('vi'),

  'getline-forward-word': motion.forwardField,
  'getline-backward-word': reversed(motion.forwardField),
  'getline-reverse-search': reversed(searching(true)),
  'getline-forward-search': searching(true),
  'getline-transpose-chars': editing.swapChars,
  'getline-tab': tab(editing.tabStop),
  'getline-kill-line': killing.alone(killing.killLine),
  'getline-kill-whole-line': killing.alone(killing.killWholeLine),
  'getline-yank': killing.yanking(editing.type),

  ...VI_COMMANDS,
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export const REGISTRY: ReadonlyMap<string, Command> = new Map(Object.entries(COMMANDS));

export function bindingNamed(written: string): Binding {
  const name = written.toLowerCase();
  const run = REGISTRY.get(name);
  if (!run) throw new TypeError(`"${written}" is no command`);
  return { name, run };
}
