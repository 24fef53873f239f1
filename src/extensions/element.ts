import type { ElementExtension } from '../element/controller.js';
import { draft } from './draft/index.js';
import { fileLinks } from './file-links/index.js';
import { find } from './find/index.js';
import { EXTENSIONS } from './index.js';
import { marks } from './marks/index.js';
import { restoreScreen } from './restore-screen/index.js';
import { rightToLeft } from './right-to-left/index.js';
import { touch } from './touch/index.js';
import { unicode } from './unicode/index.js';
import { webLinks } from './web-links/index.js';

/** Those of every terminal, and those that need the element. */
// prettier-ignore
export const ELEMENT_EXTENSIONS: readonly ElementExtension[] = [
  ...EXTENSIONS,
  unicode,
  rightToLeft,
  webLinks,
  fileLinks,
  touch,
  marks,
  find,
  draft,
  restoreScreen,
];
