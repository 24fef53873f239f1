/**
 * A home folder in IndexedDB, as a log of changes that every browser tab plays in the same order. Saving only adds to
 * the log. So no tab can undo another's work, and no save has to wait for a read that a reload could cut off.
 */
import { promisifyRequest } from 'idb-keyval';
import { applied, type Change, type Files, type Home } from '../backends/bash/home.js';

/** `files` stands for all that came before it. */
type LogRecord = { readonly changes: readonly Change[] } | { readonly files: Files };

const [DATABASE, VERSION, LOG] = ['history-terminal-demo-files', 2, 'log'];
/** The log is folded into one record when it has grown by about this many bytes, or by a thousand records. */
const FOLD_AT = 4_000_000;
const RECORD_COST = FOLD_AT / 1000;

export class StoredHome implements Home {
  /** What is saved, with this tab's changes that are on their way. */
  files: Files;
  onChange: (changes: readonly Change[]) => void = () => undefined;
  /** Gets the cause when a save fails, and undefined once everything is saved again. */
  onProblem: (cause: unknown) => void = () => undefined;
  readonly #database: Promise<IDBDatabase>;
  readonly #otherTabs = new BroadcastChannel(DATABASE);
  readonly #pending: (readonly Change[])[] = [];
  #saved: Files;
  #lastKey = 0;
  #growth = 0;

  /** `initial` is used only where nothing is stored yet, or nothing can be. */
  constructor(initial: Files) {
    this.files = this.#saved = initial;
    this.#database = openDatabase(initial);
    this.#otherTabs.onmessage = () => void this.load();
  }

  /** Catches up with the log. */
  load(): Promise<void> {
    return this.#sync();
  }

  change(changes: readonly Change[]): Promise<void> {
    this.#pending.push(changes);
    this.files = applied(this.files, changes);
    const saved = this.#sync(changes);
    this.onChange(changes);
    return saved;
  }

  /** Adds to the log and reads its news in one transaction. Transactions end in the order of their starts. */
  async #sync(own?: readonly Change[]): Promise<void> {
    const news: Change[] = [];
    try {
      const transaction = (await this.#database).transaction(LOG, 'readwrite');
      const log = transaction.objectStore(LOG);
      const unread = IDBKeyRange.lowerBound(this.#lastKey, true);
      if (own) log.add({ changes: own } satisfies LogRecord);
      const keys = log.getAllKeys(unread);
      // Only this class writes to the log.
      const records = log.getAll(unread) as IDBRequest<LogRecord[]>;
      transaction.commit();
      await promisifyRequest(transaction);

      for (const [index, record] of records.result.entries()) {
        const key = Number(keys.result[index]);
        if (key <= this.#lastKey) continue;
        this.#lastKey = key;
        this.#play(record);
        if ('changes' in record && !(own && index === records.result.length - 1))
          news.push(...record.changes);
      }
      if (own) this.#otherTabs.postMessage(null);
    } catch (cause) {
      // The change stays in this tab, until a fold saves it. That also frees what deleted files take up.
      this.#saved = applied(this.#saved, own ?? []);
      this.#growth = Infinity;
      this.onProblem(cause);
    }
    if (own && this.#lastKey > 0 && this.#growth > FOLD_AT) void this.#fold();
    if (own) this.#pending.shift();
    this.files = applied(this.#saved, this.#pending.flat());
    this.onChange(news);
  }

  #play(record: LogRecord): void {
    if ('files' in record) {
      this.#saved = record.files;
      return;
    }
    this.#saved = applied(this.#saved, record.changes);
    for (const change of record.changes) this.#growth += RECORD_COST + sizeOf(change);
  }

  async #fold(): Promise<void> {
    const [files, key] = [this.#saved, this.#lastKey];
    this.#growth = 0;
    try {
      const log = (await this.#database).transaction(LOG, 'readwrite').objectStore(LOG);
      log.put({ files } satisfies LogRecord, key);
      log.delete(IDBKeyRange.upperBound(key, true));
      await promisifyRequest(log.transaction);
      this.onProblem(undefined);
    } catch (cause) {
      this.#growth = Infinity;
      this.onProblem(cause);
    }
  }
}

async function openDatabase(initial: Files): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, VERSION);
  request.onupgradeneeded = () => {
    request.result
      .createObjectStore(LOG, { autoIncrement: true })
      .add({ files: initial } satisfies LogRecord);
  };
  return promisifyRequest(request);
}

function sizeOf(change: Change): number {
  if (change.type === 'edit') return change.before.length + change.after.length;
  const contents = change.type === 'put' ? change.entry : change;
  return 'bytes' in contents ? contents.bytes.length : 0;
}
