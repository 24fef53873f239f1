/** Keys as the terminal sends them, and inputrc's notation for them. */

import { ALT_KEY, PASTE_START, PLAYED_KEYS, SHIFTED_CHORD } from '../escapes/input.js';

export const ESCAPE = '\x1b';
export const CTRL_C = '\x03';
export const CTRL_D = '\x04';
/** With a text after it, the key that stands for a paste. So a macro can record and play one. */
export const PASTE = PASTE_START;

/** True for a key that stands for text. */
export function isPrintable(key: string): boolean {
  return /^[^\x00-\x1f\x7f-\x9f]/.test(key);
}

/** True for one character of text, as opposed to a sequence of them. */
export function isText(sequence: string): boolean {
  return /^.$/su.test(sequence) && isPrintable(sequence);
}

/** True for Alt or Ctrl+X with a capital letter. */
export function isShiftedChord(sequence: string): boolean {
  return SHIFTED_CHORD.test(sequence);
}

/** True for Alt with a character, as opposed to a function key. */
export function isAltKey(key: string): boolean {
  return ALT_KEY.test(key);
}

/** Cuts a sequence into the keys that would send it. Alt with a character comes as Escape, then that. */
export function splitKeys(sequence: string): string[] {
  return sequence.match(PLAYED_KEYS) ?? [];
}

const NAMED_KEYS = new Map(
  Object.entries({
    del: '\x7f',
    rubout: '\x7f',
    esc: ESCAPE,
    escape: ESCAPE,
    lfd: '\n',
    newline: '\n',
    ret: '\r',
    return: '\r',
    spc: ' ',
    space: ' ',
    tab: '\t',
  }),
);

const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  d: '\x7f',
  e: ESCAPE,
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function modified(char: string, control: boolean, meta: boolean): string {
  if (control) char = char === '?' ? '\x7f' : String.fromCharCode(char.charCodeAt(0) & 0x1f);
  return meta ? ESCAPE + char : char;
}

function unescapeChar(written: string): string {
  const code = written.slice(1);
  if (!written.startsWith('\\') || !code) return written;
  if (/^[0-7]/.test(code)) return String.fromCharCode(parseInt(code, 8));
  if (/^x./.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16));
  return ESCAPES[code] ?? code;
}

/** Bytes above ASCII, in octal or hexadecimal. Any other escape is matched too, so that it is passed over. */
const HIGH_BYTES = /((?:\\[23][0-7]{2}|\\x[89a-fA-F][\da-fA-F])+)|\\[^]/g;

/** Reads escaped bytes as UTF-8. Those that are not valid as that stand for Latin-1. */
function decodeBytes(written: string): string {
  return written.replace(/\\[^\\]+/g, unescapeChar).replace(/[\xc2-\xf4][\x80-\xbf]+/g, (bytes) => {
    try {
      return decodeURIComponent(bytes.replace(/./g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
    } catch {
      return bytes;
    }
  });
}

/** Reads what inputrc has between quotes, such as `\C-x\M-f`. */
export function unescapeKeys(written: string): string {
  const decoded = written.replace(HIGH_BYTES, (escape, bytes?: string) =>
    bytes ? decodeBytes(bytes) : escape,
  );
  return decoded.replace(
    /((?:\\[CM]-)*)(\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])|[^])/gu,
    (_, modifiers: string, char: string) =>
      modified(unescapeChar(char), modifiers.includes('C'), modifiers.includes('M')),
  );
}

/** Reads a key's name, such as `Control-t` or `Meta-Rubout`. */
export function keyNamed(name: string): string | undefined {
  const [, modifiers = '', base = ''] = /^((?:\\?(?:c|ctrl|control|m|meta)-)*)(.+)$/iu.exec(name) ?? [];
  const char = /^.$/u.test(base) ? base : NAMED_KEYS.get(base.toLowerCase());
  return char && modified(char, /c/i.test(modifiers), /m/i.test(modifiers));
}
