import type { Completions, Hooks, KeyBinding, KeymapName } from '../editor/index.js';
import { History } from '../history/history.js';
import { MAX_ENTRIES } from '../history/limits.js';
import { parseHistoryControl } from '../history/shell/recording.js';
import type { LineMode } from '../screen/layout.js';
import type { StyledRange } from '../screen/styles.js';
import { describe } from '../common/errors.js';
import type { Backend } from '../runner/types.js';

export type PromptSource = string | (() => string | Promise<string>);

type MaybeAsync<T> = T | Promise<T>;

/** Offers what could replace a range of `text`. The signal aborts when the user types on. */
export type Completer = (
  text: string,
  cursor: number,
  signal: AbortSignal,
) => MaybeAsync<Completions | null | undefined>;

/** The options of `ReplAddon`, and properties of it and of the element. All can change at any time. */
export interface ReplSettings {
  /** Runs a line. With `null` no loop runs, and the host calls `readLine`. */
  backend: Backend | null;
  /** Text, or a function that is called for each line. Colours and line breaks are allowed. Default: `'$ '`. */
  prompt: PromptSource;
  /** Stands before each further line of an entry. Default: `'> '`. */
  continuationPrompt: PromptSource;
  /** Default: `'getline'`. */
  keymap: KeymapName;
  /** Bindings and variables in Readline's init-file syntax. Default: `''`. */
  inputrc: string;
  /** Keys, in inputrc's notation, with a command's name or a function for each. Default: `{}`. */
  bindings: Readonly<Record<string, KeyBinding>>;
  /** `'scroll'` is getline's single row that scrolls sideways. Default: `'wrap'`. */
  lineMode: LineMode;
  /** `'repl'` expands only a line that is wholly one event, so that `!ok` stays code. Default: `'bash'`. */
  expansion: 'bash' | 'repl' | 'off';
  /** The `History` in use. Default: a new one. */
  history: History;
  /** `HISTSIZE`: the entries kept in memory. Default: 100000. */
  historySize: number;
  /** `HISTCONTROL`: `ignorespace`, `ignoredups`, `ignoreboth`, `erasedups`, joined by `:`. Default: `'ignoredups'`. */
  historyControl: string;
  /** `HISTIGNORE`: globs joined by `:`, or a function that is true for a line to leave out. Default: `null`. */
  historyIgnore: string | ((line: string) => boolean) | null;
  /** `'cmdhist'` records an entry of several lines with semicolons. Default: `'lithist'`. */
  historyMultiline: 'lithist' | 'cmdhist';
  /** Puts an expanded line in the editor instead of running it. Default: `false`. */
  historyVerify: boolean;
  /** Puts a line whose expansion failed back in the editor. Default: `false`. */
  historyReedit: boolean;
  /** The expansion, quick substitution and comment characters. Default: `'!^#'`. */
  histchars: string;
  /** `HISTTIMEFORMAT`: a `strftime` format for the times that `history` lists. Default: `null`. */
  historyTimeFormat: string | null;
  /** Sends `history` and `fc` to the backend. Default: `false`. */
  noBuiltins: boolean;
  /** Turns off inline suggestions and the preview of an expansion. Default: `false`. */
  noSuggestions: boolean;
  /** Answers Tab. Default: `null`. */
  complete: Completer | null;
  /** Whether Enter submits this text, which is after expansion, or adds a line. Default: `null`, always submit. */
  isComplete: ((text: string) => MaybeAsync<boolean>) | null;
  /** Styles ranges of the text. Default: `null`. */
  highlight: ((text: string) => readonly StyledRange[]) | null;
  /** getline's `in`, `out` and `tab` hooks. Default: `{}`. */
  hooks: Hooks;
  /** getline's `gl_strwidth`: the prompt's width for tab stops and scrolling. Default: `null`, measured. */
  promptWidth: number | ((prompt: string) => number) | null;
}

export type ReplOptions = Partial<ReplSettings>;

/** What one setting takes. */
export interface Rule<Value> {
  /** `null` and `undefined` stand for this. */
  readonly initial: () => Value;
  /** For an error message. */
  readonly allowed: string;
  readonly accepts: (value: unknown) => boolean;
  /** How an attribute gives the value, if one can. */
  readonly attribute?: 'text' | 'number' | 'flag';
}

export type Rules<Settings> = { readonly [Name in keyof Settings]: Rule<Settings[Name]> };

