/** Every way to search the history from the line. */
import type { Feature } from '../../feature.js';
import { reversed, type Command } from '../../state.js';
import { incrementalSearch } from './incremental.js';
import { askAndSearch, historySearch, searchAgain, viSearch, viSearchAgain } from './plain.js';
import { withinRow } from './within-row.js';

const keys = String.raw;

const COMMANDS: Readonly<Record<string, Command>> = {
  'reverse-search-history': reversed(incrementalSearch({ byLine: false })),
  'forward-search-history': incrementalSearch({ byLine: false }),
  'getline-reverse-search': reversed(incrementalSearch({ byLine: true })),
  'getline-forward-search': incrementalSearch({ byLine: true }),
  'non-incremental-reverse-search-history': reversed(askAndSearch),
  'non-incremental-forward-search-history': askAndSearch,
  'non-incremental-reverse-search-history-again': reversed(searchAgain),
  'non-incremental-forward-search-history-again': searchAgain,
  'history-search-backward': reversed(historySearch('prefix')),
  'history-search-forward': historySearch('prefix'),
  'history-substring-search-backward': reversed(historySearch('substring')),
  'history-substring-search-forward': historySearch('substring'),
  'vi-search': viSearch,
  'vi-search-again': viSearchAgain,
};

export const search: Feature = {
  commands: Object.fromEntries(Object.entries(COMMANDS).map(([name, command]) => [name, withinRow(command)])),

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
};
