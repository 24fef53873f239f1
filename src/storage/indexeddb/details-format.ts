/** The records of folders and durations, as `../README.md` describes them. */
import { isObject } from '../../common/values.js';
import type { StoredEntry } from '../../history/entry.js';
import { entryRecord } from './format.js';

export type Detail = Pick<StoredEntry, 'id' | 'cwd' | 'duration'>;

/** An entry that was just read, and that nothing else holds yet. */
export type FreshEntry = { -readonly [Field in keyof StoredEntry]: StoredEntry[Field] };

interface Columns {
  readonly ids: Float64Array;
  /** NaN stands for none. */
  readonly durations: Float64Array;
  /** Indexes into `paths`. -1 stands for none. */
  readonly folders: Int32Array;
  readonly paths: string[];
}

/** An earlier release reports a record under a key that it does not know, unless that looks like an entry. */
const DISGUISE = entryRecord({ id: 0, line: '' });

export function detailsRecord(details: readonly Detail[]): Columns {
  const [ids, durations] = [new Float64Array(details.length), new Float64Array(details.length)];
  const folders = new Int32Array(details.length);
  const paths = new Map<string, number>();
  details.forEach(({ id, cwd, duration }, index) => {
    if (cwd && !paths.has(cwd)) paths.set(cwd, paths.size);
    ids[index] = id;
    durations[index] = duration ?? NaN;
    folders[index] = paths.get(cwd ?? '') ?? -1;
  });
  return { ...DISGUISE, ids, durations, folders, paths: [...paths.keys()] };
}

/** None if the value is damaged: its lines are whole without it. */
export function detailsIn(value: unknown): Detail[] {
  const details: Detail[] = [];
  if (!isColumns(value)) return details;
  const { ids, durations, folders, paths } = value;
  ids.forEach((id, index) => {
    const duration = durations[index];
    details.push({
      id,
      cwd: paths[folders[index] ?? -1],
      duration: Number.isNaN(duration) ? undefined : duration,
    });
  });
  return details;
}

/** Gives entries what these records hold for them. */
export function addDetails(entries: readonly FreshEntry[], records: readonly unknown[]): void {
  if (records.length === 0) return;
  const byId = new Map<number, FreshEntry>();
  for (const entry of entries) byId.set(entry.id, entry);
  for (const record of records) {
    for (const { id, cwd, duration } of detailsIn(record)) {
      const entry = byId.get(id);
      if (entry && cwd !== undefined) entry.cwd = cwd;
      if (entry && duration !== undefined) entry.duration = duration;
    }
  }
}

function isColumns(value: unknown): value is Columns {
  return (
    isObject(value) &&
    value.ids instanceof Float64Array &&
    value.durations instanceof Float64Array &&
    value.folders instanceof Int32Array &&
    Array.isArray(value.paths) &&
    value.paths.every((path) => typeof path === 'string')
  );
}
