/** The names that people know keys by. */
import { ALT_KEY, FUNCTION_KEY, PRESSED_KEYS } from '../escapes/input.js';
import { keymapOf, type EditorConfig } from './config.js';
import type { Offer } from './contract.js';
import { ESCAPE } from './keys.js';
import type { EditorState } from './state.js';

const CHARACTERS: Readonly<Record<string, string>> = {
  '\r': 'Enter',
  '\t': 'Tab',
  '\x7f': 'Backspace',
  [ESCAPE]: 'Esc',
  ' ': 'Space',
};

/** By the sequence's last letter, or by its number if it ends in `~`. */
// prettier-ignore
const FUNCTION_KEYS: Readonly<Record<string, string>> = {
  A: 'Up', B: 'Down', C: 'Right', D: 'Left', H: 'Home', F: 'End', Z: 'Shift+Tab', P: 'F1', Q: 'F2', R: 'F3', S: 'F4',
  1: 'Home', 2: 'Insert', 3: 'Delete', 4: 'End', 5: 'PageUp', 6: 'PageDown',
  15: 'F5', 17: 'F6', 18: 'F7', 19: 'F8', 20: 'F9', 21: 'F10', 23: 'F11', 24: 'F12',
};

/** Each with its bit. A sequence's modifier number is 1 plus the bits of the keys that are held. */
const MODIFIERS = [
  ['Cmd+', 8],
  ['Ctrl+', 4],
  ['Alt+', 2],
  ['Shift+', 1],
] as const;

function characterName(char: string): string {
  return CHARACTERS[char] ?? (char < ' ' ? `Ctrl+${String.fromCharCode(char.charCodeAt(0) + 64)}` : char);
}

function keyName(key: string): string {
  const [, number = '', modifier, final] = FUNCTION_KEY.exec(key) ?? [];
  if (!final)
    return ALT_KEY.test(key) ? `Alt+${characterName(key.slice(1).toUpperCase())}` : characterName(key);
  const held = MODIFIERS.filter(([, bit]) => ((Number(modifier) || 1) - 1) & bit).map(([name]) => name);
  const base =
    final === 'u'
      ? characterName(String.fromCharCode(Number(number)).toUpperCase())
      : FUNCTION_KEYS[final === '~' ? number : final];
  return base ? held.join('') + base : `Esc ${key.slice(1)}`;
}

/** Such as `Ctrl+X r`. */
export function sequenceName(sequence: string): string {
  return (sequence.match(PRESSED_KEYS) ?? []).map(keyName).join(' ');
}

/** Offers a command by the first of its keys in the keymap in use. Undefined if it has none. */
export function offerOf(
  command: string,
  label: string,
  state: EditorState,
  config: EditorConfig,
): Offer | undefined {
  for (const [sequence, { name }] of keymapOf(state, config).bindings) {
    if (name === command) return { label, sequence, keyName: sequenceName(sequence) };
  }
  return undefined;
}
