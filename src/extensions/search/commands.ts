import { reversed, type Command } from '../../editor/state.js';
import { incrementalSearch } from './incremental.js';
import {
  askAndSearch,
  historySearch,
  rowOrPrefixSearch,
  searchAgain,
  viSearch,
  viSearchAgain,
} from './plain.js';
import { withinRow } from './within-row.js';

const SEARCHES = {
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

export const COMMANDS: Record<string, Command> = {
  ...Object.fromEntries(Object.entries(SEARCHES).map(([name, command]) => [name, withinRow(command)])),
  'up-line-or-beginning-search': reversed(rowOrPrefixSearch),
  'down-line-or-beginning-search': rowOrPrefixSearch,
};
