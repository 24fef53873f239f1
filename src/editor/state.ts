/** The editor's state, and the shape of the commands that turn one state into the next. */
import type { Direction } from '../history/entry.js';
import type { Effect, KeymapName, Line, Menu, Surroundings } from './contract.js';

export interface Variables {
  readonly bellStyle: 'none' | 'audible' | 'visible';
  readonly commentBegin: string;
  readonly completionIgnoreCase: boolean;
  readonly disableCompletion: boolean;
  readonly enableActiveRegion: boolean;
  readonly historyPreservePoint: boolean;
  readonly isearchTerminators: string;
  readonly showAllIfAmbiguous: boolean;
}

export type TableName = 'getline' | 'emacs' | 'vi-insert' | 'vi-command';

/** What a key sequence does. Macros and a host's functions have no name. */
export interface Binding {
  readonly name?: string;
  readonly run: Command;
}

export interface Keymap {
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The sequences that a longer one starts with. */
  readonly prefixes: ReadonlySet<string>;
}

export interface EditorConfig extends Variables {
  readonly keymap: KeymapName;
  readonly tables: Readonly<Record<TableName, Keymap>>;
}

/** One call of a command. */
export interface Call {
  /** The last of the keys that called it. */
  readonly key: string;
  /** The numeric argument, or 1. */
  readonly count: number;
  /** True if an argument was typed. */
  readonly explicit: boolean;
  /** True for a motion that follows one of vi's operators. */
  readonly operand?: boolean;
  /** What the command before this one left for it. */
  readonly streak: Streak | undefined;
  readonly config: EditorConfig;
  readonly world: Surroundings;
}

export type Command = (state: EditorState, call: Call) => EditorState;

/** What to do with several candidates: Tab's way, show them, insert them all, or pick one. */
export type CompletionStyle = 'prefix' | 'list' | 'all' | 'first' | 'last';

/** Lets a command go on from where the last one stopped. */
export type Streak =
  | { readonly type: 'kill' }
  | { readonly type: 'complete'; readonly style: CompletionStyle }
  | { readonly type: 'insert'; readonly at: number }
  | { readonly type: 'yank'; readonly from: number; readonly to: number }
  | { readonly type: 'column'; readonly column: number }
  | { readonly type: 'history-search'; readonly text: string; readonly found: boolean }
  | {
      readonly type: 'last-argument';
      readonly skipped: number;
      readonly step: number;
      readonly word: number | undefined;
      readonly inserted: boolean;
    };

/** One edit, on top of those before it. */
export interface Change {
  readonly from: number;
  readonly removed: string;
  readonly inserted: string;
  /** True if it is undone together with the one below. */
  readonly joined: boolean;
  /** True if typing never extends it. */
  readonly sealed?: boolean;
  readonly below: Change | undefined;
}

/** A text with its own undo history: the draft, or a recalled line. */
export interface Sheet extends Line {
  readonly done?: Change;
  readonly undone?: Change;
}

/** The position of the line being typed, after all that can be recalled. */
export const DRAFT = Infinity;

export interface IncrementalSearch {
  readonly query: string;
  readonly direction: Direction;
  readonly failed: boolean;
  /** True once it has run off the oldest line, which leaves Readline's cursor at the start. */
  readonly exhausted?: boolean;
  /** True if the text is nowhere from here on, so that a longer one need not be looked for. */
  readonly absent?: boolean;
  /** True for getline's search, which goes by whole lines and unwinds. */
  readonly byLine: boolean;
  /** Where unwinding starts again. */
  readonly anchor: number;
  /** What aborting goes back to. */
  readonly origin: EditorState;
}

/** The text of a plain search, while it is typed. */
export interface Query {
  readonly prompt: string;
  readonly text: string;
  readonly direction: Direction;
}

export interface OpenMenu extends Menu {
  readonly from: number;
  readonly to: number;
  /** The line with no candidate in it. */
  readonly base: Sheet;
}

/** A vi command that `.` can do again. */
export interface Repeatable extends Pick<Call, 'key' | 'count' | 'explicit'> {
  readonly command: Command;
  /** The keys that it went on to read. */
  readonly keys: readonly string[];
  /** What was typed, if it entered insert mode. */
  readonly typed: string;
}

