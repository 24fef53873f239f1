/** vi's two modes, and the keys that switch between vi and Emacs. */
import { withoutJoining } from '../../commands/killing.js';
import { keymapOf, type EditorConfig } from '../../config.js';
import type { KeymapName } from '../../contract.js';
import type { Feature } from '../../feature.js';
import { memoryField } from '../../fields.js';
import type { Command, EditorState } from '../../state.js';
import { VI_ALIASES, VI_COMMANDS } from './commands.js';
import { VI_KEYS } from './keys.js';
import { notingReplaced, restoringReplaced } from './replacing.js';

/** The keymap that a key has chosen. It applies until the host sets one. */
const switched = memoryField<{ version: number; keymap: KeymapName }>('vi.switched');

function switchingTo(keymap: KeymapName): Command {
  return (state, { config }) =>
    switched.set({ ...state, commandMode: false }, { version: config.keymapVersion, keymap });
}

function isActive(state: EditorState, config: EditorConfig): boolean {
  return !!keymapOf(state, config).mode;
}

export const vi: Feature = {
  commands: {
    ...VI_COMMANDS,
    'vi-editing-mode': switchingTo('vi'),
    'emacs-editing-mode': switchingTo('emacs'),
  },

  aliases: VI_ALIASES,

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
    if (name === 'self-insert') return notingReplaced(command);
    const inVi = withoutJoining(name.endsWith('backward-delete-char') ? restoringReplaced(command) : command);
    return (state, call) => (isActive(state, call.config) ? inVi : command)(state, call);
  },

  decorate(view, state, config) {
    if (!isActive(state, config)) return view;
    return { ...view, cursorShape: state.commandMode ? 'block' : state.overwrite ? 'underline' : 'bar' };
  },
};
