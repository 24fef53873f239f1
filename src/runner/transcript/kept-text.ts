const MAX_OUTPUT = 8_000_000;
const CUT_MARK = '[output cut: these are the last 8,000,000 characters]\n';
const PIECE_LENGTH = 16_384;

/** Text that grows at its end. Of a long one, only the end is kept. */
export class KeptText {
  /** Oldest first. Small additions are gathered in the last piece, to keep this list short. */
  #pieces: string[] = [];
  #length = 0;
  #isCut = false;

  get isEmpty(): boolean {
    return this.#length === 0;
  }

  add(text: string): void {
    const last = this.#pieces.pop() ?? '';
    this.#pieces.push(...(last.length < PIECE_LENGTH ? [last + text] : [last, text]));
    this.#length += text.length;
    for (let first; this.#length > MAX_OUTPUT && (first = this.#pieces.shift()); this.#isCut = true) {
      const rest = first.slice(this.#length - MAX_OUTPUT);
      if (rest !== '') this.#pieces.unshift(rest);
      this.#length -= first.length - rest.length;
    }
  }

  /** Removes and returns what follows the last line break. */
  takeLastLine(): string {
    let line = '';
    for (let piece; (piece = this.#pieces.pop()) !== undefined;) {
      const start = piece.lastIndexOf('\n') + 1;
      line = piece.slice(start) + line;
      if (start === 0) continue;
      this.#pieces.push(piece.slice(0, start));
      break;
    }
    this.#length -= line.length;
    return line;
  }

  /** Removes the line break at the end. Call it after `takeLastLine`, if there is text left. */
  dropLineBreak(): void {
    this.#pieces.push(this.#pieces.pop()?.slice(0, -1) ?? '');
    this.#length--;
  }

  toString(): string {
    // Unlike `join`, concatenation copies nothing until the result is read.
    return this.#pieces.reduce((all, piece) => all + piece, this.#isCut ? CUT_MARK : '');
  }
}
