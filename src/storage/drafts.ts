/** Unsent lines. They are in localStorage, since a page that is closing can only write synchronously. */

const PREFIX = 'history-terminal:draft:';
const TAB_KEY = 'history-terminal:tab';
const FORMAT = 1;
/** A draft's tab may have crashed, and its terminal may never open again. */
const MAX_AGE_MS = 7 * 24 * 60 * 60 * 1000;

export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

interface DraftRecord extends Draft {
  readonly format: number;
  /** When its page went away. Absent while the page is only hidden: no other tab may take the draft then. */
  readonly closedAt?: number;
  readonly savedAt?: number;
}

/** The drafts of one terminal's place in a page, one for each tab. */
export class Drafts {
  readonly #prefix: string;

  constructor(historyKey: string, place: string) {
    this.#prefix = PREFIX + JSON.stringify([historyKey, place]);
  }

  save({ text, cursor }: Draft, isClosing: boolean): void {
    const record: DraftRecord = {
      format: FORMAT,
      text,
      cursor,
      savedAt: Date.now(),
      closedAt: isClosing ? Date.now() : undefined,
    };
    ifPossible(() => {
      const tab = sessionStorage.getItem(TAB_KEY) ?? Math.random().toString(36).slice(2);
      sessionStorage.setItem(TAB_KEY, tab);
      localStorage.setItem(this.#prefix + tab, JSON.stringify(record));
    });
  }

  discard(): void {
    ifPossible(() => localStorage.removeItem(this.#ownKey()));
  }

  /** Removes and returns this tab's draft, or else that of the tab that was closed last. */
  take(): Draft | undefined {
    return ifPossible(() => {
      const found = keysFrom(this.#prefix)
        .flatMap((key) => {
          const record = recordAt(key);
          const rank = key === this.#ownKey() ? Number.MAX_VALUE : record?.closedAt;
          return record && rank !== undefined ? [{ key, record, rank }] : [];
        })
        .sort((a, b) => b.rank - a.rank)[0];
      if (found) localStorage.removeItem(found.key);
      return found?.record;
    });
  }

  #ownKey(): string {
    return this.#prefix + (sessionStorage.getItem(TAB_KEY) ?? '');
  }
}

/** Deletes a history's drafts, of all terminals and tabs. */
export function clearDrafts(historyKey: string): void {
  for (const key of keysFrom(`${PREFIX}[${JSON.stringify(historyKey)},`)) localStorage.removeItem(key);
}

/** Deletes the drafts of all histories that are too old. One without a time starts to age now. */
export function expireDrafts(): void {
  for (const key of keysFrom(PREFIX)) {
    const record = recordAt(key);
    if (!record) continue;
    const time = record.savedAt ?? record.closedAt;
    if (time === undefined)
      ifPossible(() => localStorage.setItem(key, JSON.stringify({ ...record, savedAt: Date.now() })));
    else if (Date.now() - time > MAX_AGE_MS) localStorage.removeItem(key);
  }
}

function keysFrom(prefix: string): string[] {
  return ifPossible(() => Object.keys(localStorage))?.filter((key) => key.startsWith(prefix)) ?? [];
}

function recordAt(key: string): DraftRecord | undefined {
  // Checked on the next line.
  const record = ifPossible(() => JSON.parse(localStorage.getItem(key) ?? '') as DraftRecord | null);
  return record?.format === FORMAT && typeof record.text === 'string' && Number.isInteger(record.cursor)
    ? record
    : undefined;
}

/** Storage may be forbidden or full. Drafts are best effort: a page that is closing cannot report an error. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
