/** Keeps the page's history in step with what a line or a key has done to the shell's. */
import type { StoredEntry } from '../../../history/entry.js';
import { record } from '../../../history/shell/recording.js';
import type { Session } from '../../../session/session.js';
import type { State } from '../protocol.js';
import type { MergedHistory } from './merged-history.js';
import type { HistorySource } from './mirror.js';

/** `history -c` and `history -d 3`, and fish's `history clear` and `history delete`, as the start of a command. */
const DELETES = /(?:^|[;&\n])\s*(?:builtin +)?history +(?:(-[a-z]*c[a-z]*|clear)(?=\s|;|$)|-d|delete)/;
/** The same through an alias, or another command that only looks so. */
const MAY_DELETE = /^\s*\w+ +(?:(-c)|-d +[-\d]+)\s*$/;
/** At most so many lines are fetched that the shell has got from elsewhere. */
const MAX_NEW = 500;

export interface Change {
  readonly before: State;
  readonly after: State;
  /** The line that the page has entered, and its entry if the shell was free to record it too. */
  readonly line?: string;
  readonly entry?: StoredEntry;
  /** True if the shell was told to keep that line to itself. */
  readonly isPrivate?: boolean;
  /** True if a key of the user's has run a line. */
  readonly isByKey?: boolean;
}

/** A shell may tidy a line's blanks, and join its rows. */
const essence = (line: string): string => line.replace(/[\s;\\]/g, '');

export async function followHistory(
  history: MergedHistory,
  source: HistorySource,
  session: Session,
  change: Change,
): Promise<void> {
  const { before, after, line, entry, isPrivate, isByKey } = change;
  const added = after.newest.number - before.newest.number;
  const hasChanged = added !== 0 || after.newest.line !== before.newest.line;
  const isNewest = line !== undefined && essence(line) === essence(after.newest.line);
  history.forgetNumbers();
  const mayDelete =
    line !== undefined && (DELETES.test(line) || (before.newest.number > 0 && MAY_DELETE.test(line)));
  if (mayDelete && added < 1) return followDeletion(history, line, before);
  if (isNewest && line !== after.newest.line) history.spellings.set(line, after.newest.line);
  if (entry && (isNewest ? after.isLeftOut : !hasChanged)) history.retract(entry);
  if (!hasChanged || isPrivate) return;
  // Without numbers, as in fish, a line that differs is the page's with an abbreviation expanded.
  const isOnlyOwn =
    line !== undefined && (line.includes('\n') || after.newest.number === 0 || (isNewest && added <= 1));
  if (isOnlyOwn) return void history.mirror.added.push(after.newest.line);

  const lines = (await source.lines(() => 0, Math.min(Math.max(added, 0) + 20, MAX_NEW))) ?? [];
  const known = lines.lastIndexOf(history.mirror.newest ?? '');
  const fresh = known < 0 ? lines.slice(-Math.max(added, 1)) : lines.slice(known + 1);
  history.mirror.added.push(...fresh);
  const ran = isByKey ? fresh.pop() : undefined;
  const own = fresh.findLastIndex((one) => entry && essence(one) === essence(entry.line));
  history.adopt(fresh.map((one, index) => (entry && index === own ? entry : one)));
  if (ran !== undefined)
    record(history.view, ran, session.settings(), { time: Date.now(), cwd: before.cwd || undefined });
}

/** Deletes from the store what the shell has lost by that line. */
async function followDeletion(history: MergedHistory, line: string, { historySize }: State): Promise<void> {
  const before = history.mirror.lines;
  history.load();
  await history.mirror.whenPast(Infinity);
  if (!history.mirror.isWhole) return;
  const left = new Set(history.mirror.lines);
  const [, clear] = DELETES.exec(line) ?? MAY_DELETE.exec(line) ?? [];
  const hasLostAll = before.some((one) => one !== line) && left.size === Number(left.has(line));
  if (clear && (hasLostAll || (left.size === 0 && DELETES.test(line)))) return history.stored.clear();
  // A full history drops its oldest lines by itself.
  const start = before.length >= historySize ? before.findIndex((one) => left.has(one)) : 0;
  const gone = new Set(before.slice(start < 0 ? Infinity : start).filter((one) => !left.has(one)));
  const { list } = history.stored;
  list.discard(
    [...list.entries()]
      .filter((entry) => gone.has(history.spellings.get(entry.line) ?? entry.line))
      .map(({ id }) => id),
  );
}
