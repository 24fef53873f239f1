import {
  ALTERNATE_SCREEN,
  BRACKETED_PASTE,
  CURSOR_PLACE,
  UNFINISHED_ESCAPE,
  withoutEscapes,
} from '../../../escapes/output.js';

const MODE = new RegExp(`${BRACKETED_PASTE.source}|${ALTERNATE_SCREEN.source}|${CURSOR_PLACE.source}`, 'g');
/** A sign and a space, as in `$ `. A question ends otherwise. */
const PROMPT_END = /[^\p{L}\p{N}\s:?.,!)\]>] $|[^>]> $/u;
const MAX_ROW = 2000;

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
    const cut = UNFINISHED_ESCAPE.exec(this.#row.slice(-16))?.[0] ?? '';
    for (const [, paste, screen] of (cut + text).matchAll(MODE)) {
      if (paste) this.isEditing = paste === 'h';
      else if (screen) this.#isOnAlternateScreen = screen === 'h';
      this.#hasPlacedCursor = !paste && !screen;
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
