import { plainText } from '../plain-text.js';
import { withTilde } from './home.js';

/** It starts with OSC 7, which tells the terminal its `cwd`. */
export function promptIn(cwd: string): string {
  const path = cwd.replace(/[%\p{Cc}]/gu, encodeURIComponent);
  return `\x1b]7;file://${path}\x07\x1b[1;34m${plainText(withTilde(cwd))}\x1b[m $ `;
}
