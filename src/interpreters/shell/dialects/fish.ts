import { PASTE_END, PASTE_START } from '../../../escapes/input.js';
import { shellWords } from '../../../shell-syntax/scan.js';
import { encode, KEY } from '../protocol.js';
import { halvesOf, withoutComments, type Dialect, type ShellKey } from './dialect.js';
import { fishKeys } from './fish-keys.js';
import { isOpenInFish } from './fish-syntax.js';
import source from './hook.fish?raw';

/** From this key to `STOP_TYPING` or `KEY.enter`, keys only insert themselves and expand abbreviations. */
const START_TYPING = '\x1b[21;8~';
const STOP_TYPING = '\x1b[23;8~';

/** Types a space that expands nothing. */
const PLAIN_SPACE = '\x01';

/** fish draws the line again after each word, so a long one is loaded in one step. */
const CAN_BE_TYPED = /^[^\x00-\x09\x0b-\x1f\x7f]{0,1000}$/;
const ARROWS = ['A', 'B', 'C', 'D'].flatMap((letter) => [`\x1b[${letter}`, `\x1bO${letter}`]);
/** fish's own keys that the page cannot stand in for. */
const PRESETS: readonly ShellKey[] = [
  { keys: '\t', command: 'complete', action: '' },
  { keys: '\x1b[Z', command: 'complete-and-search', action: '' },
];

const request = (fields: readonly string[]): string => `${KEY.ask}${encode(fields)}\0`;

/** Text that an abbreviation has made, as in a line from Tab or the history, must not be expanded again. */
function asTyped(text: string, phrases: readonly string[] = []): string {
  return phrases.reduce(
    (rest, phrase) => rest.replaceAll(phrase, () => phrase.replaceAll(' ', PLAIN_SPACE)),
    text,
  );
}

export const fish: Dialect = {
  name: 'fish',
  variable: ['$FISH_VER', 'FISHVERSION'],
  boots: [[String.raw`printf '\e]7717;0;boot0\a'; read -z __ht; eval $__ht`, '\r']],
  hook: (key) => `${withoutComments(source).replace('THE_KEY', key)}\0\x04`,
  signs: {},
  drawsLate: true,
  echoesRows: true,
  menuKeys: ['\t', '\x1b[Z', ...ARROWS],
  selectsInMenu: true,
  privacy: [request(['guard', 'p']), ''],
  abandon: '\0',
  interrupt: request(['interrupt']),

  request,

  load(line, setUp) {
    const isTyped = CAN_BE_TYPED.test(line.text) && line.cursor === line.text.length;
    return (
      (isTyped
        ? START_TYPING + asTyped(line.text, setUp?.phrases)
        : request(['load', '', ...halvesOf(line)])) + STOP_TYPING
    );
  },

  enter(text, { isPrivate }, setUp) {
    const guard = isPrivate ? this.privacy[0] : '';
    return guard + this.load({ text, cursor: text.length }, setUp).replace(STOP_TYPING, KEY.enter);
  },

  // The gate's key is safe behind fish's own. The user's may start a program, which would read it.
  press: ({ keys, action }) => (action ? request(['press', '', action]) : keys + KEY.gate),

  readSetUp: ([mode = '', ...rows]) => ({
    keys: [...PRESETS, ...rows.flatMap((row) => fishKeys(row, mode))],
    phrases: rows.flatMap((row) => (row.startsWith('abbr ') && shellWords(row)?.at(-1)) || []),
  }),
  // Only a paste leaves a real line break there.
  readAhead: (text) =>
    text
      .replaceAll('\n', `${PASTE_START}\n${PASTE_END}`)
      .replace(/[\uf701-\uf71f]/g, (standIn) => String.fromCharCode(standIn.charCodeAt(0) & 0x1f)),
  // fish keeps the boot line in memory until the next.
  readLines: (lines) => lines.map((line) => (line.includes('7717;0;boot') ? '' : line)).reverse(),
  isOpen: isOpenInFish,
  expands: false,

  /** fish has no `!` of its own, so its users do not quote one. Only `!!`, `!$` and the start of a word expand. */
  inhibitExpansion: (row, index) => /\S/.test(row.charAt(index - 1)) && !/[!$]/.test(row.charAt(index + 1)),
};
