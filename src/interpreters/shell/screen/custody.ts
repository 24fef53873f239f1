import type { IMarker, Terminal } from '@xterm/xterm';
import { MODE_CHANGES, moveTo, RESET_STYLE } from '../../../escapes/output.js';
import { rowInUse } from '../../../output/region.js';
import { RIGHT_PROMPT } from '../../../screen/prompt.js';
import { cursorRow, linesBelow, readPrompt, redrawn, rowAbove, type DrawnPrompt } from './read-prompt.js';

/** More lines than this above the cursor are output, though a shell has printed them with its prompt. */
const MAX_PROMPT_LINES = 8;

/** Where the shell has begun its prompt. */
interface Start {
  readonly marker: IMarker | undefined;
  /** True for Readline, whose prompt may follow output in the same row, though it counts its columns from the edge. */
  readonly isMidRow: boolean;
  /** The columns of that output, while the editor draws. */
  indent: number;
  /** True until the prompt has been taken. */
  isNew: boolean;
  /** True if other output has come since then. */
  isDisplaced?: boolean;
}

const eraseFrom = ({ buffer }: Terminal, row: number): string =>
  `${RESET_STYLE}${moveTo(row - buffer.active.baseY, 0)}\x1b[J`;

/**
 * Takes the shell's prompt off the screen, and gives it back so that the shell finds all as it left it. Each method must
 * be called when the terminal has parsed all that is before it, and returns the bytes to write next.
 */
export class Custody {
  /** The page's line as it was left on the screen: its first row, and how far below that the cursor was. */
  #entered: { readonly marker: IMarker; readonly rows: number } | undefined;
  /** What becomes of the shell's echo of that line: it is `awaited`, and then either `shown` in its place or `dropped`. */
  #echo: 'awaited' | 'shown' | 'dropped' | undefined;
  #prompt: DrawnPrompt | undefined;
  #start: Start | undefined;
  #isTaken = false;
  #linesAbove = 0;

  /** The last prompt that was taken, as a prompt string. */
  get prompt(): string | undefined {
    return this.#prompt && this.#prompt.text + RIGHT_PROMPT + this.#prompt.right;
  }

  notePrompt(terminal: Terminal, isMidRow: boolean): void {
    this.#start?.marker?.dispose();
    const indent = isMidRow ? terminal.buffer.active.cursorX : 0;
    this.#start = { marker: terminal.registerMarker(0), isMidRow, indent, isNew: true };
  }

  noteOutput(): void {
    if (this.#start) this.#start.indent = 0;
  }

  noteEntered({ buffer }: Terminal, marker: IMarker | undefined): void {
    this.#entered = marker && { marker, rows: cursorRow(buffer.active) - marker.line };
  }

  awaitEcho(mayReplace: boolean): void {
    this.#echo = mayReplace ? 'awaited' : 'dropped';
  }

  /** Returns the first row of the page's line, if the echo has replaced that. */
  endEcho(): IMarker | undefined {
    const marker = this.#echo === 'shown' ? this.#entered?.marker : undefined;
    if (this.#echo) this.forget();
    return marker;
  }

  /** The shell has no prompt to get back. */
  forget(): void {
    this.#isTaken = false;
    this.#entered = this.#echo = undefined;
  }

  /** With `isSecond`, it also erases a prompt that the shell drew just above this one. */
  take(terminal: Terminal, isSecond: boolean): string {
    if (this.#isTaken) return '';
    const [buffer, start, before] = [terminal.buffer.active, this.#start, this.prompt];
    const [row, first] = [cursorRow(buffer), start?.marker?.line ?? -1];
    const isFresh = start?.isNew === true && first >= 0 && first <= row;
    if (isFresh) this.#linesAbove = Math.min(linesBelow(buffer, first), MAX_PROMPT_LINES);
    // A background job that has ended its line has left the prompt behind.
    const top = rowAbove(buffer, row, isFresh || rowInUse(terminal) ? this.#linesAbove : 0);
    [this.#prompt, this.#isTaken] = [readPrompt(terminal, top), true];
    if (start) start.isDisplaced ||= !isFresh && this.prompt !== before;
    if (start) start.isNew = false;
    return eraseFrom(
      terminal,
      isSecond && top > buffer.baseY ? rowAbove(buffer, top - 1, this.#linesAbove) : top,
    );
  }

  /** What must go before the shell's next write. */
  giveBack(terminal: Terminal): string {
    if (this.#echo === 'awaited') this.#echo = this.#canReplaceLine(terminal) ? 'shown' : 'dropped';
    if (!this.#isTaken || !this.#prompt || this.#echo === 'dropped') return '';
    this.#isTaken = false;
    const room =
      this.#echo && this.#entered
        ? eraseFrom(terminal, this.#entered.marker.line)
        : rowInUse(terminal)
          ? '\r\n'
          : '';
    return room + redrawn(this.#prompt, terminal.cols);
  }

  /** What to show of that write. Output in the prompt's row stays, whatever Readline draws. */
  filter({ buffer }: Terminal, text: string): string {
    if (this.#echo === 'dropped') return text.match(MODE_CHANGES)?.join('') ?? '';
    const { marker, indent = 0 } = this.#start ?? {};
    if (indent === 0 || marker?.line !== cursorRow(buffer.active)) return text;
    return text.replace(/^[^\n]*?(?=\r*\n|$)/, (row) => row.replaceAll('\r', `\r\x1b[${indent}C`));
  }

  #canReplaceLine(terminal: Terminal): boolean {
    const buffer = terminal.buffer.active;
    const { isMidRow, isDisplaced, indent = 0 } = this.#start ?? {};
    if (isMidRow && (isDisplaced === true || (indent > 0 && this.#linesAbove === 0))) return false;
    const top = this.#entered?.marker.line ?? -1;
    return top >= buffer.baseY && cursorRow(buffer) - top === this.#entered?.rows && !rowInUse(terminal);
  }
}
