/** The types that the editor shares with the code that drives it. */
import type { MaybeAsync } from '../common/maybe-async.js';
import type { Direction } from '../history/entry.js';
import type { Match } from '../history/list/match.js';

export type KeymapName = 'getline' | 'emacs' | 'vi';

/** The text being edited, and the cursor as a UTF-16 offset into it. */
export interface Line {
  readonly text: string;
  readonly cursor: number;
}

/** What a hook or a bound function returns: new text, a new text or cursor or both, or nothing. */
export type LineChange = string | Partial<Line> | undefined | void;

/** getline's hooks. The `out` hook runs when a line is submitted. */
export interface Hooks {
  /** Called when a line is loaded: at a new prompt, from history, or at the end of a search. */
  in?: (text: string) => LineChange;
  /** Called when the line is submitted. */
  out?: (text: string) => LineChange;
  /** Called for Tab, in place of completion and tab stops. */
  tab?: (text: string, promptWidth: number, cursor: number) => LineChange;
}

/** A command's name, such as `'undo'`, or the host's own function. */
export type KeyBinding = string | ((line: Line) => LineChange);

export interface Candidate {
  /** What replaces the range. */
  readonly text: string;
  /** What the menu shows, if not `text`. */
  readonly label?: string;
  readonly description?: string;
}

export interface Completions {
  /** Where the text to replace starts. */
  readonly from: number;
  /** Where it ends. Default: the cursor. */
  readonly to?: number;
  readonly items: readonly (string | Candidate)[];
}

/**
 * The lines that can be recalled, by position. A line keeps its position during editing, although
 * `start` may move. The line being typed comes after all of them, and has no position.
 */
export interface Recall {
  /** The oldest line's position. It may be negative. */
  readonly start: number;
  /** One past the newest of this terminal's own lines. */
  readonly end: number;
  /** One past the lines of other tabs, which start at `end`. Only incremental search visits those. */
  readonly sharedEnd: number;
  /** The line at a position, or `undefined` outside the list. */
  lineAt(position: number): string | undefined;
  /** The nearest match, from `from` itself on, among the positions below `end`. */
  find(text: string, match: Match, direction: Direction, from: number, end: number): number | undefined;
}

/** What the editor may read of the world outside it, during one key. */
export interface Environment {
  readonly recall: Recall;
  readonly hooks: Hooks;
  /** The columns that the prompt's last row takes. */
  readonly promptWidth: number;
  /** The columns that the continuation prompt takes. Default: `promptWidth`. */
  readonly continuationWidth?: number;
  /** The columns of the terminal. */
  readonly columns: number;
  /** True if the host completes, so that Tab asks it. */
  readonly canComplete: boolean;
  /** True for a secret: nothing of it may reach the kill ring, macros, searches or the next line. */
  readonly masked: boolean;
  /** The columns that a text without line breaks takes. */
  width(text: string): number;
  /** The text that would complete this line, drawn dim after it, or `''`. */
  suggest(text: string): string;
  /** History expansion with no side effects. */
  expand(text: string): { status: 'unchanged' | 'expanded' | 'print' | 'error'; text: string };
  /** A line's words, as history expansion splits them. */
  tokenize(text: string): string[];
  /** How many of these items the panel shows in a row. */
  panelColumns(items: readonly PanelItem[]): number;
}

/** The host's callbacks that may answer later. The driver binds them to a request's abort signal. */
export interface AsyncEnvironment {
  complete(line: Line): MaybeAsync<Completions | null | undefined>;
}

export type CursorShape = 'default' | 'bar' | 'block' | 'underline';

export interface PanelItem {
  readonly label: string;
  readonly description?: string;
}

/** A list that is drawn below the line. */
export interface Panel {
  /** Keep the same array while the list is open: its widths are measured once. */
  readonly items: readonly PanelItem[];
  /** An index into `items`, or -1. */
  readonly selected: number;
}

/** What is drawn for a state. */
export interface EditorView extends Line {
  /** Plain text that replaces the prompt's last row: a search's prompt, or `(arg: 3) `. */
  readonly prompt?: string;
  /** Drawn before the prompt's last row, unless `prompt` replaces that. Like a prompt, it may hold colours. */
  readonly modeString?: string;
  /** A search's match, or the active region. */
  readonly marked?: { readonly from: number; readonly to: number };
  /** Dim text after the line. */
  readonly suggestion: string;
  readonly panel?: Panel;
  readonly cursorShape: CursorShape;
}
