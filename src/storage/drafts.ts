/** Unsent lines, which outlast their page. */
import { ifPossible } from '../common/errors.js';
import { deleteRecord, keysFrom, recordAt, saveRecord } from './local-storage.js';

const PREFIX = 'history-terminal:draft:';
const TAB_KEY = 'history-terminal:tab';
/** A draft's tab may have crashed, and its terminal may never open again. */
const MAX_AGE_MS = 7 * 24 * 60 * 60 * 1000;

export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

interface DraftRecord extends Draft {
  /** When its terminal let go of it. Absent while the page is only hidden: no other tab may take the draft then. */
  readonly closedAt?: number;
  readonly savedAt?: number;
}

/** The drafts of one terminal's place in a page, one for each tab. */
export class Drafts {
  readonly #prefix: string;

  constructor(historyKey: string, place: string) {
    this.#prefix = PREFIX + JSON.stringify([historyKey, place]);
  }

  /** False if the browser has refused it. */
  save({ text, cursor }: Draft, isClosing: boolean): boolean {
    const savedAt = Date.now();
    const newTab = Math.random().toString(36).slice(2);
    ifPossible(() => sessionStorage.setItem(TAB_KEY, sessionStorage.getItem(TAB_KEY) ?? newTab));
    return saveRecord(this.#ownKey(), { text, cursor, savedAt, closedAt: isClosing ? savedAt : undefined });
  }

  discard(): void {
    deleteRecord(this.#ownKey());
  }

  /** Removes and returns this tab's draft, or else that of the tab that was closed last. */
  take(): Draft | undefined {
    const [found] = keysFrom(this.#prefix)
      .flatMap((key) => {
        const draft = draftAt(key);
        const rank = key === this.#ownKey() ? Number.MAX_VALUE : draft?.closedAt;
        return draft && rank !== undefined ? [{ key, draft, rank }] : [];
      })
      .sort((a, b) => b.rank - a.rank);
    if (found) deleteRecord(found.key);
    return found?.draft;
  }

  #ownKey(): string {
    return this.#prefix + (ifPossible(() => sessionStorage.getItem(TAB_KEY)) ?? '');
  }
}

/** Deletes a history's drafts, of all terminals and tabs. */
export function clearDrafts(historyKey: string): void {
  keysFrom(`${PREFIX}[${JSON.stringify(historyKey)},`).forEach(deleteRecord);
}

/** Deletes the drafts of all histories that are too old. One without a time starts to age now. */
export function expireDrafts(): void {
  for (const key of keysFrom(PREFIX)) {
    const draft = draftAt(key);
    if (!draft) continue;
    const time = draft.savedAt ?? draft.closedAt;
    if (time === undefined) saveRecord(key, { ...draft, savedAt: Date.now() });
    else if (Date.now() - time > MAX_AGE_MS) deleteRecord(key);
  }
}

function draftAt(key: string): DraftRecord | undefined {
  const record = recordAt(key);
  const { text, cursor } = record ?? {};
  return typeof text === 'string' && Number.isInteger(cursor)
    ? { ...record, text, cursor: Number(cursor) }
    : undefined;
}
