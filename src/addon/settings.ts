import { isObject } from '../common/is-object.js';
import type { MaybeAsync } from '../common/maybe-async.js';
import type { Hooks, KeyBinding, KeymapName } from '../editor/contract.js';
import { History } from '../history/history.js';
import { MAX_ENTRIES } from '../history/limits.js';
import { parseHistoryControl } from '../history/shell/recording.js';
import { DEFAULT_CONTINUATION, DEFAULT_PROMPT } from '../prompt/prompt-strings.js';
import type { Completer, PromptSource } from '../prompt/types.js';
import type { Backend } from '../runner/types.js';
import type { LineMode } from '../screen/layout.js';
import type { StyledRange } from '../screen/styles.js';
import {
  callback,
  count,
  flag,
  objectOf,
  oneOf,
  orFunction,
  text,
  type SettingTable,
} from '../settings/setting.js';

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

export const REPL_SETTINGS: SettingTable<ReplSettings> = {
  backend: callback,
  prompt: orFunction(text(DEFAULT_PROMPT)),
  continuationPrompt: orFunction(text(DEFAULT_CONTINUATION)),
  keymap: oneOf('getline', 'emacs', 'vi'),
  inputrc: text(''),
  bindings: objectOf(
    'an object of command names and functions',
    (value) => typeof value === 'string' || typeof value === 'function',
  ),
  lineMode: oneOf('wrap', 'scroll'),
  expansion: oneOf('bash', 'repl', 'off'),
  history: {
    initial: () => new History(),
    expected: 'a History',
    // Not `instanceof`: the standalone file has its own copy of the class.
    accepts: (value) => isObject(value) && 'list' in value && 'expand' in value,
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
    expected: 'up to three characters: expansion, quick substitution, comment',
    accepts: (value) => typeof value === 'string' && value.length <= 3,
  },
  historyTimeFormat: text(null),
  noBuiltins: flag,
  noSuggestions: flag,
  complete: callback,
  isComplete: callback,
  highlight: callback,
  hooks: objectOf(
    "an object with the functions 'in', 'out' or 'tab'",
    (value, key) => typeof value === 'function' && ['in', 'out', 'tab'].includes(key),
  ),
  promptWidth: orFunction(count(null, 0, 10_000)),
};
