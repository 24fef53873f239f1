import { isObject } from '../common/values.js';
import { MAX_ENTRIES } from '../history/limits.js';
import type { HistoryStore } from '../history/store/store.js';
import { REPL_SETTINGS, type ReplSettings } from '../session/settings.js';
import { callback, count, flag, oneOf, text, type SettingTable } from '../settings/setting.js';
import { DEFAULT_KEY } from '../storage/persistence.js';

/** The settings that only the element has. */
export interface ElementSettings {
  /** Which stored history to use: `HISTFILE`. Default: `'default'`. */
  get historyKey(): string;
  set historyKey(value: string | undefined);
  /** Where histories are kept. Default: `null`, IndexedDB. */
  get historyStore(): HistoryStore | null;
  set historyStore(value: HistoryStore | null | undefined);
  /** `HISTFILESIZE`: the entries kept in storage. Default: `null`, as many as in memory. */
  get historyFileSize(): number | null;
  set historyFileSize(value: number | null | undefined);
  /** Keeps the history in memory only. Default: `false`. */
  get noPersist(): boolean;
  set noPersist(value: boolean | undefined);
  /** A fixed number of columns: `gl_setwidth`. Default: `null`, as many as fit. */
  get cols(): number | null;
  set cols(value: number | null | undefined);
  /** A fixed number of rows. Default: `null`, as many as fit. */
  get rows(): number | null;
  set rows(value: number | null | undefined);
  /** What a screen reader calls the terminal. Default: `'Terminal'`. */
  get label(): string;
  set label(value: string | undefined);
  /** Makes screen readers announce output, and lets them walk the rows. Default: `false`. */
  get screenReaderMode(): boolean;
  set screenReaderMode(value: boolean | undefined);
  /** Buttons for the keys that a phone lacks. `'auto'` shows them with a coarse pointer. Default: `'auto'`. */
  get touchKeys(): 'auto' | 'on' | 'off';
  set touchKeys(value: 'auto' | 'on' | 'off' | undefined);
  /** Shows a mark beside each command, with its status, its duration and its actions. Default: `false`. */
  get commandMarks(): boolean;
  set commandMarks(value: boolean | undefined);
  /** Makes links of the paths in output, which fire `ht-open`. Default: `false`. */
  get fileLinks(): boolean;
  set fileLinks(value: boolean | undefined);
  /** Brings the scrollback back after a reload of the tab. Default: `false`. */
  get restoreScreen(): boolean;
  set restoreScreen(value: boolean | undefined);
  /** Returns true for a `keydown` that the terminal must leave to the page. Default: `null`. */
  get claimKey(): ((event: KeyboardEvent) => boolean) | null;
  set claimKey(value: ((event: KeyboardEvent) => boolean) | null | undefined);
}

export type Settings = ReplSettings & ElementSettings;

const STORE_METHODS = ['read', 'write', 'append', 'update', 'remove', 'truncate'];

export const ELEMENT_SETTINGS: SettingTable<ElementSettings> = {
  historyKey: text(DEFAULT_KEY),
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
  touchKeys: oneOf('auto', 'on', 'off'),
  commandMarks: flag,
  fileLinks: flag,
  restoreScreen: flag,
  claimKey: callback,
};

export const SETTINGS: SettingTable<Settings> = { ...REPL_SETTINGS, ...ELEMENT_SETTINGS };
