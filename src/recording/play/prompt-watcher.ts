import type { Terminal } from '@xterm/xterm';

/** A program that asks has stopped writing. */
const STILL_MS = 300;

/** The end of a question, or of a program's own prompt. */
const ASKS = /(?:[:?$#%❯›»]|[\w>]>|^>|\[\w(?:\/\w)+\]|\([a-z]+(?:\/[a-z]+)*\))\s*$|\b(?:press|hit)\b/i;
/** A bar, a percentage, a count, a spinner or the dots of work that goes on. */
const SHOWS_PROGRESS = /[#=*.■-◿▀-▟━─⠀-⣿]{3}|[…⠀-⣿]|\d ?%|\d ?\/ ?\d|\[[\s#=>.-]*\]|(?:^|\s)[|/\\-](?:\s|$)/;
/** No question ends like this. */
const ENDS_IN_PROGRESS = /\d ?%\s*$|##\s*$|=>\s*$/;

/** Tells whether a program in raw mode waits for a line. A progress bar leaves its row unfinished too. */
export class PromptWatcher {
  readonly #terminal: Terminal;
  #row = '';
  #y = -1;
  #changedAt = 0;
  /** True if the row's text was replaced, and not only added to. */
  #wasRedrawn = false;
  /** True once the row was taken for a prompt. What is then typed at it changes nothing. */
  #isAnswering = false;

  constructor(terminal: Terminal, signal: AbortSignal) {
    this.#terminal = terminal;
    const listener = terminal.onWriteParsed(() => this.#look());
    signal.addEventListener('abort', () => listener.dispose());
  }

  isAtPrompt(): boolean {
    this.#look();
    if (this.#terminal.buffer.active.cursorX === 0) return this.#isAnswering;
    return (this.#isAnswering ||=
      performance.now() - this.#changedAt >= STILL_MS && looksLikePrompt(this.#row, this.#wasRedrawn));
  }

  /** Call it when Enter was pressed, or the program has ended. */
  reset(): void {
    this.#isAnswering = false;
    this.#changedAt = performance.now();
  }

  #look(): void {
    const buffer = this.#terminal.buffer.active;
    const y = buffer.baseY + buffer.cursorY;
    const row = buffer.getLine(y)?.translateToString(true) ?? '';
    if (row === this.#row && y === this.#y) return;
    this.#wasRedrawn = y === this.#y && (this.#wasRedrawn || !row.startsWith(this.#row.trimEnd()));
    [this.#row, this.#y, this.#changedAt] = [row, y, performance.now()];
  }
}

export function looksLikePrompt(row: string, wasRedrawn: boolean): boolean {
  // Python's prompt for a further row is three dots.
  if (/^\.{3}\s*$/.test(row)) return !wasRedrawn || row.endsWith(' ');
  if (ASKS.test(row)) return !ENDS_IN_PROGRESS.test(row);
  return !wasRedrawn && !SHOWS_PROGRESS.test(row);
}
