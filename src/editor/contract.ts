/** The types that the editor shares with the code that drives it. */
import type { MaybeAsync } from '../common/async.js';
import type { Direction, HistoryEntry } from '../history/entry.js';
import type { Match } from '../history/list/match.js';
import type { RunFilter } from '../history/list/run-filter.js';

export type KeymapName = 'getline' | 'emacs' | 'vi';

export interface Range {
  readonly from: number;
  readonly to: number;
}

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

/** The best lines of the history for a query. It fills in the background, until the next one is made. */
export interface Ranking {
  /** Best first, as far as they are known. */
  readonly entries: readonly HistoryEntry[];
  readonly isDone: boolean;
  /** Resolves when it is done, or was given up. */
  done(): MaybeAsync<void>;
  /** The characters of a line that the query matches. */
  matchesIn(line: string): readonly Range[];
}

/** What the editor may read of the world outside it, during one key. */
export interface Environment {
  readonly recall: Recall;
  readonly hooks: Hooks;
  /** The columns that the prompt's last row takes. */
  readonly promptWidth: number;
  /** The columns that the continuation prompt takes. */
  readonly continuationWidth: number;
  /** The columns of the terminal. */
  readonly columns: number;
  /** The time, in milliseconds since 1970. */
  readonly now: number;
  /** The current folder, if one is known. */
  readonly cwd?: string | null;
  /** True if the host completes, so that Tab asks it. */
  readonly canComplete: boolean;
  /** True for the answer to a question, in which Tab is a character. */
  readonly isAnswer?: boolean;
  /** True if the host has an editor for the line. */
  readonly canEdit?: boolean;
  /** The host's text for the start of a new row. */
  readonly indent?: (line: Line) => string;
  /** The host's indentation for the cursor's row, if what was just typed changes it. */
  readonly reindent?: (line: Line) => string | undefined;
  /** True for a secret: nothing of it may reach the kill ring, macros, searches or the next line. */
  readonly masked: boolean;
  /** The columns that a text without line breaks takes. */
  width(text: string): number;
  /** The text that would complete this line, drawn dim after it, or `''`. */
  suggest(text: string): string;
  /** The line that a secret keeps out of the stored history: this text, or for `''` the last entry. */
  readonly withheld?: (text: string) => string | undefined;
  /** History expansion with no side effects. */
  expand(text: string): { status: 'unchanged' | 'expanded' | 'print' | 'error'; text: string };
  /** A line's words, as history expansion splits them. */
  tokenize(text: string): string[];
  /** Starts a search for at most `limit` distinct lines, with a query in fzf's syntax. */
  rank(query: string, limit: number, runs?: RunFilter): Ranking;
  panelShape(panel: Panel): PanelShape;
}

/** The host's callbacks that may answer later. The driver binds them to a request's abort signal. */
export interface AsyncEnvironment {
  complete(line: Line): MaybeAsync<Completions | null | undefined>;
  /** The text as the host's editor has left it, or undefined if that was cancelled. */
  edit(text: string): MaybeAsync<string | undefined>;
  /** Deletes every entry with this line. */
  forget(line: string): MaybeAsync<void>;
  /** Stores this line, although it holds a secret. */
  keep(line: string): void;
}

export type CursorShape = 'default' | 'bar' | 'block' | 'underline';

export interface PanelItem {
  readonly label: string;
  readonly description?: string;
  /** In a list: what stands before the label, and how a screen reader says that. */
  readonly note?: { readonly text: string; readonly spoken: string; readonly isError?: boolean };
  /** In a list: the parts of the label that stand out. Asked only for the items that are drawn. */
  readonly marks?: () => readonly Range[];
}

/** Items that are drawn below the line. */
export interface Panel {
  /** What a screen reader calls it. A panel that is only a status has none. */
  readonly title?: string;
  /** A list has one item in a row, and shows the selected one in full. Default: a grid. */
  readonly isList?: boolean;
  /** A dim row below the items. A grid has one of its own if it takes several pages. */
  readonly status?: string;
  /** In a list: follow the status, as many as fit. A screen reader does not repeat them with each item. */
  readonly tips?: readonly string[];
  /** True while the items may yet change by themselves. */
  readonly isBusy?: boolean;
  /** For a grid, keep the same array while it is open: its widths are measured once. */
  readonly items: readonly PanelItem[];
  /** An index into `items`, or -1. */
  readonly selected: number;
}

/** How many items a panel shows in a row, and on a page. */
export interface PanelShape {
  readonly perRow: number;
  readonly perPage: number;
}

/** A command that a notice or a status points to. A phone lacks its key, and shows a button. */
export interface Offer {
  /** The button's text. */
  readonly label: string;
  /** What the key sends. */
  readonly sequence: string;
  readonly keyName: string;
}

/** What is drawn for a state. */
export interface EditorView extends Line {
  /** Plain text that replaces the prompt's last row: a search's prompt, or `(arg: 3) `. */
  readonly prompt?: string;
  /** Drawn before the prompt's last row, unless `prompt` replaces that. Like a prompt, it may hold colours. */
  readonly modeString?: string;
  /** A search's match, or the active region. */
  readonly marked?: Range;
  /** The text that typing would replace. */
  readonly selection?: Range;
  /** Dim text after the line. */
  readonly suggestion: string;
  readonly panel?: Panel;
  /** A dim row below the line, unless a panel is there. */
  readonly notice?: string;
  readonly offer?: Offer;
  readonly cursorShape: CursorShape;
}
