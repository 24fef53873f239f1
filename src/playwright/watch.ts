import type { Locator } from '@playwright/test';
import type { HistoryTerminal } from '../element/index.js';
import { settle, snapshot, type Snapshot } from './in-page.js';

/** A masked line can change with nothing drawn, so no single wait is longer. */
const LONGEST_WAIT_MS = 1000;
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
  const left = (limit: number): number => Math.max(0, begun + limit - Date.now());
  let seen: Snapshot | undefined;
  do {
    const wait = seen && { seen, ms: Math.min(left(limits.wait), LONGEST_WAIT_MS) };
    seen = (await within(left(limits.start), look(locator, wait))) ?? seen;
    if (seen && isWanted(seen)) break;
  } while (left(seen ? limits.wait : limits.start) > 0);
  return seen;
}

/** Gives nothing if the page navigates meanwhile. */
async function look(locator: Locator, wait?: { seen: Snapshot; ms: number }): Promise<Snapshot | undefined> {
  try {
    // One handle for both steps: a second search could find the next page's element, not yet defined.
    const element = await locator.evaluateHandle((found: HistoryTerminal) => found, undefined, {
      timeout: 0,
    });
    await element.evaluate(settle);
    return await element.evaluate(snapshot, wait).finally(() => element.dispose());
  } catch (error) {
    if (error instanceof Error && error.message.includes('context was destroyed')) return undefined;
    throw error;
  }
}

/** Playwright's own timeout covers finding an element, but not the wait for its definition. */
async function within<Value>(ms: number, work: Promise<Value>): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.min(ms, LONGEST_TIMER_MS));
  });
  try {
    return await Promise.race([work, timeUp]);
  } finally {
    clearTimeout(timer);
  }
}
