import type { Feature } from '../feature.js';
import { completion } from './completion/index.js';
import { externalEditor } from './external-editor/index.js';
import { help } from './help/index.js';
import { historyList } from './history-list/index.js';
import { indent } from './indent/index.js';
import { keep } from './keep/index.js';
import { macros } from './macros/index.js';
import { modeString } from './mode-string/index.js';
import { screenLines } from './screen-lines/index.js';
import { search } from './search/index.js';
import { selecting } from './selection/index.js';
import { shellWords } from './shell-words/index.js';
import { suggestions } from './suggestions/index.js';
import { vi } from './vi/index.js';

/** The editor works without any of these. A later feature wraps an earlier one, and overrides its keys. */
// prettier-ignore
export const FEATURES: readonly Feature[] = [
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
];
