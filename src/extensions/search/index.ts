/** Every way to search the history from the line. */
import { OnDemand } from '../../common/on-demand.js';
import { commandsOnDemand } from '../../editor/feature.js';
import type { Extension } from '../../session/extension.js';

const keys = String.raw;

const code = new OnDemand('the search', () => import('./commands.js'));

// prettier-ignore
const NAMES = [
  'reverse-search-history', 'forward-search-history', 'getline-reverse-search', 'getline-forward-search',
  'non-incremental-reverse-search-history', 'non-incremental-forward-search-history',
  'non-incremental-reverse-search-history-again', 'non-incremental-forward-search-history-again',
  'history-search-backward', 'history-search-forward', 'history-substring-search-backward',
  'history-substring-search-forward', 'up-line-or-beginning-search', 'down-line-or-beginning-search',
  'vi-search', 'vi-search-again',
];

export const search: Extension = {
  editor: {
    commands: commandsOnDemand(code, NAMES),

    keys: {
      common: { 'reverse-search-history': keys`\C-r`, 'forward-search-history': keys`\C-s` },
      emacs: {
        'history-search-backward': keys`\e[5~`,
        'history-search-forward': keys`\e[6~`,
        'non-incremental-reverse-search-history': keys`\ep`,
        'non-incremental-forward-search-history': keys`\en`,
      },
      getline: { 'getline-reverse-search': keys`\C-r`, 'getline-forward-search': keys`\C-s` },
      'vi-command': { 'vi-search': '/ ?', 'vi-search-again': 'n N' },
    },
  },
};
