import { QUERIES } from '../../../escapes/output.js';
import type { Dialect } from '../dialects/dialect.js';
import { dialectOf, typesOf } from '../dialects/index.js';
import type { Mark } from '../protocol.js';
import type { Stage } from '../screen/stage.js';

/** A replay may begin in the middle of a mark. */
const MARK_REST = /^[^]*[\da-f]{16}\x07/;

/** zsh starts with a row of blanks that it then covers. It may be for another width than the terminal has by now. */
const ROW_FILLER = /^[^\r\n]* {8}\r *\r/;

/** Some servers replay a terminal's earlier output to a new connection. This is how much of that the screen lacks. */
export type Missed = 'all' | 'last-output' | 'nothing';

/** What a server sends first: a new shell's greeting, or the replay of a terminal that outlived its page. */
export class Greeting {
  length = 0;
  /** Set if the shell has the hook already. */
  hook: { readonly dialect: Dialect; readonly key: string } | undefined;
  #pieces: (string | Mark)[] = [];

  /** True if that shell's editor is reading a line. */
  get isAtPrompt(): boolean {
    // Any program may turn bracketed paste on, so a mark with the key must have followed.
    const since = this.#pieces.slice(this.#lastIndexOf('busy', 'start') + 1);
    return since.some(
      (piece) => typeof piece !== 'string' && piece.key === this.hook?.key && piece.type !== 'end',
    );
  }

  add(piece: string | Mark): void {
    if (typeof piece === 'string') this.length += piece.length;
    else {
      const dialect = dialectOf(piece);
      this.hook ??= dialect && { dialect, key: piece.key };
    }
    const last = this.#pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') this.#pieces.splice(-1, 1, last + piece);
    else this.#pieces.push(piece);
  }

  /** It leaves out the queries, which have had their answers, and in a replay the hook's installation. */
  show(stage: Stage, missed: Missed): void {
    const from = this.hook ? this.#startOf(missed) : 0;

    this.#pieces.slice(from).forEach((piece, index) => {
      if (this.#has(piece, ['prompt'])) stage.notePrompt(this.hook?.dialect.startsMidRow);
      if (this.#has(piece, ['start'])) stage.noteOutput();
      if (typeof piece !== 'string') return;
      stage.write(
        (from + index === 0 ? piece.replace(MARK_REST, '').replace(ROW_FILLER, '') : piece).replace(
          QUERIES,
          '',
        ),
      );
    });
    this.#pieces = [];
  }

  #startOf(missed: Missed): number {
    const boot = this.#lastIndexOf('boot');
    const firstPrompt =
      boot < 0 ? 0 : this.#pieces.findIndex((piece, index) => index > boot && this.#has(piece, ['prompt']));
    if (missed === 'all') return Math.max(firstPrompt, 0);
    const wantsOutput = missed === 'last-output' || !this.isAtPrompt;
    return Math.max(firstPrompt, 0, this.#lastIndexOf(wantsOutput ? 'start' : 'prompt'));
  }

  #lastIndexOf(...types: string[]): number {
    return this.#pieces.findLastIndex((piece) => this.#has(piece, types));
  }

  #has(piece: string | Mark, types: readonly string[]): boolean {
    const { hook } = this;
    if (typeof piece === 'string' || !hook || ![hook.key, '', '0'].includes(piece.key)) return false;
    return typesOf(piece, hook.dialect).some((type) => types.includes(type));
  }
}