/** What carries over from one line to the next. */
export interface Memory {
  /** The kill ring, newest first. */
  readonly kills: readonly string[];
  /** Which of them is yanked. */
  readonly killIndex: number;
  readonly incrementalQuery?: string;
  readonly plainQuery?: Query;
  readonly recording?: readonly string[];
  readonly macro?: readonly string[];
  readonly lastChange?: Repeatable;
  readonly lastFind?: { readonly key: string; readonly target: string };
  /** The line that operate-and-get-next asked for. */
  readonly nextPosition?: number;
  /** A keymap chosen by a key. It holds until the configuration changes. */
  readonly switched?: { readonly config: EditorConfig; readonly keymap: KeymapName };
}

/** A macro that is being played, on top of the one that called it. */
export interface Playback {
  readonly keys: readonly string[];
  readonly played: number;
  /** How many keys it plays in all its rounds. */
  readonly total: number;
  readonly depth: number;
  readonly caller: Playback | undefined;
}

export interface Argument {
  readonly sign: 1 | -1;
  readonly value: number;
  readonly hasDigits: boolean;
  /** True once digits are text again. */
  readonly closed?: boolean;
}

export interface EditorState extends Sheet {
  readonly mark: number;
  readonly regionActive?: boolean;
  readonly overwrite: boolean;
  /** True while the next edit belongs to the same undo step as the last. */
  readonly joining: boolean;

  readonly position: number;
  /** The draft and the edited history lines, while another line is shown. */
  readonly parked: ReadonlyMap<number, Sheet>;

  /** The keys so far of an unfinished sequence. */
  readonly prefix: readonly string[];
  readonly argument?: Argument;
  readonly streak?: Streak;
  /** Takes the next key, whatever it is bound to. */
  readonly capture?: Command;
  readonly search?: IncrementalSearch;
  readonly query?: Query;
  /** The position of the last plain search's match, from which the next one goes on. */
  readonly lastMatch?: number;
  readonly menu?: OpenMenu;

  readonly commandMode: boolean;
  /** True once vi has been in command mode at this prompt. */
  readonly hasCommanded?: boolean;
  /** Set while vi inserts after a command: where it began, and the text that `R` types over. */
  readonly insertion?: { readonly from: number; readonly covered?: string };
  readonly viMarks?: Readonly<Record<string, number>>;

  readonly memory: Memory;
  readonly playback?: Playback;
  /** The work that macros have done since the last real key. */
  readonly macroWork: number;
  /** Gathered during one step, and handed over at its end. */
  readonly effects: readonly Effect[];
}

export const BLANK: EditorState = {
  text: '',
  cursor: 0,
  mark: 0,
  overwrite: false,
  joining: false,
  position: DRAFT,
  parked: new Map(),
  prefix: [],
  commandMode: false,
  memory: { kills: [], killIndex: 0 },
  macroWork: 0,
  effects: [],
};

export function emit(state: EditorState, effect: Effect): EditorState {
  return { ...state, effects: [...state.effects, effect] };
}

export function bell(state: EditorState): EditorState {
  return state.effects.some(({ type }) => type === 'bell') ? state : emit(state, { type: 'bell' });
}

export function report(state: EditorState, error: unknown): EditorState {
  return emit(state, { type: 'error', error });
}

export function moveTo(state: EditorState, cursor: number): EditorState {
  return { ...state, cursor };
}

export function remember(state: EditorState, memory: Partial<Memory>): EditorState {
  return { ...state, memory: { ...state.memory, ...memory } };
}

export function sheetOf({ text, cursor, done, undone }: Sheet): Sheet {
  return { text, cursor, done, undone };
}

/** Drops whatever waits for more keys. */
export function idle(state: EditorState): EditorState {
  return {
    ...state,
    prefix: [],
    argument: undefined,
    streak: undefined,
    capture: undefined,
    search: undefined,
    query: undefined,
    menu: undefined,
    regionActive: false,
  };
}

/** The same command in the other direction. */
export function reversed(command: Command): Command {
  return (state, call) => command(state, { ...call, count: -call.count });
}

export function keymapOf({ memory: { switched } }: EditorState, config: EditorConfig): KeymapName {
  return switched?.config === config ? switched.keymap : config.keymap;
}

export function tableOf(state: EditorState, config: EditorConfig): TableName {
  const keymap = keymapOf(state, config);
  if (keymap !== 'vi') return keymap;
  return state.commandMode ? 'vi-command' : 'vi-insert';
}

/** The name of the command that a key has by itself. */
export function commandName(state: EditorState, { key, config }: Call): string | undefined {
  return config.tables[tableOf(state, config)].bindings.get(key)?.name;
}
