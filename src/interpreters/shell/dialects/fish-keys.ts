import { unescapeKeys } from '../../../editor/keys.js';
import { shellWords } from '../../../shell-syntax/scan.js';
import type { ShellKey } from './dialect.js';

const BINDING = /^bind (?:-M (\S+) )?(?:-m (\S+) )?(-k )?((?:[^\s\\']|\\.|'[^']*')+) (.+)$/;

const PLAIN_KEYS: Partial<Record<string, string>> = {
  space: ' ',
  tab: '\t',
  enter: '\r',
  escape: '\x1b',
  backspace: '\x7f',
  minus: '-',
  comma: ',',
};
/** What follows `ESC [`, without modifiers. */
const FUNCTION_KEYS: Partial<Record<string, string>> = {
  up: 'A',
  down: 'B',
  right: 'C',
  left: 'D',
  home: 'H',
  end: 'F',
  insert: '2~',
  delete: '3~',
  pageup: '5~',
  pagedown: '6~',
};

const COMMANDS: Partial<Record<string, string>> = {
  'up-or-search': 'history-search-backward',
  'down-or-search': 'history-search-forward',
  'history-prefix-search-backward': 'history-search-backward',
  'history-prefix-search-forward': 'history-search-forward',
  'accept-autosuggestion': 'end-of-line',
};

/** Reads a row that `bind` has listed. It gives nothing for another mode, or a key that a terminal does not send. */
export function fishKeys(row: string, wantedMode: string): ShellKey[] {
  const [, mode = 'default', nextMode, isNamed, written = '', commands = ''] = BINDING.exec(row) ?? [];
  const isSequence = !isNamed && /\\[a-z]/.test(written);
  const names = isSequence ? [] : (shellWords(written)?.[0] ?? '').split(/(?<=.),(?=.)/).map(keyNamed);
  const keys = isSequence ? unescapeKeys(written.replace(/\\c/g, '\\C-')) : names.join('');
  if (mode !== wantedMode || keys === '' || names.includes(undefined)) return [];
  if (mode === 'insert' && nextMode === 'default') return [{ keys, command: 'vi-movement-mode' }];
  return [{ keys, command: COMMANDS[commands] ?? commands, action: commands }];
}

/** What a terminal sends for a name such as `ctrl-t` or `alt-up`. */
function keyNamed(name: string): string | undefined {
  const [, modifiers = '', base = ''] = /^((?:(?:ctrl|alt|shift)-)*)(.+)$/.exec(name) ?? [];
  const [hasShift, hasAlt, hasCtrl] = ['shift', 'alt', 'ctrl'].map((one) => modifiers.includes(one));
  const code = FUNCTION_KEYS[base];
  if (code) {
    const number = 1 + Number(hasShift) + 2 * Number(hasAlt) + 4 * Number(hasCtrl);
    return number === 1 ? `\x1b[${code}` : `\x1b[${code.slice(0, -1) || 1};${number}${code.slice(-1)}`;
  }
  if (name === 'shift-tab') return '\x1b[Z';
  const char = PLAIN_KEYS[base] ?? (/^.$/u.test(base) ? base : undefined);
  if (char === undefined || (hasShift && hasCtrl)) return undefined;
  const typed = hasShift ? char.toUpperCase() : char;
  return (hasAlt ? '\x1b' : '') + (hasCtrl ? unescapeKeys(`\\C-${typed.replace('\\', '\\\\')}`) : typed);
}
