/** Unsent lines. They are in localStorage, since a page that is closing can only write synchronously. */

const PREFIX = 'history-terminal:draft:';
const TAB_KEY = 'history-terminal:tab';
const FORMAT = 1;

export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

interface DraftRecord extends Draft {
  readonly format: number;
  /** When its page went away. Absent while the page is only hidden: no other tab may take the draft then. */
  readonly closedAt?: number;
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
      const found = Object.keys(localStorage)
        .filter((key) => key.startsWith(this.#prefix))
        .flatMap((key) => {
          const record = ifPossible(() => parse(localStorage.getItem(key) ?? ''));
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

function parse(json: string): DraftRecord | undefined {
  // Checked on the next line.
  const record = JSON.parse(json) as DraftRecord;
  return record.format === FORMAT && typeof record.text === 'string' && Number.isInteger(record.cursor)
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
