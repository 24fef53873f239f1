import { unescapeKeys } from '../../../editor/keys.js';
import { PASTE_END, PASTE_START } from '../../../escapes/input.js';
import { READLINE_CLEAR } from '../../../escapes/output.js';
import { scan } from '../../../shell-syntax/scan.js';
import { encode, KEY } from '../protocol.js';
import { flagsOf, halvesOf, withoutComments, type Dialect, type ShellKey } from './dialect.js';
import source from './hook.bash?raw';

/** With a key after it, this presses that key and then the gate. */
const WRAP = '\x1b[21;8~';
/** Like `KEY.ask`, but in the shell itself. A DEBUG trap sees that, so it is only for what a subshell cannot do. */
const CHANGE = '\x1b[23;8~';
const GUARDED_ENTER = '\x1b[24;8~';
const UNGUARD = '\x1b[15;7~';
const HOME = '\x1b[17;7~';

/** The terminal driver acts on some of these, and Readline on others, also in a paste. */
const NOT_FOR_PASTE = /[\x00-\x08\x0b-\x1f\x7f]/;
/** `set -v` prints the commands that the hook has bound. */
const VERBOSE_ECHO = /(?:for __ht in |\{ __ht_)[^\n]*(?:done|2>&1)\r\n/g;
const CLEAR_AT_END = new RegExp(`(?:${READLINE_CLEAR.source})+$`);
const BINDING = /^"((?:[^"\\]|\\.)+)":? (.*)$/gm;

/** In a function, a DEBUG trap sees only the call. */
const BOOT = String.raw`__ht() { builtin read -rsd $'\37' -p $'\e]7717;0;boot0\a'; builtin eval "$REPLY"; }; __ht`;
const OUR_KEY = /;[78]~|\[201~/;

const paste = (text: string): string => (text === '' ? '' : PASTE_START + text + PASTE_END);
const change = (...fields: string[]): string => `${CHANGE}${encode(fields)}~`;

export const bash: Dialect = {
  name: 'bash',
  variable: ['$BASH_SUBS', 'HELL'],
  boots: [[BOOT, '\r']],
  // An empty prompt has no mode string, and so would not tell of the editor.
  hook: (key) => `${withoutComments(source).replace('THE_KEY', key)}\x1f${KEY.gate}`,
  // PROMPT_COMMAND, PS0 and PS1 are the user's, who may export or replace them. So these must do.
  signs: { 'paste-on': ['end', 'prompt'], 'paste-off': ['start'] },
  startsMidRow: true,
  abandon: PASTE_END + UNGUARD,
  privacy: [change('guard', 'p'), UNGUARD],
  repair: change('install', ''),

  request: (fields) => (fields[0] === 'forget' ? change(...fields) : `${KEY.ask}${encode(fields)}~`),

  load(line) {
    const [left, right] = halvesOf(line);
    if (NOT_FOR_PASTE.test(line.text)) return change('load', '', left, right);
    return KEY.clear + (right && paste(right) + HOME) + paste(left);
  },

  enter(text, guard) {
    const [flags, load] = [flagsOf(guard), this.load({ text, cursor: text.length })];
    return flags ? change('guard', flags) + load + GUARDED_ENTER : load + KEY.enter;
  },

  press: ({ keys }) => WRAP + keys,

  /** Readline lists the matches at a second Tab, and cycles through them, only if no other key came between. */
  repeat(key, presses, first, last) {
    if (key.command?.includes('menu-complete'))
      return this.load(first) + key.keys.repeat(presses - 1) + this.press(key);
    const isStuck = key.command === 'complete' && first.text === last.text;
    return isStuck ? this.load(last) + key.keys + this.press(key) : undefined;
  },

  readSetUp([commands = '', others = '', execs = '', listsAtOnce]) {
    const rowsOf = (listing: string): [string, string][] =>
      Array.from(listing.matchAll(BINDING), ([, keys = '', what = '']) => [unescapeKeys(keys), what]);
    const own = rowsOf(others);
    const wrapped = new Set(own.map(([keys]) => keys));
    const keys = [
      ...rowsOf(commands).map(([keys, name]): ShellKey => {
        const command = listsAtOnce && name === 'complete' ? 'complete-and-list' : name;
        return { keys, command, action: wrapped.has(WRAP + keys) ? name : undefined };
      }),
      ...own.map(([keys, action]) => ({
        keys,
        action,
        needsRepair: !wrapped.has(WRAP + keys) && !OUR_KEY.test(keys),
      })),
    ];
    return { keys, execs: execs.split('\n') };
  },

  /** A row starts an entry if it has the next number. Any other row belongs to the entry before it. */
  readLines([listing = '']) {
    const lines: string[] = [];
    const first = parseInt(listing);
    for (const row of listing.split('\n')) {
      const number = String(first + lines.length).padStart(5);
      if (row.startsWith(number)) lines.push(row.slice(number.length + 2));
      else if (lines.length > 0) lines.push(`${lines.pop() ?? ''}\n${row}`);
    }
    return lines;
  },

  isOpen: (text) => scan(text).isOpen,
  expands: true,
  recordsEachCommand: true,

  /** Readline takes the prompt away while the gate is shut. It should not blink. */
  splitDrawing(drawing) {
    const text = drawing.replace(VERBOSE_ECHO, '');
    const end = CLEAR_AT_END.exec(text)?.index ?? text.length;
    return [text.slice(0, end), text.slice(end)];
  },
};
