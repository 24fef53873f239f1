/** Moves and kills by the shell's words, in which quotes and backslashes protect spaces. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import type { Extension } from '../../session/extension.js';

const keys = String.raw;
const code = new OnDemand("the moves by the shell's words", () => import('./commands.js'));

export const shellWords: Extension = {
  editor: {
    commands: commandsOnDemand(code, [
      'shell-forward-word',
      'shell-backward-word',
      'shell-kill-word',
      'shell-backward-kill-word',
      'shell-transpose-words',
    ]),

    keys: {
      emacs: {
        'shell-forward-word': keys`\e\C-f`,
        'shell-backward-word': keys`\e\C-b`,
        'shell-kill-word': keys`\e\C-d`,
        'shell-transpose-words': keys`\e\C-t`,
      },
    },
  },
};
