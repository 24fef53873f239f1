/** The escape sequences that a terminal sends: keys, pastes and reports. */

export const PASTE_START = '\x1b[200~';
export const PASTE_END = '\x1b[201~';

const ANSWER = /\x1b\[[?>=]?[\d;]*(?:[Rcnt]|\$y)|\x1b[P\]][^\x07\x1b]+(?:\x07|\x1b\\)/;
const FOCUS_OR_MOUSE = /\x1b\[(?:[IO]|<[\d;]+[Mm]|M[^]{3})/;

/** What it sends by itself: answers to queries, and focus and mouse reports. */
export const REPORTS = new RegExp(`${ANSWER.source}|${FOCUS_OR_MOUSE.source}`, 'g');
/** Answers, with nothing else. */
export const ANSWERS = new RegExp(`^(?:${ANSWER.source})+$`);

/** A run of text too long to have been typed, a function key, or a character. The last two may come with Alt. */
export const KEYS_AND_BULK = /([^\x00-\x1f\x7f]{256,})|\x1b?\x1b(?:\[[0-?]*[ -/]*[@-~]|O[@-~])|\x1b?[^]/gu;
/** The keys of a binding, as a user presses them: a function key, or a character with or without Alt. */
export const PRESSED_KEYS = /\x1b(?:\[[0-?]*[@-~]|O[A-Z]|[^\x1b])|[^]/gu;
/** The keys of a macro, in which Alt with a character is Escape, and then that. */
export const PLAYED_KEYS = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O[A-DFHP-S])|[^]/gu;

/** A function key's number, its modifiers and its last character. */
export const FUNCTION_KEY = /^\x1b[[O](\d*);?(\d*)(.)$/;
/** `A` to `D` are Up, Down, Right and Left, and `Z` is Shift+Tab. */
export const ARROW_KEY = /^\x1b[[O]([A-DZ])$/;
export const ALT_KEY = /^\x1b[^]$/u;
/** Alt or Ctrl+X with a capital letter. */
export const SHIFTED_CHORD = /^[\x1b\x18][A-Z]$/;
