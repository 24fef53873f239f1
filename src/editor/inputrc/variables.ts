/** What Readline's variables mean here. */
import { DEFAULT_VARIABLES, type Variables } from '../config.js';
import { unescapeKeys } from '../keys.js';

/** From an inputrc's name, such as `bell-style`, to the property. */
const PROPERTIES = new Map(
  Object.keys(DEFAULT_VARIABLES).map((property) => [
    property.replace(/[A-Z]/g, '-$&').toLowerCase(),
    // `Object.keys` forgets the type of the keys.
    property as keyof Variables,
  ]),
);

/** Switches that have one value here. */
const FIXED = new Map([
  ['blink-matching-paren', false],
  ['convert-meta', false],
  ['echo-control-characters', true],
  ['enable-bracketed-paste', true],
  ['horizontal-scroll-mode', false],
  ['input-meta', true],
  ['mark-modified-lines', false],
  ['meta-flag', true],
  ['output-meta', true],
  ['revert-all-at-newline', true],
  ['show-all-if-unmodified', true],
]);

/** Variables that may be set to anything, with no effect. */
const IGNORED = new Set(
  [
    // File names.
    'completion-map-case expand-tilde mark-directories mark-symlinked-directories match-hidden-files visible-stats',
    // Colours.
    'active-region-end-color active-region-start-color colored-completion-prefix colored-stats',
    // The listing of candidates, which the menu replaces.
    'completion-display-width completion-prefix-display-length completion-query-items page-completions',
    'print-completions-horizontally show-all-if-unmodified',
    // The terminal driver, and 8-bit characters.
    'bind-tty-special-chars byte-oriented convert-meta enable-keypad enable-meta-key force-meta-prefix',
    'input-meta meta-flag output-meta prefer-visible-bell',
    // The history, which the host's settings govern.
    'history-size revert-all-at-newline',
  ].flatMap((names) => names.split(' ')),
);

const BELL_STYLES = new Map<string, Variables['bellStyle']>([
  ['none', 'none'],
  ['off', 'none'],
  ['visible', 'visible'],
  ['audible', 'audible'],
  ['on', 'audible'],
  ['', 'audible'],
]);

/** A longer delay would make a timer fire at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

const isOn = (word: string): boolean => /^(on|1|)$/.test(word);

/** `text` is the value as written, and `word` its first word in lower case. Undefined if it is not supported. */
export function withVariable(
  variables: Variables,
  name: string,
  text: string,
  word: string,
): Variables | undefined {
  const property = PROPERTIES.get(name);
  if (!property) return IGNORED.has(name) || FIXED.get(name) === isOn(word) ? variables : undefined;
  const value = parse(property, text, word);
  return value === undefined ? undefined : { ...variables, [property]: value };
}

function parse(
  property: keyof Variables,
  text: string,
  word: string,
): Variables[keyof Variables] | undefined {
  switch (property) {
    case 'bellStyle':
      return BELL_STYLES.get(word);
    case 'commentBegin':
      return text;
    case 'isearchTerminators':
      return unescapeKeys(text.replace(/\s+#.*/, ''));
    case 'keyseqTimeout':
      return Math.min(parseInt(word, 10) || 0, MAX_TIMEOUT);
    default:
      return typeof DEFAULT_VARIABLES[property] === 'boolean' ? isOn(word) : unescapeKeys(text);
  }
}

/** Answers `$if name == word`. */
export function hasValue(variables: Variables, name: string, word: string): boolean {
  const property = PROPERTIES.get(name);
  const value = property ? variables[property] : FIXED.get(name);
  return typeof value === 'boolean' ? value === isOn(word) : String(value) === word;
}
