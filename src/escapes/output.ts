/** The escape sequences that a terminal is sent. ESLint keeps their patterns in this folder. */

export const RESET_STYLE = '\x1b[m';
export const BRACKETED_PASTE_ON = '\x1b[?2004h';
export const BRACKETED_PASTE_OFF = '\x1b[?2004l';
export const LINK_START = '\x1b]8;';
export const LINK_END = '\x1b]8;;\x07';

/** Rows and columns count from 0. */
export function moveTo(row: number, column: number): string {
  return `\x1b[${row + 1};${column + 1}H`;
}

/** Any escape sequence: a control sequence, a control string, or a short one. */
export const ESCAPE_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?|[ -/]*[0-~])/;
/** The start of one, cut off by the end of the text. */
export const UNFINISHED_ESCAPE = /\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b]*\x1b?|[ -/]*)$/;

/** Sets colours or other attributes of the text. */
export const STYLE = /\x1b\[[\d;:]*m/;
export const STYLE_RESET = /\x1b\[0*m/;
export const LINK_CLOSE = /\x1b\]8;[^;]*;(?:\x07|\x1b\\)/;
export const FOLDER_REPORTS = /\x1b\]7;[^\x07\x1b]*(?:\x07|\x1b\\)/g;
export const CURSOR_SHAPE = /\x1b\[([0-6]?) q/;
export const CURSOR_PLACE = /\x1b\[\d+;\d+H/;
export const CURSOR_UP = /\x1b\[\d*A/;
/** Blank cells that are coloured (`X`), skipped (`C`), or both. The group is the number skipped. */
export const GAP = /\x1b\[(?:\d+X|(\d+)C)/g;
/** A control sequence with up to two numbers, such as one that moves the cursor or erases. */
export const WITH_NUMBERS = /^\x1b\[(\d*)(?:;(\d*))?([@-Za-z])$/;

// The group of each mode is `h` if it is set, and `l` if it is reset.
export const ALTERNATE_SCREEN = /\x1b\[\?(?:\d*;)*(?:47|104[79])(?:;\d*)*([hl])/;
export const BRACKETED_PASTE = /\x1b\[\?(?:\d*;)*2004(?:;\d*)*([hl])/;
export const CURSOR_BLINK = /\x1b\[\?(?:\d*;)*12(?:;\d*)*([hl])/;
export const NEW_LINE_MODE = /\x1b\[(?:\d*;)*20(?:;\d*)*([hl])/;

/** Changes what the keys send, or another mode. */
export const MODE_CHANGES = /\x1b(?:\[\?[\d;]+[hl]|[=>])/g;

/** Sets the rows that scroll, or makes positions count from the first of them. */
export const MARGIN_CHANGE = /\x1b\[(?:[\d;]*r|\?(?:\d*;)*6(?:;\d*)*h)/;
export const PALETTE_CHANGE = /\x1b\](?:4|1[012]);/;
export const TAB_STOP_CHANGE = /\x1b(?:H|\[\d*g)/;

/** What a terminal answers, also later, as with focus reports. */
export const QUERIES =
  /\x1b\[(?:[>=?]?[\d;]*(?:[cn]|\$p)|>\d*q|1[4689]t|\?u|\?1004h)|\x1b\][\d;]+\?(?:\x07|\x1b\\)|\x1bP[$+]q[^\x1b]*\x1b\\/g;

/** Saves the cursor's place (`7`), or goes back to it (`8`). */
export const CURSOR_MEMORY = /\x1b([78])/;
/** How Readline clears its rows, before it runs a command that is bound to a key. */
export const READLINE_CLEAR = /\r\x1b\[K\r(?:\x1b\[A\x1b\[K\r)*/;

export function withoutEscapes(text: string): string {
  return text.replace(new RegExp(ESCAPE_SEQUENCE, 'g'), '');
}
