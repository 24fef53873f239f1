import { withNewlines } from '../common/text.js';
import { KEYS_AND_BULK, PASTE_END, PASTE_START, REPORTS } from '../escapes/input.js';

export interface Key {
  readonly type: 'key';
  readonly key: string;
  /** For a letter of another script, what its key has on a US keyboard. */
  readonly usKey?: string;
  /** Called when the key's turn has come. If it returns true, it has acted in the key's place. */
  readonly instead?: () => boolean;
}

interface Paste {
  readonly type: 'paste';
  text: string;
  /** True once its first rows were taken, and `text` is what is left. */
  isStarted?: boolean;
}

export type Keystroke = Key | Paste;

export function paste(text: string): Keystroke {
  return { type: 'paste', text: withNewlines(text) };
}

/** What a program in raw mode would have received. */
export function encode(stroke: Keystroke): string {
  return stroke.type === 'key' ? stroke.key : stroke.text.replaceAll('\n', '\r');
}

/** The keys that a program in raw mode gives back. As in a terminal driver, Ctrl+C discards those before it. */
export function decodeUnread(data: string): Keystroke[] {
  return new KeyDecoder().decode(data.slice(data.lastIndexOf('\x03') + 1));
}

/** Splits what xterm.js delivers into keys and pastes. */
export class KeyDecoder {
  /** The text so far, inside a bracketed paste. */
  #pasted: string | undefined;

  decode(data: string): Keystroke[] {
    if (this.#pasted !== undefined) {
      // The last marker, since the pasted text may hold one of its own.
      const end = data.lastIndexOf(PASTE_END);
      const text = this.#pasted + (end < 0 ? data : data.slice(0, end));
      this.#pasted = end < 0 ? text : undefined;
      return end < 0 ? [] : [paste(text), ...this.decode(data.slice(end + PASTE_END.length))];
    }
    const start = data.indexOf(PASTE_START);
    if (start < 0) return split(data);
    this.#pasted = '';
    return [...split(data.slice(0, start)), ...this.decode(data.slice(start + PASTE_START.length))];
  }
}

function split(data: string): Keystroke[] {
  return Array.from(data.replace(REPORTS, '').matchAll(KEYS_AND_BULK), ([key, bulk]) =>
    bulk ? paste(bulk) : { type: 'key', key },
  );
}

/** The text that a keystroke would have typed, if any. */
export function typedText(stroke: Keystroke): string {
  if (stroke.type === 'paste') return stroke.text;
  return stroke.key === '\r' ? '\n' : stroke.key >= ' ' && stroke.key !== '\x7f' ? stroke.key : '';
}
