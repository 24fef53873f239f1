/** Keyboard macros: records the keys that the user presses, and plays them again. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import type { Extension } from '../../session/extension.js';

const code = new OnDemand('the macros', () => import('./commands.js'));

export const macros: Extension = {
  editor: {
    commands: commandsOnDemand(code, ['start-kbd-macro', 'end-kbd-macro', 'call-last-kbd-macro']),

    keys: {
      emacs: {
        'start-kbd-macro': String.raw`\C-x(`,
        'end-kbd-macro': String.raw`\C-x)`,
        'call-last-kbd-macro': String.raw`\C-xe`,
      },
    },

    // Nothing is being recorded before the code is there.
    onKeys: (state, keys, name) => code.module?.onKeys(state, keys, name) ?? state,
  },
};
