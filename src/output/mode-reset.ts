import type { Terminal } from '@xterm/xterm';
import {
  BRACKETED_PASTE_ON,
  CURSOR_BLINK,
  LINK_END,
  MARGIN_CHANGE,
  moveTo,
  NEW_LINE_MODE,
  PALETTE_CHANGE,
  RESET_STYLE,
  TAB_STOP_CHANGE,
} from '../escapes/output.js';
import type { Display } from './display.js';
import { resetTabStops } from './xterm-internals.js';

const CANCEL_SEQUENCE = '\x18';
const LEAVE_ALTERNATE_SCREEN = '\x1b[?1049l';
/**
 * What a soft reset does: plain text, the usual cursor, keys and character sets, wrapping, and no inserting or reports.
 * Its own sequence would also erase the pictures of xterm.js's image addon.
 */
const DEFAULT_MODES = `${RESET_STYLE}\x1b[0"q\x1b[0 q\x1b[?7;25h\x1b[?1;45;66;1004;2026l\x1b[4l\x1b(B\x1b)B\x1b*B\x1b+B\x0f`;
const RESET_MARGINS = '\x1b[?6l\x1b[r';
const MOUSE_OFF = '\x1b[?9;1000;1002;1003;1006;1016l';
const RESET_PALETTE = '\x1b]104\x07\x1b]110\x07\x1b]111\x07\x1b]112\x07';

/** Notes how something is before output changes it. Returns an undo, which acts by itself or returns the bytes to send. */
type Snapshot = (terminal: Terminal) => () => string | void;

/** xterm.js keeps these modes in the host's options, which no reset touches. */
const option =
  (name: 'convertEol' | 'cursorBlink'): Snapshot =>
  ({ options }) => {
    const value = options[name];
    return () => void (options[name] = value);
  };

/** Each with the sequence that changes it. It is undone only if output changed it, since the host may change it too. */
const RESTORED_IF_CHANGED: readonly (readonly [change: RegExp, snapshot: Snapshot])[] = [
  [PALETTE_CHANGE, () => () => RESET_PALETTE],
  [NEW_LINE_MODE, option('convertEol')],
  [CURSOR_BLINK, option('cursorBlink')],
  // That moves the cursor to the top.
  [
    MARGIN_CHANGE,
    ({ buffer }) =>
      () =>
        RESET_MARGINS + moveTo(buffer.active.cursorY, buffer.active.cursorX),
  ],
  [TAB_STOP_CHANGE, (terminal) => () => resetTabStops(terminal)],
];

/** Undoes what one job's output does to the terminal's modes. */
export class ModeReset {
  readonly #display: Display;
  #unchanged = RESTORED_IF_CHANGED;
  /** Undefined while the output is plain text. */
  #undos: ReturnType<Snapshot>[] | undefined;

  constructor(display: Display) {
    this.#display = display;
  }

  /** Call it before the text is handed to the display. */
  note(text: string): void {
    if (!text.includes('\x1b') && !text.includes('\x0e')) return;
    const undos = (this.#undos ??= []);
    const changed = this.#unchanged.filter(([change]) => change.test(text));
    this.#unchanged = this.#unchanged.filter((mode) => !changed.includes(mode));
    for (const [, snapshot] of changed) {
      this.#display.send(() => void undos.push(snapshot(this.#display.terminal)));
    }
  }

  reset(): void {
    const undos = this.#undos;
    if (!undos) return;
    const { buffer } = this.#display.terminal;
    this.#display.send(
      () => CANCEL_SEQUENCE + (buffer.active.type === 'alternate' ? LEAVE_ALTERNATE_SCREEN : ''),
    );
    this.#display.send(
      () =>
        undos.map((undo) => undo() ?? '').join('') +
        DEFAULT_MODES +
        MOUSE_OFF +
        LINK_END +
        BRACKETED_PASTE_ON,
    );
  }
}
