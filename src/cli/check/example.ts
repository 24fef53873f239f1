/** Runs one example, with a limit for each of its three stages. */
import type { Locator } from '@playwright/test';
import { toError } from '../../common/errors.js';
import type { Outcome } from '../../playwright/page/example.js';
import { Remote } from '../../playwright/remote.js';

/** Python's own output is 80 wide where it has no terminal. psql does not wrap a table at all. */
const COLUMNS: Partial<Record<string, number>> = { python: 80, javascript: 80, sql: 500 };
const LOAD_MS = 120_000;
/** Each of the earlier examples has a limit of its own too. */
const EARLIER_MS = 600_000;

/** The interpreter has not loaded, which is no fault of the example's. */
export class LoadFailure extends Error {}

/** `timeout` is the milliseconds for the example's own commands. */
export async function runExample(
  example: Locator,
  language: string,
  timeout: number,
): Promise<Outcome | LoadFailure> {
  const remote = await Remote.open(example, 'PageExample', {});
  async function within(limit: number, what: string, wait: () => Promise<Outcome>): Promise<Outcome> {
    remote.options = { timeout: limit };
    return wait().catch((error: unknown) => {
      if (toError(error).name !== 'TimeoutError') throw error;
      return { results: [], failure: `${what} timed out after ${limit / 1000} s` };
    });
  }

  return remote.use(async () => {
    const loaded = await within(LOAD_MS, 'the load', () => remote.until('load', 'load', COLUMNS[language]));
    if (loaded.failure !== undefined)
      return new LoadFailure(`No ${language || 'such'} example could run: ${loaded.failure}`);
    const earlier = await within(EARLIER_MS, 'the examples above it', () =>
      remote.until('begin', 'hasBegun').then(() => ({ results: [] })),
    );
    if (earlier.failure !== undefined) return earlier;
    return within(timeout, 'it', () => remote.until('run its commands', 'outcome'));
  });
}
