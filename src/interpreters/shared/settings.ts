import type { ReplOptions } from '../../addon/index.js';
import { check, either, OBJECT, optional, STRING, type Check } from '../../settings/check.js';

/** What the shipped languages have in common. */
export const COMMON_SETTINGS: ReplOptions = { expansion: 'repl', keymap: 'emacs', historySecrets: 'memory' };

export const ADDRESS: Check = either(STRING, { expected: 'a URL', accepts: (value) => value instanceof URL });

/** Throws for an option that is unknown or of the wrong kind. A misspelt one would otherwise do nothing. */
export function checkOptions(language: string, options: object, checks: Record<string, Check>): void {
  check(`the options of ${language}`, options, OBJECT);
  for (const [name, value] of Object.entries(options)) {
    const expected = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!expected)
      throw new TypeError(`${name} is no option of ${language}: use ${Object.keys(checks).join(', ')}`);
    check(name, value, optional(expected));
  }
}
