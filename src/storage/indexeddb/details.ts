import { promisifyRequest } from 'idb-keyval';
import { hasDetails } from '../../history/entry.js';
import { addDetails, detailsIn, detailsRecord, type Detail, type FreshEntry } from './details-format.js';

/** The number is the version of these records' format. */
const PREFIX = 'details1:';
/** A page gives its entries consecutive ids, so neighbours in a history mostly share a bucket. */
const BUCKET_IDS = 1024;

const bucketOf = (id: number): number => Math.floor(id / BUCKET_IDS);
const keysFrom = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);
const keysOfBucket = (bucket: number): IDBKeyRange => keysFrom(`${PREFIX}${bucket}:`);

/** The keys before and after those of the details, which may be many. */
export function keysAroundDetails(): IDBKeyRange[] {
  return [IDBKeyRange.upperBound(PREFIX, true), IDBKeyRange.lowerBound(`${PREFIX}\uffff`, true)];
}

/**
 * The folders and durations of a stored history, within one transaction. A tab of an earlier release would drop them
 * from any record of entries that it rewrites. So they have records of their own, and are found by id.
 */
export class Details {
  readonly #store: IDBObjectStore;

  constructor(store: IDBObjectStore) {
    this.#store = store;
  }

  async readInto(entries: readonly FreshEntry[]): Promise<void> {
    const buckets = new Set(entries.map(({ id }) => bucketOf(id)));
    addDetails(entries, (await Promise.all([...buckets].map((bucket) => this.#read(bucket)))).flat());
  }

  /** Stores those of new entries, without reading. The next `replace` in their bucket joins its records. */
  add(entries: readonly Detail[]): void {
    for (const [bucket, details] of byBucket(entries.filter(hasDetails))) {
      this.#store.put(detailsRecord(details), `${PREFIX}${bucket}:${details.length}:${details[0]?.id ?? ''}`);
    }
  }

  /** An entry that has none loses what it had. */
  async replace(entries: readonly Detail[]): Promise<void> {
    const replaceIn = async ([bucket, changed]: [number, Detail[]]): Promise<void> => {
      const details = [...(await this.#read(bucket)).flatMap(detailsIn), ...changed];
      this.#store.delete(keysOfBucket(bucket));
      this.add([...new Map(details.map((detail) => [detail.id, detail])).values()]);
    };
    await Promise.all([...byBucket(entries)].map(replaceIn));
  }

  delete(ids: readonly number[]): Promise<void> {
    return this.replace(ids.map((id) => ({ id })));
  }

  clear(): void {
    this.#store.delete(keysFrom(PREFIX));
  }

  /** For how many entries there are any. The keys alone tell. */
  async count(): Promise<number> {
    return (await this.#keys()).reduce<number>((sum, key) => sum + countIn(key), 0);
  }

  /** Deletes those of all other entries, and what is damaged. It takes the ids that it finds out of the set. */
  async keepOnly(ids: Set<number>): Promise<void> {
    const request = this.#store.openCursor(keysFrom(PREFIX));
    const kept: Detail[][] = [];
    for (let cursor; (cursor = await promisifyRequest(request)); cursor.continue()) {
      const details = detailsIn(cursor.value).filter(({ id }) => ids.delete(id));
      if (details.length === countIn(cursor.key)) continue;
      cursor.delete();
      kept.push(details);
    }
    this.add(kept.flat());
  }

  #read(bucket: number): Promise<unknown[]> {
    return promisifyRequest<unknown[]>(this.#store.getAll(keysOfBucket(bucket)));
  }

  #keys(): Promise<IDBValidKey[]> {
    return promisifyRequest(this.#store.getAllKeys(keysFrom(PREFIX)));
  }
}

function countIn(key: IDBValidKey): number {
  return typeof key === 'string' ? Number(key.split(':')[2]) : NaN;
}

function byBucket(details: readonly Detail[]): Map<number, Detail[]> {
  const buckets = new Map<number, Detail[]>();
  for (const detail of details) {
    const bucket = bucketOf(detail.id);
    if (!buckets.get(bucket)?.push(detail)) buckets.set(bucket, [detail]);
  }
  return buckets;
}
