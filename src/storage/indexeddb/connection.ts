import { promisifyRequest, type UseStore } from 'idb-keyval';

const OBJECT_STORE = 'records';
const OPEN_SECONDS = 3;
const TRANSACTION_SECONDS = 5;

/** One database, open while it is used or held. After a failure, the next use opens it again. */
export class Connection {
  readonly #name: string;
  #database: IDBDatabase | undefined;
  #opening: Promise<IDBDatabase> | undefined;
  #holders = 0;

  constructor(name: string) {
    this.#name = name;
  }

  /** Keeps the database open until the returned function is called. */
  hold(): () => void {
    this.#holders++;
    return () => {
      if (--this.#holders === 0) this.#close();
    };
  }

  /** Runs a transaction to its commit. On an open database it begins before this returns. */
  readonly use: UseStore = async (mode, work) => {
    const release = this.hold();
    try {
      const transaction = this.#begin(mode) ?? (await this.#open()).transaction(OBJECT_STORE, mode);
      return await complete(transaction, work);
    } catch (error) {
      this.#close();
      throw error;
    } finally {
      release();
    }
  };

  #begin(mode: IDBTransactionMode): IDBTransaction | undefined {
    try {
      return this.#database?.transaction(OBJECT_STORE, mode);
    } catch {
      // Safari drops connections without an event.
      this.#close();
      return undefined;
    }
  }

  #open(): Promise<IDBDatabase> {
    return (this.#opening ??= openDatabase(this.#name)
      .then((database) => {
        database.onversionchange = database.onclose = () => {
          if (this.#database === database) this.#close();
        };
        return (this.#database = database);
      })
      .finally(() => (this.#opening = undefined)));
  }

  #close(): void {
    this.#database?.close();
    this.#database = undefined;
  }
}

/** No version is asked for, so a database that a later release has upgraded still opens. */
function openDatabase(name: string): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(name);
    const opened = promisifyRequest(request);
    request.onupgradeneeded = () => request.result.createObjectStore(OBJECT_STORE, { autoIncrement: true });
    const { stop } = watchdog(OPEN_SECONDS, () => {
      reject(new Error(`IndexedDB did not open within ${OPEN_SECONDS} seconds`));
      opened.then((late) => late.close()).catch(() => undefined);
    });
    opened.finally(stop).then(resolve, reject);
  });
}

async function complete<Result>(
  transaction: IDBTransaction,
  work: (store: IDBObjectStore) => Result | PromiseLike<Result>,
): Promise<Result> {
  let fail: (error: Error) => void;
  const committed = new Promise((resolve, reject) => {
    fail = reject;
    transaction.addEventListener('complete', resolve);
    transaction.addEventListener('abort', () =>
      reject(transaction.error ?? new Error('the browser aborted the IndexedDB transaction')),
    );
  });
  const { reset, stop } = watchdog(TRANSACTION_SECONDS, () =>
    fail(new Error(`IndexedDB did not answer within ${TRANSACTION_SECONDS} seconds`)),
  );
  transaction.addEventListener('success', reset, { capture: true });

  const working = async (): Promise<Result> => work(transaction.objectStore(OBJECT_STORE));
  try {
    return (await Promise.all([working(), committed]))[0];
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // It has ended already.
    }
    throw transaction.error ?? error;
  } finally {
    stop();
  }
}

interface Watchdog {
  /** Starts the count again. */
  readonly reset: () => void;
  readonly stop: () => void;
}

/**
 * Calls `onTimeout` unless it is reset or stopped in time. It counts timer ticks and not the clock,
 * because a page that was blocked or asleep had no chance to get an answer.
 */
function watchdog(seconds: number, onTimeout: () => void): Watchdog {
  let ticks = 0;
  const timer = setInterval(() => {
    if (++ticks < seconds * 2) return;
    clearInterval(timer);
    onTimeout();
  }, 500);
  return { reset: () => (ticks = 0), stop: () => clearInterval(timer) };
}
