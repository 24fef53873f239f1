/** The values in a database, as `../README.md` describes them. */
import { isObject } from '../../common/values.js';
import type { StoredEntry } from '../../history/entry.js';

const FORMAT = 1;
export const CHUNK_ENTRIES = 4096;
/** A chunk ends with the line that takes its text past this, so that reading one is always quick. */
const CHUNK_CHARACTERS = 1_000_000;

type EntryRecord = Omit<StoredEntry, 'cwd' | 'duration'> & { readonly format: number };

/** Entries in columns. NaN stands for no time or exit code. */
interface ChunkRecord {
  readonly format: number;
  readonly text: string;
  /** Where in `text` each line ends. With no separator, a line can hold any character. */
  readonly ends: Uint32Array;
  readonly ids: Float64Array;
  readonly times: Float64Array;
  readonly exitCodes: Float64Array;
  /** By index. */
  readonly data: Map<number, unknown>;
  /** The indexes of the entries with `isKept`. Absent if there are none. */
  readonly kept?: number[];
}

export function entryRecord(entry: StoredEntry): EntryRecord {
  const record = { format: FORMAT, ...entry };
  // `details.ts` stores these.
  delete record.cwd;
  delete record.duration;
  return record;
}

export function chunkRecord(entries: readonly StoredEntry[]): ChunkRecord {
  const column = (): Float64Array => new Float64Array(entries.length);
  const [ids, times, exitCodes] = [column(), column(), column()];
  const ends = new Uint32Array(entries.length);
  const data = new Map<number, unknown>();
  const kept: number[] = [];
  let end = 0;
  entries.forEach((entry, index) => {
    ends[index] = end += entry.line.length;
    ids[index] = entry.id;
    times[index] = entry.time ?? NaN;
    exitCodes[index] = entry.exitCode ?? NaN;
    if (entry.data !== undefined) data.set(index, entry.data);
    if (entry.isKept) kept.push(index);
  });
  const text = entries.map(({ line }) => line).join('');
  return { format: FORMAT, text, ends, ids, times, exitCodes, data, ...(kept.length > 0 && { kept }) };
}

/** Cuts entries into the runs that make one chunk each. */
export function* chunksOf(entries: readonly StoredEntry[]): Generator<StoredEntry[]> {
  let start = 0;
  let characters = 0;
  for (let index = 0; index < entries.length; index++) {
    characters += entries[index]?.line.length ?? 0;
    const isFull = index + 1 - start === CHUNK_ENTRIES || characters > CHUNK_CHARACTERS;
    if (isFull || index === entries.length - 1) {
      yield entries.slice(start, index + 1);
      [start, characters] = [index + 1, 0];
    }
  }
}

/** The entries in a stored value. Undefined if it is damaged, or of a format that is not known here. */
export function entriesIn(value: unknown): StoredEntry[] | undefined {
  if (!isObject(value) || value.format !== FORMAT) return undefined;
  if (isChunk(value)) return unpack(value);
  if (!isEntry(value)) return undefined;
  const entry = entryOf(value.id, value.line, value.time, value.exitCode, value.data);
  return [value.isKept ? { ...entry, isKept: true } : entry];
}

export function whyUnreadable(key: IDBValidKey, value: unknown): string {
  const isNewer = isObject(value) && typeof value.format === 'number' && value.format > FORMAT;
  return `the record ${JSON.stringify(key)} ${isNewer ? 'has a newer format' : 'is damaged'}`;
}

function isEntry(value: unknown): value is StoredEntry {
  return (
    isObject(value) &&
    typeof value.line === 'string' &&
    typeof value.id === 'number' &&
    [value.time, value.exitCode].every((number) => number === undefined || typeof number === 'number')
  );
}

function isChunk(value: object): value is ChunkRecord {
  const { text, ends, ids, times, exitCodes, data }: Partial<Record<keyof ChunkRecord, unknown>> = value;
  return (
    typeof text === 'string' &&
    data instanceof Map &&
    ends instanceof Uint32Array &&
    ends.at(-1) === text.length &&
    ends.every((end, index) => end >= (ends[index - 1] ?? 0)) &&
    [ids, times, exitCodes].every((column) => column instanceof Float64Array && column.length === ends.length)
  );
}

function unpack({ text, ends, ids, times, exitCodes, data, kept }: ChunkRecord): StoredEntry[] {
  const entries: StoredEntry[] = [];
  let start = 0;
  ends.forEach((end, index) => {
    entries.push(
      entryOf(ids[index], text.slice(start, end), times[index], exitCodes[index], data.get(index)),
    );
    start = end;
  });
  if (!Array.isArray(kept)) return entries;
  return entries.map((entry, index) => (kept.includes(index) ? { ...entry, isKept: true } : entry));
}

function entryOf(id = NaN, line = '', time = NaN, exitCode = NaN, data?: unknown): StoredEntry {
  const entry: { -readonly [Field in keyof StoredEntry]: StoredEntry[Field] } = { line, id };
  if (!Number.isNaN(time)) entry.time = time;
  if (!Number.isNaN(exitCode)) entry.exitCode = exitCode;
  if (data !== undefined) entry.data = data;
  return entry;
}
