const CONTROL_SEQUENCE = /\x1b\[[0-?]*[ -/]*[@-~]/;
const CONTROL_STRING = /\x1b[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?/;
const SHORT_ESCAPE = /\x1b[ -/]*[0-~]/;

/** Any escape sequence. */
export const ESCAPE_SEQUENCE = new RegExp(
  [CONTROL_SEQUENCE, CONTROL_STRING, SHORT_ESCAPE].map((pattern) => pattern.source).join('|'),
);

/** The start of an escape sequence, cut off by the end of the text. */
export const UNFINISHED_ESCAPE = /\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b]*\x1b?|[ -/]*)$/;

export const RESET_STYLE = '\x1b[m';
export const BRACKETED_PASTE_ON = '\x1b[?2004h';
export const BRACKETED_PASTE_OFF = '\x1b[?2004l';
export const LINK_START = '\x1b]8;';
export const LINK_END = '\x1b]8;;\x07';
