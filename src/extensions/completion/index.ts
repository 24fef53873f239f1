/** Completes the word at the cursor with the host's candidates. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import { panelCode } from '../../screen/layout.js';
import type { Extension } from '../../session/extension.js';

const keys = String.raw;
const code = new OnDemand('completion', () => import('./commands.js'), { needs: panelCode });

export const completion: Extension = {
  editor: {
    commands: commandsOnDemand(code, [
      'possible-completions',
      'insert-completions',
      'menu-complete',
      'menu-complete-backward',
      'vi-complete',
      'delete-char-or-list',
      'dynamic-complete-history',
      'dabbrev-expand',
    ]),

    aliases: { 'old-menu-complete': 'menu-complete', 'bash-vi-complete': 'vi-complete' },

    keys: {
      typing: { 'menu-complete-backward': keys`\e[Z` },
      emacs: { 'possible-completions': keys`\e? \e=`, 'insert-completions': keys`\e*` },
      'vi-insert': { 'menu-complete': keys`\C-n \C-xn`, 'menu-complete-backward': keys`\C-p` },
      'vi-command': { 'vi-complete': keys`\\ * =` },
    },

    /** Tab completes, unless the host has a `tab` hook. */
    around(command, name) {
      if (name !== 'complete' && name !== 'getline-tab') return command;
      return (state, call) => {
        const completes = call.env.canComplete && !call.env.hooks.tab;
        return (completes ? code.require().completing('prefix', command) : command)(state, call);
      };
    },
  },
};
