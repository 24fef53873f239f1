import { REPL_SETTINGS, type ReplSettings } from '../addon/settings.js';
import { isObject } from '../common/is-object.js';
import { MAX_ENTRIES } from '../history/limits.js';
import type { HistoryStore } from '../history/store/store.js';
import { callback, count, flag, text, type SettingTable } from '../settings/setting.js';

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
  /** Makes screen readers announce output, and lets them walk the rows. Default: `false`. */
  screenReaderMode: boolean;
  /** Returns true for a `keydown` that the terminal must leave to the page. Default: `null`. */
  claimKey: ((event: KeyboardEvent) => boolean) | null;
}

export type Settings = ReplSettings & ElementSettings;

const STORE_METHODS = ['read', 'write', 'append', 'update', 'remove', 'truncate'];

export const ELEMENT_SETTINGS: SettingTable<ElementSettings> = {
  historyKey: text('default'),
  historyStore: {
    initial: () => null,
    expected: `a HistoryStore, with the methods ${STORE_METHODS.join(', ')}`,
    accepts: (value) =>
      isObject(value) && STORE_METHODS.every((method) => typeof value[method] === 'function'),
  },
  historyFileSize: count(null, 0, MAX_ENTRIES),
  noPersist: flag,
  cols: count(null, 2, 2000),
  rows: count(null, 1, 2000),
  label: text('Terminal'),
  screenReaderMode: flag,
  claimKey: callback,
};

export const SETTINGS: SettingTable<Settings> = { ...REPL_SETTINGS, ...ELEMENT_SETTINGS };
