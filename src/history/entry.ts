/** One line of history. Entries are snapshots: change one with `History.replace`. */
export interface HistoryEntry {
  readonly line: string;
  /** When the line was entered, in epoch milliseconds. */
  readonly time?: number;
  /** How its command ended. Absent until it has. */
  readonly exitCode?: number;
  /** The application's own. It is stored if `structuredClone` can copy it. */
  readonly data?: unknown;
}

/** An entry with the identity by which tabs and stores name it. */
export interface StoredEntry extends HistoryEntry {
  /** A safe integer, unique within one history. */
  readonly id: number;
}

export type Direction = 'backward' | 'forward';

// Tabs cannot agree on a counter, so each counts up from its own random start.
let lastId = Math.floor(Math.random() * 2 ** 52);

/** A copy that has an id: its own, or a new one. */
export function identified(entry: HistoryEntry & { readonly id?: number }): StoredEntry {
  return { ...withoutId(entry), id: entry.id ?? ++lastId };
}

/** A copy with only those public fields that have a value. */
export function withoutId({ line, time, exitCode, data }: HistoryEntry): HistoryEntry {
  const entry: { -readonly [K in keyof HistoryEntry]: HistoryEntry[K] } = { line };
  if (time !== undefined) entry.time = time;
  if (exitCode !== undefined) entry.exitCode = exitCode;
  if (data !== undefined) entry.data = data;
  return entry;
}
