import { ESCAPE_SEQUENCE } from '../screen/escapes.js';

const MAX_OUTPUT = 8_000_000;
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
    this.#length += plain.length;
    if (this.#last.length < 65_536) return;

    this.#pieces.push(this.#last);
    this.#last = '';
    // Twice the limit is kept, since each `\r\n` will shrink to one unit.
    while (this.#length - (this.#pieces[0]?.length ?? Infinity) >= 2 * MAX_OUTPUT) {
      this.#length -= this.#pieces.shift()?.length ?? 0;
      this.#cut = true;
    }
  }

  text(): string {
    const text = overwritten(this.#pieces.reduce((all, piece) => all + piece, '') + this.#last);
    return this.#cut || text.length > MAX_OUTPUT ? CUT_MARK + text.slice(-MAX_OUTPUT) : text;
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
