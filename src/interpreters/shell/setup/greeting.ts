import { ALTERNATE_SCREEN, CURSOR_UP, MODE_CHANGES, QUERIES } from '../../../escapes/output.js';
import { offsetOf } from '../bookmark.js';
import type { Dialect } from '../dialects/dialect.js';
import { dialectOf, typesOf } from '../dialects/index.js';
import type { Mark } from '../protocol.js';
import type { Stage } from '../screen/stage.js';

/** A replay may begin in the middle of a mark. */
const MARK_REST = /^[^]*[\da-f]{16}\x07/;

/** zsh starts with a row of blanks that it then covers. It may be for another width than the terminal has by now. */
const ROW_FILLER = /^[^\r\n]* {8}\r *\r/;

type Piece = string | Mark;

/** What a server sends first: a new shell's greeting, or the replay of a terminal that outlived its page. */
export class Greeting {
  length = 0;
  /** Set if the shell has the hook already. */
  hook: { readonly dialect: Dialect; readonly key: string } | undefined;
  #pieces: Piece[] = [];

  /** True if that shell's editor is reading a line. */
  get isAtPrompt(): boolean {
    return this.#endsAtPrompt(this.#pieces);
  }

  /** It leaves out the queries, which have had their answers. */
  add(given: Piece): void {
    const piece = typeof given === 'string' ? given.replace(QUERIES, '') : given;
    if (typeof piece === 'string') this.length += piece.length;
    else {
      const dialect = dialectOf(piece);
      this.hook ??= dialect && { dialect, key: piece.key };
    }
    const last = this.#pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') this.#pieces.splice(-1, 1, last + piece);
    else this.#pieces.push(piece);
  }

  /** Shows what the screen lacks, if that has all up to the bookmark. */
  show(stage: Stage, bookmark = ''): void {
    const offset = offsetOf(bookmark, textOf(this.#pieces));
    for (const piece of offset < 0 ? this.#whole() : this.#after(offset)) {
      if (this.#has(piece, ['prompt'])) stage.notePrompt(this.hook?.dialect.startsMidRow);
      if (this.#has(piece, ['start'])) stage.noteOutput();
      if (typeof piece === 'string') stage.write(piece);
    }
    this.#pieces = [];
  }

  /** All but the hook's installation. */
  #whole(): Piece[] {
    const pieces = this.#pieces.map((piece, index) =>
      index === 0 && typeof piece === 'string' ? piece.replace(MARK_REST, '').replace(ROW_FILLER, '') : piece,
    );
    const boot = this.#lastIndexOf(pieces, 'boot');
    const firstPrompt = pieces.findIndex((piece, index) => index > boot && this.#has(piece, ['prompt']));
    return boot < 0 ? pieces : pieces.slice(Math.max(firstPrompt, 0));
  }

  /** What follows so much text, after the little that it builds on. */
  #after(offset: number): Piece[] {
    const [seen, unseen] = cut(this.#pieces, offset);
    if (this.#endsAtPrompt(seen)) return [...this.#lastPrompt(seen), ...unseen];
    const output = textOf(seen.slice(this.#lastIndexOf(seen, 'start') + 1));
    return [stateAfter(output, { keepsRow: !this.hook }), ...unseen];
  }

  /** The prompt is drawn again, since the page takes it from the screen. What a job has printed meanwhile is not. */
  #lastPrompt(seen: readonly Piece[]): Piece[] {
    const pieces = seen.slice(Math.max(this.#lastIndexOf(seen, 'prompt'), 0));
    const drawn = pieces.findIndex((piece) =>
      this.#has(piece, [this.hook?.dialect.drawsLate ? 'ahead' : 'state']),
    );
    return pieces.map((piece, index) =>
      drawn >= 0 && index > drawn && typeof piece === 'string' && !CURSOR_UP.test(piece)
        ? lastRowOf(piece)
        : piece,
    );
  }

  #endsAtPrompt(pieces: readonly Piece[]): boolean {
    // Any program may turn bracketed paste on, so a mark with the key must have followed.
    return pieces
      .slice(this.#lastIndexOf(pieces, 'busy', 'start') + 1)
      .some((piece) => typeof piece !== 'string' && piece.key === this.hook?.key && piece.type !== 'end');
  }

  #lastIndexOf(pieces: readonly Piece[], ...types: string[]): number {
    return pieces.findLastIndex((piece) => this.#has(piece, types));
  }

  #has(piece: Piece, types: readonly string[]): boolean {
    const { hook } = this;
    if (typeof piece === 'string' || !hook || ![hook.key, '', '0'].includes(piece.key)) return false;
    return typesOf(piece, hook.dialect).some((type) => types.includes(type));
  }
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.filter((piece) => typeof piece === 'string').join('');
}

function lastRowOf(text: string): string {
  return text.slice(text.lastIndexOf('\n') + 1);
}

/** The pieces up to an offset in their text, with the marks that stand there, and the rest. */
function cut(pieces: readonly Piece[], offset: number): [before: Piece[], after: Piece[]] {
  for (const [index, piece] of pieces.entries()) {
    if (typeof piece !== 'string') continue;
    if (offset < piece.length) {
      return [
        [...pieces.slice(0, index), piece.slice(0, offset)],
        [piece.slice(offset), ...pieces.slice(index + 1)],
      ];
    }
    offset -= piece.length;
  }
  return [[...pieces], []];
}

/** What a program counts on after this output: its modes, and the alternate screen. Its last row may be a prompt. */
function stateAfter(output: string, { keepsRow }: { keepsRow: boolean }): string {
  const change = [...output.matchAll(new RegExp(ALTERNATE_SCREEN, 'g'))].at(-1);
  const shown = change?.[1] === 'h' ? output.slice(change.index) : keepsRow ? lastRowOf(output) : '';
  const modes = output.slice(0, output.length - shown.length).match(MODE_CHANGES) ?? [];
  return modes.filter((mode) => !ALTERNATE_SCREEN.test(mode)).join('') + shown;
}
