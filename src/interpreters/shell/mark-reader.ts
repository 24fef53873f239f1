import { BRACKETED_PASTE } from '../../escapes/output.js';
import { ChunkDecoder } from '../../output/chunk-decoder.js';
import { MARK_START, type Mark } from './protocol.js';

export interface MarkListener {
  /** Gets text that ends between escape sequences. */
  readonly onText: (text: string) => void;
  readonly onMark: (mark: Mark) => void;
}

const KEY_FIELD = /^([\da-f]{0,16})(;|$)/;
/** No mark holds BEL or ESC. */
const MARK_STOP = /[\x07\x1b]/;
/** Until the key is known, any program can start a mark. One that grows longer than this is shown as text. */
const MAX_UNTRUSTED = 4_000_000;
const PASTE_MODE = new RegExp(BRACKETED_PASTE, 'g');

/**
 * Splits a shell's output, which may be cut anywhere, into text and marks. A change of bracketed paste is both: after
 * its text comes a mark without a key, `paste-on` or `paste-off`.
 */
export class MarkReader {
  /** Once it is set, a mark with another key is only text. */
  key: string | undefined;
  readonly #listener: MarkListener;
  readonly #utf8 = new TextDecoder();
  readonly #escapes = new ChunkDecoder();
  #held = '';

  constructor(listener: MarkListener) {
    this.#listener = listener;
  }

  read(data: string | Uint8Array): void {
    let rest = this.#held + (typeof data === 'string' ? data : this.#utf8.decode(data, { stream: true }));
    this.#held = '';
    while (rest !== '') rest = this.#readOne(rest);
  }

  /** Takes the text before the first mark, or else that mark. Returns the rest. */
  #readOne(text: string): string {
    const start = text.indexOf(MARK_START);
    if (start === 0) return this.#readMark(text);
    const textEnd = start < 0 ? text.length - overlap(text, MARK_START) : start;
    this.#text(text.slice(0, textEnd));
    return start < 0 ? this.#hold(text.slice(textEnd)) : text.slice(start);
  }

  #readMark(text: string): string {
    const rest = text.slice(MARK_START.length);
    const end = rest.search(MARK_STOP);
    const body = end < 0 ? rest : rest.slice(0, end);
    const [, key = '', separator] = KEY_FIELD.exec(body) ?? [];
    const isOurs =
      this.key === undefined ? separator === ';' && body.length < MAX_UNTRUSTED : key === this.key;
    if (end < 0 && (isOurs || separator === '')) return this.#hold(text);
    // Ctrl+C discards output, and may cut a mark short.
    if (isOurs && this.key !== undefined && rest[end] !== '\x07') return rest.slice(end);
    if (!isOurs || rest[end] !== '\x07' || !body.endsWith(key)) {
      this.#text(MARK_START);
      return rest;
    }
    const [, type = '', ...fields] = fieldsOf(body.slice(0, -key.length), key);
    this.#listener.onMark({ key, type, fields });
    return rest.slice(end + 1);
  }

  #hold(text: string): string {
    this.#held = text;
    return '';
  }

  #text(piece: string): void {
    const text = this.#escapes.decode(piece);
    let from = 0;
    for (const { 0: sequence, 1: mode, index } of text.matchAll(PASTE_MODE)) {
      this.#listener.onText(text.slice(from, (from = index + sequence.length)));
      this.#listener.onMark({ key: '', type: mode === 'h' ? 'paste-on' : 'paste-off', fields: [] });
    }
    if (from < text.length) this.#listener.onText(text.slice(from));
  }
}

function fieldsOf(body: string, key: string): string[] {
  // The terminal driver has put a return before each line feed.
  return body
    .replaceAll('\r\n', '\n')
    .replaceAll(`${key}[`, '\x1b')
    .replaceAll(`${key}]`, '\x07')
    .split(`${key};`);
}

/** How many characters at the end of the text could be the start of `opening`. */
function overlap(text: string, opening: string): number {
  const tail = text.slice(-opening.length);
  const start = tail.lastIndexOf('\x1b');
  return start >= 0 && opening.startsWith(tail.slice(start)) ? tail.length - start : 0;
}