const isText = (value: unknown): boolean => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const isCount = (value: unknown, min: number, max: number): boolean =>
  typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max;

export function text<Initial extends string | null>(initial: Initial): Rule<Initial> {
  return { initial: () => initial, allowed: 'a string', accepts: isText, attribute: 'text' };
}

export function count<Initial extends number | null>(
  initial: Initial,
  min: number,
  max: number,
): Rule<Initial> {
  return {
    initial: () => initial,
    allowed: `a whole number from ${min} to ${max}`,
    accepts: (value) => isCount(value, min, max),
    attribute: 'number',
  };
}

export const flag: Rule<boolean> = {
  initial: () => false,
  allowed: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  attribute: 'flag',
};

export const callback: Rule<null> = {
  initial: () => null,
  allowed: 'a function or null',
  accepts: isFunction,
};

export function record<Value>(
  allowed: string,
  accepts: (value: unknown, key: string) => boolean,
): Rule<Record<string, Value>> {
  return {
    initial: () => ({}),
    allowed,
    accepts: (value) =>
      typeof value === 'object' &&
      value !== null &&
      Object.entries(value).every(([key, member]) => member === undefined || accepts(member, key)),
  };
}

function oneOf<const Value extends string>(initial: Value, ...others: Value[]): Rule<Value> {
  const values = [initial, ...others];
  return {
    ...text(initial),
    allowed: `one of ${values.map((value) => `'${value}'`).join(', ')}`,
    accepts: (value) => values.some((allowed) => allowed === value),
  };
}

function orFunction<Value>(rule: Rule<Value>): Rule<Value> {
  return {
    ...rule,
    allowed: `${rule.allowed} or a function`,
    accepts: (value) => rule.accepts(value) || isFunction(value),
  };
}

export const REPL_RULES: Rules<ReplSettings> = {
  backend: callback,
  prompt: orFunction(text('$ ')),
  continuationPrompt: orFunction(text('> ')),
  keymap: oneOf('getline', 'emacs', 'vi'),
  inputrc: text(''),
  bindings: record('an object of command names and functions', (value) => isText(value) || isFunction(value)),
  lineMode: oneOf('wrap', 'scroll'),
  expansion: oneOf('bash', 'repl', 'off'),
  history: {
    initial: () => new History(),
    allowed: 'a History',
    // Not `instanceof`: the standalone file has its own copy of the class.
    accepts: (value) => typeof value === 'object' && value !== null && 'list' in value && 'expand' in value,
  },
  historySize: count(100_000, 0, MAX_ENTRIES),
  historyControl: {
    ...text('ignoredups'),
    // The parser throws its own error, which names the allowed words.
    accepts: (value) => typeof value === 'string' && Boolean(parseHistoryControl(value)),
  },
  historyIgnore: orFunction(text(null)),
  historyMultiline: oneOf('lithist', 'cmdhist'),
  historyVerify: flag,
  historyReedit: flag,
  histchars: {
    ...text('!^#'),
    allowed: 'up to three characters: expansion, quick substitution, comment',
    accepts: (value) => typeof value === 'string' && value.length <= 3,
  },
  historyTimeFormat: text(null),
  noBuiltins: flag,
  noSuggestions: flag,
  complete: callback,
  isComplete: callback,
  highlight: callback,
  hooks: record(
    "an object with the functions 'in', 'out' or 'tab'",
    (value, key) => isFunction(value) && ['in', 'out', 'tab'].includes(key),
  ),
  promptWidth: orFunction(count(null, 0, 10_000)),
};

export function namesOf<Settings>(rules: Rules<Settings>): (keyof Settings & string)[] {
  // `Object.keys` forgets the key type, and a rule table has no further keys.
  return Object.keys(rules) as (keyof Settings & string)[];
}

/** The value to use for a setting. Throws an error that names the allowed values. */
export function checked<Value>(name: string, rule: Rule<Value>, value: unknown): Value {
  if (value === undefined || value === null) return rule.initial();
  if (!rule.accepts(value)) {
    throw new TypeError(
      `${name} must be ${rule.allowed}, not ${isText(value) ? JSON.stringify(value) : describe(value)}`,
    );
  }
  // The rule has just checked the type.
  return value as Value;
}

export function initialSettings<Settings>(rules: Rules<Settings>): Settings {
  // One entry for each rule makes a whole `Settings`.
  return Object.fromEntries(namesOf(rules).map((name) => [name, rules[name].initial()])) as Settings;
}
