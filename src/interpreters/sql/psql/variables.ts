/** psql's variables, and the special ones among them that steer it. */
import { DATABASE, identifier, USER } from '../connection.js';
import { CommandError, Unsupported } from './errors.js';
import { VARIABLE_NAME } from './tokens.js';
import { booleanOf, parseBoolean, parseChoice, parseInteger } from './values.js';

export type Variables = Map<string, string>;

interface Special {
  readonly initial: string;
  /** What `\unset` leaves. Default: the initial value. */
  readonly unset?: string;
  /** What `\set` without a value gives. */
  readonly empty?: string;
  /** Throws if the value is wrong. */
  readonly check: (name: string, value: string) => unknown;
}

const flag = (initial: string): Special => ({ initial, unset: 'off', empty: 'on', check: parseBoolean });
const integer = (initial: string): Special => ({ initial, check: parseInteger });
const choice = (initial: string, choices: readonly string[]): Special => ({
  initial,
  empty: choices.includes('on') ? 'on' : '',
  check: (name, value) => parseChoice(name, value, choices),
});
const neverOn: Special = {
  ...flag('off'),
  check(name, value) {
    if (parseBoolean(name, value)) throw new Unsupported(name);
  },
};

const SPECIAL = new Map<string, Special>([
  ['AUTOCOMMIT', flag('on')],
  ['ECHO', choice('none', ['none', 'errors', 'queries', 'all'])],
  ['ECHO_HIDDEN', choice('off', ['on', 'off', 'noexec'])],
  ['FETCH_COUNT', integer('0')],
  ['ON_ERROR_ROLLBACK', choice('off', ['on', 'off', 'interactive'])],
  ['ON_ERROR_STOP', flag('off')],
  ['QUIET', flag('off')],
  ['SHOW_ALL_RESULTS', flag('on')],
  ['SHOW_CONTEXT', choice('errors', ['never', 'errors', 'always'])],
  ['SINGLELINE', neverOn],
  ['SINGLESTEP', neverOn],
  ['VERBOSITY', choice('default', ['default', 'verbose', 'terse', 'sqlstate'])],
  ['WATCH_INTERVAL', { initial: '2', check: checkSeconds }],
]);

const VALID_NAME = new RegExp(`^${VARIABLE_NAME}$`);

function checkSeconds(name: string, value: string): void {
  if (value === '' || !(Number(value) >= 0))
    throw new CommandError(`invalid value "${value}" for variable "${name}"`);
}

export function initialVariables(): Variables {
  return new Map([
    ...Array.from(SPECIAL, ([name, { initial }]) => [name, initial] as const),
    ['DBNAME', DATABASE],
    ['ENCODING', 'UTF8'],
    ['LAST_ERROR_MESSAGE', ''],
    ['LAST_ERROR_SQLSTATE', '00000'],
    ['USER', USER],
  ]);
}

export const isSpecial = (name: string): boolean => SPECIAL.has(name);

export function setVariable(variables: Variables, name: string, given: string): void {
  if (!VALID_NAME.test(name)) throw new CommandError(`invalid variable name: "${name}"`);
  const special = SPECIAL.get(name);
  const value = given || (special?.empty ?? '');
  special?.check(name, value);
  variables.set(name, value);
}

export function unsetVariable(variables: Variables, name: string): void {
  const special = SPECIAL.get(name);
  if (special) variables.set(name, special.unset ?? special.initial);
  else variables.delete(name);
}

/** A special variable's value in one spelling: lower case, and `on` or `off` for a Boolean. */
export function modeOf(variables: Variables, name: string): string {
  const value = variables.get(name) ?? '';
  const isOn = booleanOf(value);
  return isOn === undefined ? value.toLowerCase() : isOn ? 'on' : 'off';
}

/** What `:name`, `:'name'`, `:"name"` or `:{?name}` stands for. Undefined if it stays as it is. */
export function expand(variables: Variables, reference: string): string | undefined {
  const value = variables.get(reference.replace(/[:'"{?}]/g, ''));
  if (reference.startsWith(':{')) return value === undefined ? 'FALSE' : 'TRUE';
  if (value === undefined) return undefined;
  if (reference.startsWith(':"')) return identifier(value);
  if (reference.startsWith(":'"))
    return `${value.includes('\\') ? ' E' : ''}'${value.replace(/['\\]/g, '$&$&')}'`;
  return value;
}
