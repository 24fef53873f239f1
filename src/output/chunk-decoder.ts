import { describe } from '../common/values.js';
import { UNFINISHED_ESCAPE } from '../escapes/output.js';

/** A longer sequence, such as an image, is passed on in pieces. */
const MAX_HELD = 4096;

/** The C1 controls that xterm.js acts on. Each is rewritten with ESC, so that later code need look only for ESC. */
const EIGHT_BIT_CONTROL = /[\x84\x85\x88\x90\x98\x9b-\x9f]/g;

/**
 * Turns a stream's chunks into text that ends between characters and between escape sequences,
 * so that a prompt can be drawn after any of them.
 */
export class ChunkDecoder {
  readonly #utf8 = new TextDecoder();
  #held = '';

  decode(chunk: unknown): string {
    const text = this.#held + this.#textOf(chunk).replace(EIGHT_BIT_CONTROL, sevenBit);
    const tail = text.slice(-MAX_HELD);
    this.#held = (tail.includes('\x1b') && UNFINISHED_ESCAPE.exec(tail)?.[0]) || halfPair(tail);
    return text.slice(0, text.length - this.#held.length);
  }

  /** The end of the stream: half a character is shown as U+FFFD, half a sequence is dropped. */
  end(): string {
    const rest = this.#utf8.decode();
    return this.#held.startsWith('\x1b') || this.#held === '' ? rest : '\ufffd';
  }

  #textOf(chunk: unknown): string {
    if (typeof chunk === 'string') return chunk;
    if (ArrayBuffer.isView(chunk)) return this.#utf8.decode(chunk, { stream: true });
    throw new TypeError(`output must be a string, a Uint8Array or a stream of them, not ${describe(chunk)}`);
  }
}

function sevenBit(control: string): string {
  return `\x1b${String.fromCharCode(control.charCodeAt(0) - 0x40)}`;
}

function halfPair(text: string): string {
  return /[\ud800-\udbff]/.exec(text.slice(-1))?.[0] ?? '';
}
