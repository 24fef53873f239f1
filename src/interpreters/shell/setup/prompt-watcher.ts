const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]P][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/g;
const MODE = /\x1b\[(?:\?(2004|47|104[79])([hl])|\d+;\d+H)/g;
/** A sign and a space, as in `$ `. A question ends otherwise. */
const PROMPT_END = /[^\p{L}\p{N}\s:?.,!)\]>] $|[^>]> $/u;
const MAX_ROW = 2000;

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE_SEQUENCE, '');
}

/** Guesses from an unknown program's output what it is waiting for. */
export class PromptWatcher {
  /** A line editor turns bracketed paste on while it reads. */
  isEditing = false;
  #isOnAlternateScreen = false;
  #hasPlacedCursor = false;
  /** What follows the last line break. */
  #row = '';

  add(text: string): void {
    // A sequence may have been cut.
    const cut = /\x1b(?:\[[?\d;]*)?$/.exec(this.#row.slice(-16))?.[0] ?? '';
    for (const [, mode, state] of (cut + text).matchAll(MODE)) {
      if (mode === '2004') this.isEditing = state === 'h';
      else if (mode) this.#isOnAlternateScreen = state === 'h';
      this.#hasPlacedCursor = !mode;
    }
    const rowStart = text.lastIndexOf('\n') + 1;
    this.#row = ((rowStart > 0 ? '' : this.#row) + text.slice(rowStart)).slice(-MAX_ROW);
  }

  /** True if a shell may be reading a line. To a full-screen program, any key could be a command. */
  get mayBeShell(): boolean {
    if (this.#isOnAlternateScreen || this.#hasPlacedCursor) return false;
    return this.isEditing || PROMPT_END.test(withoutEscapes(this.#row));
  }

  /** A line editor may start to read well before it draws anything. */
  get hasPrompt(): boolean {
    return /\S/.test(withoutEscapes(this.#row));
  }

  /** True if the program has begun a row, a question or a screen, and so may be waiting for the terminal. */
  get mayBeWaiting(): boolean {
    return this.#row !== '' || this.#isOnAlternateScreen;
  }
}
