import type { Locator } from '@playwright/test';
import { toError } from '../common/errors.js';
import type { Snapshot } from './page/terminal.js';
import { GoneError, Remote, type WaitOptions } from './remote.js';

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Milliseconds, both counted from the call. */
interface Limits {
  /** For the terminal to show what is wanted. */
  readonly wait: number;
  /** For it to answer at all. Not less than `wait`. */
  readonly start: number;
}

/** Follows a terminal until it shows what is wanted or the time is up. Gives the last it saw, if anything. */
export async function watch(
  locator: Locator,
  isWanted: (seen: Snapshot) => boolean,
  limits: Limits,
): Promise<Snapshot | undefined> {
  const begun = Date.now();
  // To Playwright, 0 is no limit.
  const left = (limit: number): WaitOptions => ({
    timeout: Math.max(1, Math.min(begun + limit - Date.now(), LONGEST_TIMER_MS)),
  });
  let seen: Snapshot | undefined;
  const hasTime = (): boolean => Date.now() < begun + (seen ? limits.wait : limits.start);
  const follow = async (remote: Remote<'PageTerminal'>): Promise<void> => {
    for (;;) {
      remote.options = left(limits.start);
      seen = await remote.until('draw', 'snapshot');
      if (isWanted(seen) || !hasTime()) return;
      remote.options = left(limits.wait);
      await remote.until('change', 'hasChanged');
    }
  };
  do {
    try {
      await (await Remote.open(locator, 'PageTerminal', left(seen ? limits.wait : limits.start))).use(follow);
      break;
    } catch (error) {
      if (!(error instanceof GoneError) && toError(error).name !== 'TimeoutError') throw error;
    }
  } while (hasTime());
  return seen;
}
