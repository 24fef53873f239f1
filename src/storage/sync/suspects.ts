import type { StoredEntry } from '../../history/entry.js';

/** How often an entry must fail after another has landed, to count as refused. */
const MAX_FAILURES = 3;

/**
 * The entries that failed in a call of their own. A store does not say whether it is down or refuses the
 * entry, so an entry counts as refused only if it goes on failing after another has landed.
 */
export class Suspects {
  /** By id: the failures since another entry landed, or `undefined` while none has. */
  readonly #failures = new Map<number, number | undefined>();
  /** The entries that have landed without their data, which an update then brings. */
  readonly #landedBare = new WeakSet<StoredEntry>();

  /** What to send for an entry. A suspect goes without its data first, since that may be the cause. */
  sendable(entry: StoredEntry, isUpdate = false): StoredEntry {
    if (!this.#failures.has(entry.id) || (isUpdate && this.#landedBare.has(entry))) return entry;
    const { data, ...bare } = entry;
    return data === undefined ? entry : bare;
  }

  noteLanded(entry: StoredEntry, sent: StoredEntry | undefined): void {
    if (sent === entry) this.#failures.delete(entry.id);
    else this.#landedBare.add(entry);
  }

  /** Call it when the store has shown that it works. From then on the failures of these suspects count. */
  startCounting(isIncluded: (id: number) => boolean = () => true): void {
    for (const [id, count] of this.#failures) if (isIncluded(id)) this.#failures.set(id, count ?? 0);
  }

  /** Call it after the entry has failed alone. `unclear` means that the store may be down. */
  noteFailed({ id, data }: StoredEntry): 'unclear' | 'try again' | 'refused' | 'still refused' {
    const [isNew, count] = [!this.#failures.has(id), this.#failures.get(id)];
    this.#failures.set(id, count === undefined ? undefined : count + 1);
    if (count === undefined) return isNew && data !== undefined ? 'try again' : 'unclear';
    if (count >= MAX_FAILURES) return 'still refused';
    return count + 1 < MAX_FAILURES ? 'try again' : 'refused';
  }
}
