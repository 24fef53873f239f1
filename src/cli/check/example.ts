/** Runs one example, with a limit for each of its three stages. */
import type { Locator } from '@playwright/test';
import { delay } from '../../common/async.js';
import type { Outcome } from '../../playwright/page/example.js';
import { Remote } from '../../playwright/remote.js';

/** Python's own output is 80 wide where it has no terminal. psql does not wrap a table at all. */
const COLUMNS: Partial<Record<string, number>> = { python: 80, javascript: 80, sql: 500 };
const LOAD_MS = 120_000;
/** Each of the earlier examples has a limit of its own too. */
const EARLIER_MS = 600_000;
/** Only a page that hangs takes this long to answer. */
const CLOSE_MS = 30_000;
/** One that runs in a worker says so itself, with its name. */
const NOT_LOADED = 'did not load';

/** The interpreter has not loaded, which is no fault of the example's. */
export class LoadFailure extends Error {}

class TimeOut extends Error {}

/** `timeout` is the milliseconds for the example's own commands. */
export async function runExample(
  example: Locator,
  language: string,
  timeout: number,
): Promise<Outcome | LoadFailure> {
  // Each stage waits in the page: asking again and again from here would slow the interpreter down.
  const remote = await Remote.open(example, 'PageExample', {});
  try {
    const problem = await within(LOAD_MS, 'its load', remote.call('load', COLUMNS[language])).catch(
      messageOfTimeOut,
    );
    if (problem !== undefined)
      return new LoadFailure(
        problem.includes(NOT_LOADED) ? problem : `An interpreter ${NOT_LOADED}: ${problem}`,
      );
    await within(EARLIER_MS, 'the examples above it', remote.call('begin'));
    return await within(timeout, 'it', remote.call('end'));
  } catch (error) {
    return { results: [], failure: messageOfTimeOut(error) };
  } finally {
    await within(CLOSE_MS, 'the page', remote.close());
  }
}

async function within<Result>(limit: number, what: string, work: Promise<Result>): Promise<Result> {
  const ended = new AbortController();
  const timeOut = delay(limit, ended.signal).then(() => {
    throw new TimeOut(`${what} timed out after ${limit / 1000} s`);
  });
  return Promise.race([work, timeOut]).finally(() => ended.abort());
}

/** Any other error is the page's, and is thrown on. */
function messageOfTimeOut(error: unknown): string {
  if (error instanceof TimeOut) return error.message;
  throw error;
}
