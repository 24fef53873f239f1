import { ESCAPE_SEQUENCE } from '../screen/escapes.js';

const MAX_OUTPUT = 8_000_000;
const PIECE_LENGTH = 16_384;
const CUT_MARK = '[output cut: these are the last 8,000,000 characters]\n';

const INVISIBLE = new RegExp(`${ESCAPE_SEQUENCE.source}|[\\x07\\x0e\\x0f]`, 'g');

/** A command's output as plain text, for its result. It keeps only the end of a long one. */
export class Transcript {
  /** Full pieces, oldest first. Small chunks are gathered in `#last`, to keep this list short. */
  readonly #pieces: string[] = [];
  #last = '';
  #length = 0;
  #cut = false;

  add(text: string): void {
    const plain = ['\x1b', '\x07', '\x0e', '\x0f'].some((control) => text.includes(control))
      ? text.replace(INVISIBLE, '')
      : text;
    this.#last += plain;
    if (this.#last.length < PIECE_LENGTH) return;

    // A line that has not ended may still be overwritten.
    const settled = overwritten(this.#last) + (this.#last.endsWith('\r') ? '\r' : '');
    const lineStart = settled.lastIndexOf('\n') + 1;
    const end = settled.length - lineStart < PIECE_LENGTH / 2 ? lineStart : settled.length - 1;
    this.#keep(settled.slice(0, end));
    this.#last = settled.slice(end);
  }

  /** Call it once the output has ended. */
  text(): string {
    this.#keep(overwritten(this.#last));
    this.#last = '';
    // Unlike `join`, adding copies nothing unless the result is read.
    return this.#pieces.reduce((all, piece) => all + piece, this.#cut ? CUT_MARK : '');
  }

  #keep(piece: string): void {
    if (piece !== '') this.#pieces.push(piece);
    this.#length += piece.length;
    for (let first; this.#length > MAX_OUTPUT && (first = this.#pieces.shift()); this.#cut = true) {
      const rest = first.slice(this.#length - MAX_OUTPUT);
      if (rest !== '') this.#pieces.unshift(rest);
      this.#length -= first.length - rest.length;
    }
  }
}

/** Of a line that carriage returns redraw, such as a progress bar, the last drawing counts. */
function overwritten(text: string): string {
  if (!text.includes('\r')) return text;
  return text
    .split('\n')
    .map((line) => line.split('\r').findLast((drawing) => drawing !== '') ?? '')
    .join('\n');
}
