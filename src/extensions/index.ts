import type { Extension } from '../session/extension.js';
import { announcer } from './announcer/index.js';
import { builtins } from './builtins/index.js';
import { completion } from './completion/index.js';
import { displays } from './displays/index.js';
import { externalEditor } from './external-editor/index.js';
import { help } from './help/index.js';
import { historyList } from './history-list/index.js';
import { indent } from './indent/index.js';
import { keep } from './keep/index.js';
import { macros } from './macros/index.js';
import { modeString } from './mode-string/index.js';
import { preload } from './preload/index.js';
import { reportedCwd } from './reported-cwd/index.js';
import { screenLines } from './screen-lines/index.js';
import { search } from './search/index.js';
import { selecting } from './selection/index.js';
import { shellWords } from './shell-words/index.js';
import { suggestions } from './suggestions/index.js';
import { vi } from './vi/index.js';

/** Those of every terminal. It works without any of them. A later one wraps an earlier one's commands, and overrides its keys. */
// prettier-ignore
export const EXTENSIONS: readonly Extension[] = [
  search,
  historyList,
  keep,
  completion,
  shellWords,
  screenLines,
  suggestions,
  macros,
  indent,
  externalEditor,
  vi,
  selecting,
  help,
  modeString,
  builtins,
  reportedCwd,
  announcer,
  displays,
  preload,
];
