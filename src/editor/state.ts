/** The editor's state, and the type of the commands that turn one state into the next. */
import type { EditorConfig } from './config.js';
import type { EditorView, Environment, Line, PanelItem, Recall } from './contract.js';
import type { Effect } from './effects.js';
import { isPrintable } from './keys.js';
import type { Parked } from './parked.js';

/** What a key is bound to. Readline's word: it is not a command line. */
export type Command = (state: EditorState, call: Call) => EditorState;

/** One call of a command. */
export interface Call {
  /** The last of the keys that called it. */
  readonly key: string;
  /** The numeric argument, or 1. */
  readonly count: number;
  /** True if an argument was typed. */
  readonly explicit: boolean;
  /** True for a motion that gives an operator its range. */
  readonly operand?: boolean;
  /** True for a yank or put that replaces a selection, and so belongs exactly at the cursor. */
  readonly inPlace?: boolean;
  /** What the previous command left for this one. Read it through a `carryField`. */
  readonly carry: Carry | undefined;
  readonly config: EditorConfig;
  readonly env: Environment;
}

export interface Carry {
  readonly field: object;
  readonly value: unknown;
}

/** A temporary mode that gets keys before the keymap does, such as a search or a menu. */
export interface Overlay {
  /** True if it leaves the cursor at a match, and not where the user put it. */
  readonly isSearch?: boolean;
  /** Handles a key. Returning `undefined` closes the overlay, and the key then does its usual job. */
  key(state: EditorState, call: Call): EditorState | undefined;
  /** Runs when `key` has returned `undefined`. */
  readonly close?: (state: EditorState, env: Environment) => EditorState;
  /** Takes back what it did to the line, if the key that closed it turns out to start a sequence for `abort`. */
  readonly cancel?: (state: EditorState) => EditorState;
  /** Without this, a paste closes the overlay and goes into the line. */
  readonly paste?: (state: EditorState, text: string, env: Environment) => EditorState;
  /** Takes a click on an item of its panel. */
  readonly pick?: (state: EditorState, item: PanelItem, env: Environment) => EditorState;
  view(state: EditorState, env: Environment): Partial<EditorView>;
}

/** One edit in an undo or redo stack. */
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
export interface EditBuffer extends Line {
  readonly done?: Change;
  readonly undone?: Change;
}

/** The position of the line being typed, after all that can be recalled. */
export const DRAFT = Infinity;

/** The values that features keep, by name. See `fields.ts`. */
type Fields = Readonly<Record<string, unknown>>;

/** What is kept from one line to the next. */
export interface Memory {
  /** The kill ring, newest first. */
  readonly kills: readonly string[];
  /** The index of the kill that `yank` inserts. */
  readonly killIndex: number;
  /** The line that operate-and-get-next asked for. */
  readonly nextPosition?: number;
  readonly fields: Fields;
}

/** Keys that are being played as if they were typed, and the playback that started them. */
export interface Playback {
  readonly keys: readonly string[];
  readonly played: number;
  /** How many keys it plays in all its rounds. */
  readonly total: number;
  readonly depth: number;
  /** True for keys that the user typed, and that were put back. */
  readonly typed?: boolean;
  readonly caller: Playback | undefined;
}

export interface Argument {
  readonly sign: 1 | -1;
  readonly value: number;
  readonly hasDigits: boolean;
  /** True once further digits are typed as text. */
  readonly closed?: boolean;
}

export interface EditorState extends EditBuffer {
  readonly mark: number;
  readonly regionActive?: boolean;
  readonly overwrite: boolean;
  /** In a modal keymap: keys are commands and not text, and the cursor is on a character. */
  readonly commandMode: boolean;
  /** True while the next edit belongs to the same undo step as the last. */
  readonly joining: boolean;
  /** In a modal keymap: one undo step goes on across commands. */
  readonly undoGroup?: boolean;

  /** Which line of the history is shown, or `DRAFT`. */
  readonly position: number;
  /** The draft and the edited history lines, while another line is shown. */
  readonly parked: Parked;

  /** The keys so far of an unfinished sequence. */
  readonly prefix: readonly string[];
  readonly argument?: Argument;
  readonly carry?: Carry;
  /** Takes the next key, whatever that is bound to. */
  readonly capture?: Command;
  /** True if that key names a command, as the motion after an operator does, and is not text. */
  readonly capturesCommand?: boolean;
  readonly overlay?: Overlay;

  readonly fields: Fields;
  readonly memory: Memory;
  readonly playback?: Playback;
  /** The work that played keys have done since the last real key. It has a limit. */
  readonly playbackWork: number;
  /** Collected during one step, and handed to the driver at its end. */
  readonly effects: readonly Effect[];
}

export const INITIAL_STATE: EditorState = {
  text: '',
  cursor: 0,
  mark: 0,
  overwrite: false,
  commandMode: false,
  joining: false,
  position: DRAFT,
  parked: {},
  prefix: [],
  fields: {},
  memory: { kills: [], killIndex: 0, fields: {} },
  playbackWork: 0,
  effects: [],
};

export function moveTo(state: EditorState, cursor: number): EditorState {
  return { ...state, cursor };
}

export function remember(state: EditorState, memory: Partial<Memory>): EditorState {
  return { ...state, memory: { ...state.memory, ...memory } };
}

export function bufferOf({ text, cursor, done, undone }: EditBuffer): EditBuffer {
  return { text, cursor, done, undone };
}

/** True for the draft and for a recalled line that was edited, as opposed to one that was only recalled. */
export function isTyped({ position, done }: EditorState): boolean {
  return position === DRAFT || done !== undefined;
}

/** Drops everything that is waiting for more keys. */
export function idle(state: EditorState): EditorState {
  return {
    ...state,
    prefix: [],
    argument: undefined,
    carry: undefined,
    capture: undefined,
    capturesCommand: false,
    overlay: undefined,
    regionActive: false,
  };
}

/** The pending keys, if they are text. With `jk` bound, a `j` is held until the next key. */
export function heldText({ prefix, commandMode }: EditorState): string {
  return !commandMode && prefix.every(isPrintable) ? prefix.join('') : '';
}

/** The same command in the other direction. */
export function reversed(command: Command): Command {
  return (state, call) => command(state, { ...call, count: -call.count });
}

/** For a line that must not see the history. */
export const NO_RECALL: Recall = {
  start: 0,
  end: 0,
  sharedEnd: 0,
  lineAt: () => undefined,
  find: () => undefined,
};

/** Keeps the text and the keys that are yet to be read. Forgets the rest, such as kills, macros and searches. */
export function restartLine({ text, cursor, playback }: EditorState): EditorState {
  return { ...INITIAL_STATE, text, cursor, playback };
}
