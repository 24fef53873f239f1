import { MAX_ENTRIES } from '../history/limits.js';
import type { HistoryStore } from '../history/store/store.js';
import {
  callback,
  count,
  flag,
  namesOf,
  REPL_RULES,
  text,
  type ReplSettings,
  type Rules,
} from '../addon/settings.js';

/** The settings that only the element has. */
export interface ElementSettings {
  /** Which stored history to use: `HISTFILE`. Default: `'default'`. */
  historyKey: string;
  /** Where histories are kept. Default: `null`, IndexedDB. */
  historyStore: HistoryStore | null;
  /** `HISTFILESIZE`: the entries kept in storage. Default: `null`, as many as in memory. */
  historyFileSize: number | null;
  /** Keeps the history in memory only. Default: `false`. */
  noPersist: boolean;
  /** A fixed number of columns: `gl_setwidth`. Default: `null`, as many as fit. */
  cols: number | null;
  /** A fixed number of rows. Default: `null`, as many as fit. */
  rows: number | null;
  /** What a screen reader calls the terminal. Default: `'Terminal'`. */
  label: string;
  /** Has screen readers announce output, and lets them walk the rows. Default: `false`. */
  screenReaderMode: boolean;
  /** Returns true for a `keydown` that the terminal must leave to the page. Default: `null`. */
  claimKey: ((event: KeyboardEvent) => boolean) | null;
}

export type Settings = ReplSettings & ElementSettings;

const STORE_METHODS = ['read', 'write', 'append', 'update', 'remove', 'truncate'];

export const ELEMENT_RULES: Rules<ElementSettings> = {
  historyKey: text('default'),
  historyStore: {
    initial: () => null,
    allowed: `a HistoryStore, with the methods ${STORE_METHODS.join(', ')}`,
    accepts: (value) =>
      typeof value === 'object' &&
      value !== null &&
      STORE_METHODS.every((method) => typeof Reflect.get(value, method) === 'function'),
  },
  historyFileSize: count(null, 0, MAX_ENTRIES),
  noPersist: flag,
  cols: count(null, 2, 2000),
  rows: count(null, 1, 2000),
  label: text('Terminal'),
  screenReaderMode: flag,
  claimKey: callback,
};

const RULES: Rules<Settings> = { ...REPL_RULES, ...ELEMENT_RULES };

export const SETTING_NAMES = namesOf(RULES);

/** The setting behind each attribute. */
export const ATTRIBUTES: ReadonlyMap<string, keyof Settings> = new Map(
  SETTING_NAMES.filter((name) => RULES[name].attribute).map((name) => [
    name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    name,
  ]),
);

export function isElementSetting(name: keyof Settings): name is keyof ElementSettings {
  return name in ELEMENT_RULES;
}

export function fromAttribute(name: keyof Settings, attribute: string | null): unknown {
  return RULES[name].attribute === 'flag' ? attribute !== null : attribute;
}

/** Attributes give numbers as text, and so do frameworks that turn `rows="10"` into a property. */
export function withNumberRead(name: keyof Settings, value: unknown): unknown {
  const isNumeral =
    RULES[name].attribute === 'number' && typeof value === 'string' && /^\s*\d+\s*$/.test(value);
  return isNumeral ? Number(value) : value;
}
