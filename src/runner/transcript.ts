import { ESCAPE_SEQUENCE } from '../screen/escapes.js';

const MAX_OUTPUT = 8_000_000;
const PIECE_LENGTH = 16_384;
const CUT_MARK = '[output cut: these are the last 8,000,000 characters]\n';

const CONTROLS = ['\x1b', '\x07', '\x0e', '\x0f'];
const INVISIBLE = new RegExp(`${ESCAPE_SEQUENCE.source}|[${CONTROLS.join('')}]`, 'g');
const TO_FIRST_COLUMN = /\x1b\[[01]?G/g;

/** A command's output as plain text, for its result. It keeps only the end of a long one. */
export class Transcript {
  /** Full pieces, oldest first. Small chunks are gathered in `#last`, to keep this list short. */
  readonly #pieces: string[] = [];
  #last = '';
  /** `#last` is processed again only when it has doubled, so that one long line takes linear time. */
  #settleAt = PIECE_LENGTH;
  #length = 0;
  #cut = false;

  add(text: string): void {
    const plain = CONTROLS.some((control) => text.includes(control))
      ? text.replace(TO_FIRST_COLUMN, '\r').replace(INVISIBLE, '')
      : text;
    this.#last += plain;
    if (this.#last.length < this.#settleAt) return;

    // A line that has not ended may still be overwritten.
    const settled = overwritten(this.#last) + (this.#last.endsWith('\r') ? '\r' : '');
    const lineStart = settled.lastIndexOf('\n') + 1;
    const end = settled.length - lineStart < MAX_OUTPUT ? lineStart : settled.length - 1;
    this.#keep(settled.slice(0, end));
    this.#last = settled.slice(end);
    this.#settleAt = Math.max(PIECE_LENGTH, 2 * this.#last.length);
  }

  /** Call it once the output has ended. */
  text(): string {
    this.#keep(overwritten(this.#last));
    this.#last = '';
    // Unlike `join`, concatenation copies nothing until the result is read.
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

/** If output overwrites a line, as progress bars do, only the final text is kept. */
function overwritten(text: string): string {
  if (!text.includes('\r') && !text.includes('\b')) return text;
  return text
    .split('\n')
    .map((line) => backspaced(line.split('\r').findLast((version) => version !== '') ?? ''))
    .join('\n');
}

/** Each backspace takes back the character before it. */
function backspaced(version: string): string {
  if (!version.includes('\b')) return version;
  const kept: string[] = [];
  for (const char of version) {
    if (char === '\b') kept.pop();
    else kept.push(char);
  }
  return kept.join('');
}
