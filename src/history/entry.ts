/** One line of history. Entries are snapshots: change one with `History.replace`. */
export interface HistoryEntry {
  readonly line: string;
  /** When the line was entered, in epoch milliseconds. */
  readonly time?: number;
  /** The folder that its command started in, if one was known. */
  readonly cwd?: string;
  /** How many milliseconds its command took. Absent until the command has ended. */
  readonly duration?: number;
  /** The exit code of its command. Absent until the command has ended. */
  readonly exitCode?: number;
  /** Application data. It is stored if `structuredClone` can copy it. */
  readonly data?: unknown;
}

/** An entry with the id that identifies it across tabs and stores. */
export interface StoredEntry extends HistoryEntry {
  /** A safe integer, unique within one history. */
  readonly id: number;
  /** Set if the line looks like a secret, and the user chose to keep it. */
  readonly isKept?: true;
}

/** When, where and how a line ran. */
export type Run = Pick<HistoryEntry, 'time' | 'cwd' | 'duration' | 'exitCode'>;

export type Direction = 'backward' | 'forward';

// Tabs cannot agree on a counter, so each counts up from its own random start.
let lastId = Math.floor(Math.random() * 2 ** 52);

/** Copies an entry, and assigns an id if it has none. */
export function identified(entry: HistoryEntry & Partial<StoredEntry>): StoredEntry {
  const copy = withFields<StoredEntry>({ line: entry.line, id: entry.id ?? ++lastId }, entry);
  return entry.isKept ? { ...copy, isKept: true } : copy;
}

/** Returns a test for the ids that this page assigns from now on. */
export function idsFromNow(): (id: number) => boolean {
  const before = lastId;
  return (id) => id > before && id <= lastId;
}

/** Copies an entry without its id and without undefined fields. */
export function withoutId(entry: HistoryEntry): HistoryEntry {
  return withFields<HistoryEntry>({ line: entry.line }, entry);
}

/** An entry's folder and duration are its details, which earlier releases do not know. */
export function hasDetails({ cwd, duration }: Run): boolean {
  return cwd !== undefined || duration !== undefined;
}

/** Gives a new entry the fields of another that are not undefined. */
function withFields<Entry extends HistoryEntry>(
  entry: { -readonly [Field in keyof Entry]: Entry[Field] },
  { time, cwd, duration, exitCode, data }: HistoryEntry,
): Entry {
  if (time !== undefined) entry.time = time;
  if (cwd !== undefined) entry.cwd = cwd;
  if (duration !== undefined) entry.duration = duration;
  if (exitCode !== undefined) entry.exitCode = exitCode;
  if (data !== undefined) entry.data = data;
  return entry;
}
