/** vi's two modes, and the keys that switch between vi and Emacs. */
import { OnDemand } from '../../common/on-demand.js';
import { digitArgument } from '../../editor/argument.js';
import { withoutJoining } from '../../editor/commands/killing.js';
import { keymapOf, type EditorConfig } from '../../editor/config.js';
import type { KeymapName } from '../../editor/contract.js';
import { commandsOnDemand } from '../../editor/feature.js';
import { memoryField } from '../../editor/fields.js';
import type { Command, EditorState } from '../../editor/state.js';
import type { Extension } from '../../session/extension.js';
import { VI_KEYS } from './keys.js';

const code = new OnDemand("vi's commands", () => import('./commands.js'));

// prettier-ignore
const NAMES = [
  'vi-movement-mode', 'vi-insertion-mode', 'vi-insert-beg', 'vi-append-mode', 'vi-append-eol', 'vi-replace',
  'vi-eof-maybe', 'vi-next-word', 'vi-prev-word', 'vi-end-word', 'vi-forward-word', 'vi-forward-bigword',
  'vi-backward-word', 'vi-backward-bigword', 'vi-end-bigword', 'vi-first-print', 'vi-column',
  'vi-char-search', 'vi-match', 'vi-set-mark', 'vi-goto-mark', 'vi-delete', 'vi-rubout', 'vi-delete-to',
  'vi-change-to', 'vi-yank-to', 'vi-subst', 'vi-change-char', 'vi-change-case', 'vi-put', 'vi-yank-pop',
  'vi-yank-arg', 'vi-redo', 'vi-unix-word-rubout',
] as const;

const ALIASES: Readonly<Record<string, string>> = {
  'vi-undo': 'undo',
  'vi-fetch-history': 'fetch-history',
  'vi-back-to-indent': 'vi-first-print',
  // Readline ignores case in names, so it takes `vi-fword` for `vi-fWord`, which goes by big words.
  'vi-fword': 'vi-forward-bigword',
  'vi-bword': 'vi-backward-bigword',
  'vi-eword': 'vi-end-bigword',
};

/** The keymap that a key has chosen. It applies until the host sets one. */
const switched = memoryField<{ version: number; keymap: KeymapName }>('vi.switched');

function switchingTo(keymap: KeymapName): Command {
  return (state, { config }) =>
    switched.set({ ...state, commandMode: false }, { version: config.keymapVersion, keymap });
}

/** `R` cannot have been pressed unless its code has loaded. */
function afterR(command: Command, wrapper: 'notingReplaced' | 'restoringReplaced'): Command {
  return (state, call) => ((state.overwrite && code.module?.[wrapper](command)) || command)(state, call);
}

function isActive(state: EditorState, config: EditorConfig): boolean {
  return !!keymapOf(state, config).mode;
}

export const vi: Extension = {
  editor: {
    commands: {
      ...commandsOnDemand(code, NAMES),
      'vi-arg-digit': digitArgument,
      'vi-editing-mode': switchingTo('vi'),
      'emacs-editing-mode': switchingTo('emacs'),
    },

    aliases: ALIASES,

    keys: VI_KEYS,

    keymaps: {
      'vi-insert': { layers: ['common', 'typing', 'vi', 'vi-insert'], mode: 'insert' },
      'vi-command': { layers: ['common', 'vi', 'vi-command'], mode: 'command' },
    },

    chooseKeymap(state, config) {
      const choice = switched.get(state);
      const keymap = choice?.version === config.keymapVersion ? choice.keymap : config.keymap;
      if (keymap !== 'vi') return keymap;
      return state.commandMode ? 'vi-command' : 'vi-insert';
    },

    /** In vi, kills never join, and Backspace after `R` restores the replaced text. */
    around(command, name = '') {
      if (name === 'self-insert') return afterR(command, 'notingReplaced');
      const inVi = withoutJoining(
        name.endsWith('backward-delete-char') ? afterR(command, 'restoringReplaced') : command,
      );
      return (state, call) => (isActive(state, call.config) ? inVi : command)(state, call);
    },

    decorate(view, state, config) {
      if (!isActive(state, config)) return view;
      return { ...view, cursorShape: state.commandMode ? 'block' : state.overwrite ? 'underline' : 'bar' };
    },
  },
};
