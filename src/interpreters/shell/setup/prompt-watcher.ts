import {
  ALTERNATE_SCREEN,
  BRACKETED_PASTE,
  CURSOR_MEMORY,
  CURSOR_PLACE,
  withoutEscapes,
} from '../../../escapes/output.js';

const MODE = new RegExp(
  `${BRACKETED_PASTE.source}|${ALTERNATE_SCREEN.source}|${CURSOR_MEMORY.source}|${CURSOR_PLACE.source}`,
  'g',
);
/** A sign and a space, as in `$ `. A question ends otherwise. */
const PROMPT_END = /[^\p{L}\p{N}\s:?.,!)\]>] $|[^>]> $/u;
const MAX_ROW = 2000;

/** Guesses from an unknown program's output what it is waiting for. */
export class PromptWatcher {
  /** A line editor turns bracketed paste on while it reads. */
  isEditing = false;
  /** True while the program means to draw over what it shows, as with a prompt that stands in until rc files have run. */
  isProvisional = false;
  #isOnAlternateScreen = false;
  #hasPlacedCursor = false;
  /** What follows the last line break. */
  #row = '';

  add(text: string): void {
    for (const [, paste, screen, memory] of text.matchAll(MODE)) {
      if (paste) this.isEditing = paste === 'h';
      else if (screen) this.#isOnAlternateScreen = screen === 'h';
      else if (memory) this.isProvisional = memory === '7';
      this.#hasPlacedCursor = !paste && !screen && !memory;
    }
    const rowStart = text.lastIndexOf('\n') + 1;
    this.#row = ((rowStart > 0 ? '' : this.#row) + text.slice(rowStart)).slice(-MAX_ROW);
  }

  /** True if a shell may be reading a line. To a full-screen program, any key could be a command. */
  get mayBeShell(): boolean {
    if (this.#isOnAlternateScreen || this.#hasPlacedCursor || this.isProvisional) return false;
    return this.isEditing || PROMPT_END.test(withoutEscapes(this.#row));
  }

  /** A line editor may start to read well before it draws anything. */
  get hasPrompt(): boolean {
    return /\S/.test(withoutEscapes(this.#row));
  }

  /** True if the program has begun a row, a question or a screen, and so may be waiting for the terminal. */
  get mayBeWaiting(): boolean {
    return (this.hasPrompt && !this.isProvisional) || this.#isOnAlternateScreen;
  }
}
