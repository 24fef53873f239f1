import type { Line } from '../../../addon/index.js';

/** A key that the shell's editor has bound. */
export interface ShellKey {
  /** What the terminal sends for it. */
  readonly keys: string;
  /** Readline's name for what it does, if it has one. */
  readonly command?: string;
  /** What the hook needs in order to press it. Undefined if only the page can do its job. */
  readonly action?: string;
  /** True if it was bound after the hook was installed, and the hook must get to know it. */
  readonly needsRepair?: boolean;
}

/** What the user's rc files have made of the shell. */
export interface SetUp {
  readonly keys: readonly ShellKey[];
  /** The aliases and functions that use `exec`. */
  readonly execs?: readonly string[];
  /** What its abbreviations expand to. */
  readonly phrases?: readonly string[];
}

/** What the shell must not do with a line. */
export interface Guard {
  /** It must stay out of the history file. */
  readonly isPrivate?: boolean;
  /** Its history expansion must leave it alone. */
  readonly isLiteral?: boolean;
}

/** All that differs from one kind of shell to another. Most members give the keys that make its hook do something. */
export interface Dialect {
  readonly name: string;
  /** The start of a variable that only this shell has, and what Tab then shows of its name. */
  readonly variable: readonly [start: string, shown: string];
  /** Lines that read the hook's source and run it, each with the key that starts it, in the order to try them. */
  readonly boots: readonly (readonly [line: string, trigger: string])[];
  /** The hook's source, as the boot line reads it. */
  hook(key: string): string;
  /** The marks that a change of bracketed paste stands for. */
  readonly signs: Readonly<Partial<Record<string, readonly string[]>>>;
  /** True if it draws its prompt only after it has told its state. */
  readonly drawsLate?: boolean;
  /** True if its prompt follows output that has not ended its line. */
  readonly startsMidRow?: boolean;
  /** True if it echoes a line of several rows as if they were typed one by one. */
  readonly echoesRows?: boolean;
  /** The keys that its list of completions takes, beside the one that opened it. Undefined if it cannot keep one open. */
  readonly menuKeys?: readonly string[];
  /** True if Enter in that list accepts the selection, and does not run the line. */
  readonly selectsInMenu?: boolean;
  /** Ends a line or a request of which only a part has arrived, so that it does nothing. */
  readonly abandon: string;
  /** Installs what the user has undone of the hook. */
  readonly repair?: string;
  /** Does what Ctrl+C does at its prompt, if that is a key like any other, and no signal. */
  readonly interrupt?: string;

  request(fields: readonly string[]): string;
  /** Replaces what the editor holds. */
  load(line: Line, setUp?: SetUp): string;
  /** Loads a line and accepts it. */
  enter(line: string, guard: Guard, setUp?: SetUp): string;
  press(key: ShellKey, isInMenu?: boolean): string;
  /** Keys before and after a press, which keep a line that it runs out of the history. */
  readonly privacy: readonly [before: string, after: string];
  /** For a shell that forgets what it has completed: the keys and the line that do what this press in a row would. */
  repeat?(key: ShellKey, presses: number, first: Line, last: Line): string | undefined;
  readSetUp(answer: readonly string[]): SetUp;
  /** The keys that the gate has collected, if it does not give them as they came. */
  readAhead?(text: string): string;
  /** Oldest first. */
  readLines(answer: readonly string[]): string[];
  /** True if the shell would ask for another row. */
  isOpen(text: string): boolean;
  /** False if it has no history expansion of its own. */
  readonly expands: boolean;
  /** True if each command of a paste is in the history before the next is expanded. */
  readonly recordsEachCommand?: boolean;
  /** True to keep the `!` at this index as text. */
  readonly inhibitExpansion?: (row: string, index: number) => boolean;
  /** Takes away what the shell itself has printed at the end of a command's output. */
  trimOutput?(tail: string): string;
  /** Splits what its editor has drawn into what to show now, and what to show with whatever it draws next. */
  splitDrawing?(text: string): [now: string, later: string];
}

export function isCompletion({ keys, command = '' }: ShellKey): boolean {
  return keys === '\t' || command.includes('complet');
}

export function withoutComments(source: string): string {
  return source.replace(/^ *#.*\n/gm, '');
}

export function halvesOf({ text, cursor }: Line): [left: string, right: string] {
  return [text.slice(0, cursor), text.slice(cursor)];
}

export function flagsOf({ isPrivate, isLiteral }: Guard): string {
  return (isPrivate ? 'p' : '') + (isLiteral ? 'l' : '');
}
