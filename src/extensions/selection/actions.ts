/** What the other commands do while text is selected. */
import { replace, seal } from '../../editor/changes.js';
import { copy, kill, killed } from '../../editor/commands/killing.js';
import { commandNamed } from '../../editor/config.js';
import { bell } from '../../editor/effects.js';
import { moveTo, type Call, type Command, type EditorState } from '../../editor/state.js';
import type { Range } from '../../editor/text.js';

export type Action = (state: EditorState, range: Range, call: Call, command: Command) => EditorState;

const deleting: Action = (state, { from, to }) => replace(seal(state), from, to, '');

/** One undo brings the selected text back. Overwriting takes nothing more than that. */
const replacing: Action = (state, range, call, command) => {
  const { overwrite } = state;
  return { ...command({ ...deleting(state, range, call, command), overwrite: false }, call), overwrite };
};

const killing: Action = (state, { from, to }, call) => kill(moveTo(state, from), to, call);

const copying: Action = (state, { from, to }, call) =>
  moveTo(copy(moveTo(state, from), to, call), state.cursor);

const changing: Action = (state, range, call, command) =>
  commandNamed('vi-insertion-mode', call.config)(killing(state, range, call, command), call);

const yanking: Action = (state, range, call, yank) =>
  killed(state) === undefined ? bell(state) : replacing(state, range, { ...call, inPlace: true }, yank);

const NAMES: readonly (readonly [Action, string])[] = [
  [replacing, 'self-insert paste insert-newline tab-insert quoted-insert'],
  [yanking, 'yank getline-yank vi-put'],
  [deleting, 'backward-delete-char delete-char delete-char-or-eof'],
  [killing, 'kill-region kill-word backward-kill-word unix-word-rubout forget-entry'],
  [killing, 'shell-kill-word shell-backward-kill-word unix-filename-rubout'],
  [killing, 'vi-delete vi-rubout vi-delete-to vi-unix-word-rubout'],
  [changing, 'vi-change-to vi-subst'],
  [copying, 'copy-region-as-kill vi-yank-to'],
  [(state, { from }) => moveTo(state, from), 'backward-char'],
  [(state, { to }) => moveTo(state, to), 'forward-char'],
];

/** By the name of the command. Any other command drops the selection, and does its usual job. */
export const ACTIONS: ReadonlyMap<string, Action> = new Map(
  NAMES.flatMap(([action, names]) => names.split(' ').map((name) => [name, action])),
);
