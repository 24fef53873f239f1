import type { ReplOptions } from '../../addon/index.js';
import { either, STRING, type Check } from '../../settings/check.js';

/** What the shipped languages have in common. */
export const COMMON_SETTINGS: ReplOptions = { expansion: 'repl', keymap: 'emacs' };

export const ADDRESS: Check = either(STRING, { expected: 'a URL', accepts: (value) => value instanceof URL });
