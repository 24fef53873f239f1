/**
 * What the page and a shell's hook (dialects/hook.*) say to each other.
 *
 * The shell sits in its own line editor. The page presses keys that the hook has bound, and the hook writes marks:
 * `ESC ] 7717 ;`, then `KEY ;` before each field, then `KEY BEL`. The key is random, so no output can pass for a mark.
 * In a field, `KEY [` stands for ESC and `KEY ]` for BEL, so that other terminals skip the whole mark. The first field is
 * the type.
 *
 * | Type      | Fields         | Means                                                                |
 * | --------- | -------------- | -------------------------------------------------------------------- |
 * | `boot`    |                | It waits for the hook's source. Its key is `0`                       |
 * | `unfit`   | why            | The hook cannot work in this shell                                   |
 * | `busy`    |                | Its editor has accepted a line                                       |
 * | `start`   |                | The line's echo ends, and its output begins                          |
 * | `end`     |                | The output ends                                                      |
 * | `prompt`  |                | A prompt begins                                                      |
 * | `editing` | the shell      | Its editor reads keys                                                |
 * | `state`   | `name=value`…  | The gate is shut: the editor is idle, and only collects what it gets |
 * | `ahead`   | the keys       | The gate is open again, and had collected these                      |
 * | `heard`   |                | It works on a request                                                |
 * | `answer`  | the id, values | It answers a request                                                 |
 * | `exit`    | status         | It exits, once any key has confirmed this                            |
 *
 * The gate is for keys that are on their way when a command ends. With an Enter among them the shell would run a line
 * that the page has neither expanded nor recorded. So whatever the page has the editor do, the editor presses `gate`
 * after it, and the page answers `state` with `release`.
 *
 * | Request  | Fields after the id | Answer                                              |
 * | -------- | ------------------- | --------------------------------------------------- |
 * | `hello`  |                     | None                                                |
 * | `keys`   |                     | The editor's bindings, as the shell lists them      |
 * | `lines`  | skip, count         | So many lines of the history, before the newest few |
 * | `entry`  | number              | The line with this number, if there is one          |
 * | `forget` | line                | None, once the line is gone from memory and file    |
 */
import type { Line } from '../../addon/index.js';

export const CTRL_C = '\x03';
export const MARK_START = '\x1b]7717;';

/** F5 and so on with Ctrl, Alt and Shift. fish binds only keys that it knows. */
export const KEY = {
  gate: '\x1b[15;8~',
  release: '\x1b[17;8~',
  ask: '\x1b[18;8~',
  enter: '\x1b[19;8~',
  clear: '\x1b[20;8~',
} as const;

export interface Mark {
  readonly key: string;
  readonly type: string;
  readonly fields: readonly string[];
}

/** What the shell tells of itself whenever its editor is idle. */
export interface State {
  /** `$?` */
  readonly status: number;
  /** `$PWD` */
  readonly cwd: string;
  /** What its editor holds. */
  readonly line: Line;
  /** True if a command has started the editor, as `read -e` does, or the shell asks for the rest of a line. */
  readonly isInner: boolean;
  /** True if a completion has left a `/` or the like, which the next key may remove. */
  readonly hasSuffix: boolean;
  /** True if it was told before. Ctrl+C may have discarded that. */
  readonly isRepeated: boolean;
  /** True if its editor does not draw on the terminal, so that a line has no echo. */
  readonly isMute: boolean;
  /** False if the user has undone a part of the hook. */
  readonly isWhole: boolean;
  /** Changes when a line has run, in a shell that cannot tell when it asks for the rest of one. */
  readonly commandNumber: string | undefined;
  readonly continuationPrompt: string;
  readonly keymap: 'emacs' | 'vi';
  /** Changes with the bindings. */
  readonly keysVersion: string;
  /** Empty if the shell's history expansion is off. */
  readonly histchars: string;
  readonly historyVerify: boolean;
  readonly historyControl: string;
  readonly historyIgnore: string;
  readonly historySize: number;
  /** The last line of its history. The number is 0 in a shell that has none. */
  readonly newest: { readonly number: number; readonly line: string };
  /** True if that line will not be saved. */
  readonly isLeftOut: boolean;
}

export function stateOf({ fields }: Mark): State {
  const facts = new Map(fields.map((field) => [field.split('=', 1)[0], field.slice(field.indexOf('=') + 1)]));
  const text = (name: string): string => facts.get(name) ?? '';
  return {
    status: Number(text('status')),
    cwd: text('cwd'),
    line: { text: text('left') + text('right'), cursor: text('left').length },
    isInner: facts.has('inner'),
    hasSuffix: facts.has('suffix'),
    isRepeated: facts.has('again'),
    isMute: facts.has('mute'),
    isWhole: !facts.has('broken'),
    commandNumber: facts.get('commands'),
    continuationPrompt: text('ps2').replace(/[\x01\x02]/g, ''),
    keymap: text('keymap') === 'vi' ? 'vi' : 'emacs',
    keysVersion: text('keymap') + text('keys'),
    histchars: text('histchars').slice(0, 3),
    historyVerify: facts.has('verify'),
    historyControl: (text('control').match(/\b(?:ignore(?:space|dups|both)|erasedups)\b/g) ?? []).join(':'),
    historyIgnore: text('ignore'),
    historySize: Number(text('size')) > 0 ? Number(text('size')) : Infinity,
    newest: { number: Number(text('number')), line: text('newest') },
    isLeftOut: facts.has('omits'),
  };
}

/** A request as `printf %b` reads it, which the terminal driver passes whole. The full stop shows that it was not cut. */
export function encode(fields: readonly string[]): string {
  const escape = (char: string): string => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return [...fields.map((field) => field.replace(/[\x00-\x1f\x7f\\,~]/g, escape)), '.'].join(',');
}

export function randomKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(8));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
