import type { MaybeAsync } from '../common/async.js';
import { isObject } from '../common/values.js';
import type { Hooks, KeyBinding, KeymapName, Line } from '../editor/contract.js';
import { History } from '../history/history.js';
import { MAX_ENTRIES } from '../history/limits.js';
import { parseHistoryControl } from '../history/shell/recording.js';
import { DEFAULT_CONTINUATION, DEFAULT_PROMPT } from '../prompt/prompt-strings.js';
import type { Completer, PromptSource } from '../prompt/types.js';
import type { Backend } from '../runner/types.js';
import type { LineMode } from '../screen/layout.js';
import type { StyledRange } from '../screen/styles.js';
import type { Check } from '../settings/check.js';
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

/**
 * The options of `ReplAddon`, and properties of it and of the element. All can change at any time, and
 * `undefined` brings back the default.
 */
export interface ReplSettings {
  /** Runs a line. With `null` no loop runs, and the host calls `readLine`. */
  get backend(): Backend | null;
  set backend(value: Backend | null | undefined);
  /** Text, or a function that is called for each line. Colours and line breaks are allowed. Default: `'$ '`. */
  get prompt(): PromptSource;
  set prompt(value: PromptSource | undefined);
  /** Stands before each further line of an entry. Default: `'> '`. */
  get continuationPrompt(): PromptSource;
  set continuationPrompt(value: PromptSource | undefined);
  /** Default: `'getline'`. */
  get keymap(): KeymapName;
  set keymap(value: KeymapName | undefined);
  /** Bindings and variables in Readline's init-file syntax. Default: `''`. */
  get inputrc(): string;
  set inputrc(value: string | undefined);
  /** Keys, in inputrc's notation, with a command's name or a function for each. Default: `{}`. */
  get bindings(): Readonly<Record<string, KeyBinding>>;
  set bindings(value: Readonly<Record<string, KeyBinding>> | undefined);
  /** `'scroll'` is getline's single row that scrolls sideways. Default: `'wrap'`. */
  get lineMode(): LineMode;
  set lineMode(value: LineMode | undefined);
  /** `'repl'` expands only a line that is wholly one event, so that `!ok` stays code. Default: `'bash'`. */
  get expansion(): 'bash' | 'repl' | 'off';
  set expansion(value: 'bash' | 'repl' | 'off' | undefined);
  /** Returns true to keep the `!` at `index` of a row as plain text. Default: `null`. */
  get inhibitExpansion(): ((row: string, index: number) => boolean) | null;
  set inhibitExpansion(value: ((row: string, index: number) => boolean) | null | undefined);
  /** The `History` in use. Default: a new one. */
  get history(): History;
  set history(value: History | undefined);
  /** Stands in for `history`, and is never stored. The user's unsent line is set aside until it is `null` again. Default: `null`. */
  get temporaryHistory(): History | null;
  set temporaryHistory(value: History | null | undefined);
  /** `HISTSIZE`: the entries kept in memory. Raising it later loads no older ones. Default: 100000. */
  get historySize(): number;
  set historySize(value: number | undefined);
  /** `HISTCONTROL`: `ignorespace`, `ignoredups`, `ignoreboth`, `erasedups`, joined by `:`. Default: `'ignoredups'`. */
  get historyControl(): string;
  set historyControl(value: string | undefined);
  /** `HISTIGNORE`: globs joined by `:`, or a function that is true for a line to leave out. Default: `null`. */
  get historyIgnore(): string | ((line: string) => boolean) | null;
  set historyIgnore(value: string | ((line: string) => boolean) | null | undefined);
  /** `'cmdhist'` records an entry of several lines with semicolons. Default: `'lithist'`. */
  get historyMultiline(): 'lithist' | 'cmdhist';
  set historyMultiline(value: 'lithist' | 'cmdhist' | undefined);
  /** Puts an expanded line in the editor instead of running it. Default: `false`. */
  get historyVerify(): boolean;
  set historyVerify(value: boolean | undefined);
  /** Puts a line whose expansion failed back in the editor. Default: `false`. */
  get historyReedit(): boolean;
  set historyReedit(value: boolean | undefined);
  /** The expansion, quick substitution and comment characters. Default: `'!^#'`. */
  get histchars(): string;
  set histchars(value: string | undefined);
  /** `HISTTIMEFORMAT`: a `strftime` format for the times that `history` lists. Default: `null`. */
  get historyTimeFormat(): string | null;
  set historyTimeFormat(value: string | null | undefined);
  /** Sends `history` and `fc` to the backend. Default: `false`. */
  get noBuiltins(): boolean;
  set noBuiltins(value: boolean | undefined);
  /** Whether the backend has its own `history` or `fc` at present, which then wins over the built-in. Default: `null`. */
  get isDefined(): ((name: string, signal: AbortSignal) => MaybeAsync<boolean>) | null;
  set isDefined(value: ((name: string, signal: AbortSignal) => MaybeAsync<boolean>) | null | undefined);
  /** Turns off inline suggestions and the preview of an expansion. Default: `false`. */
  get noSuggestions(): boolean;
  set noSuggestions(value: boolean | undefined);
  /** Answers Tab. Default: `null`. */
  get complete(): Completer | null;
  set complete(value: Completer | null | undefined);
  /** Whether Enter submits this text, which is after expansion, or adds a line. Not called for built-ins or lines from `run`. Ctrl+C aborts the signal. Default: `null`, always submit. */
  get isComplete(): ((text: string, signal: AbortSignal) => MaybeAsync<boolean>) | null;
  set isComplete(value: ((text: string, signal: AbortSignal) => MaybeAsync<boolean>) | null | undefined);
  /** Styles ranges of the text. Default: `null`. */
  get highlight(): ((text: string) => readonly StyledRange[]) | null;
  set highlight(value: ((text: string) => readonly StyledRange[]) | null | undefined);
  /** What Ctrl+R does: it searches as you type, or with `'list'` opens the history list. Default: `'incremental'`. */
  get historySearch(): 'incremental' | 'list';
  set historySearch(value: 'incremental' | 'list' | undefined);
  /** `'memory'` keeps a line with a token or a password out of storage, exports and suggestions. Default: `'memory'`. */
  get historySecrets(): 'store' | 'memory';
  set historySecrets(value: 'store' | 'memory' | undefined);
  /** The text that starts a new row, when one is added at the cursor. Not called for pasted rows. Default: `null`. */
  get indent(): ((text: string, cursor: number) => string) | null;
  set indent(value: ((text: string, cursor: number) => string) | null | undefined);
  /** After each typed character: new indentation for the cursor's row, or `undefined` to keep it. Default: `null`. */
  get reindent(): ((text: string, cursor: number) => string | undefined) | null;
  set reindent(value: ((text: string, cursor: number) => string | undefined) | null | undefined);
  /** Changes a paste before it is inserted into `line`. Default: `null`. */
  get transformPaste(): ((text: string, line: Line) => string) | null;
  set transformPaste(value: ((text: string, line: Line) => string) | null | undefined);
  /** The host's editor, for Ctrl+X Ctrl+E, vi's `v` and `fc`. What it answers is run; `null` cancels. Default: `null`. */
  get editLine(): ((text: string, signal: AbortSignal) => MaybeAsync<string | null | undefined>) | null;
  set editLine(
    value: ((text: string, signal: AbortSignal) => MaybeAsync<string | null | undefined>) | null | undefined,
  );
  /** getline's `in`, `out` and `tab` hooks. Default: `{}`. */
  get hooks(): Hooks;
  set hooks(value: Hooks | undefined);
  /** getline's `gl_strwidth`: the prompt's width for tab stops and scrolling. Default: `null`, measured. */
  get promptWidth(): number | ((prompt: string) => number) | null;
  set promptWidth(value: number | ((prompt: string) => number) | null | undefined);
}

export type ReplOptions = Partial<ReplSettings>;

const HISTORY: Check = {
  expected: 'a History',
  // Not `instanceof`: the standalone file has its own copy of the class.
  accepts: (value) => isObject(value) && 'list' in value && 'expand' in value,
};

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
  inhibitExpansion: callback,
  history: { ...HISTORY, initial: () => new History() },
  temporaryHistory: { ...HISTORY, initial: () => null },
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
  isDefined: callback,
  noSuggestions: flag,
  complete: callback,
  isComplete: callback,
  highlight: callback,
  historySearch: oneOf('incremental', 'list'),
  historySecrets: oneOf('memory', 'store'),
  indent: callback,
  reindent: callback,
  transformPaste: callback,
  editLine: callback,
  hooks: objectOf(
    "an object with the functions 'in', 'out' or 'tab'",
    (value, key) => typeof value === 'function' && ['in', 'out', 'tab'].includes(key),
  ),
  promptWidth: orFunction(count(null, 0, 10_000)),
};
