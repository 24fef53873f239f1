import type { FrameLocator, Locator, Page } from '@playwright/test';
import { toError } from '../common/errors.js';
import { isFlagOn } from '../common/values.js';
import { checkOptions } from '../settings/check.js';
import { driftOf } from './comparison/drift.js';
import type { Outcome } from './page/example.js';
import { Remote, TIMEOUT } from './remote.js';

/** A page may add its examples after it has loaded. One without any should still fail soon. */
const FIRST_EXAMPLE_MS = 5000;

/**
 * Runs each `<history-example>` in turn, except those with `no-check`. Rejects with a diff for each command whose output
 * is not what its example shows. `timeout` is the milliseconds for one example. Default: Playwright's for actions.
 */
export async function checkExamples(
  page: Page | FrameLocator | Locator,
  options: { timeout?: number } = {},
): Promise<void> {
  checkOptions('checkExamples', options, { timeout: TIMEOUT });
  const { timeout } = options;
  const all = page.locator('history-example, history-example:scope');
  await all
    .first()
    .waitFor({ state: 'attached', timeout: timeout ?? FIRST_EXAMPLE_MS })
    .catch((cause: unknown) => {
      throw toError(cause).name === 'TimeoutError'
        ? new Error('there is no <history-example> to check', { cause })
        : cause;
    });

  const examples = await checkable(all);
  const reports: string[] = [];
  for (const [index, example] of examples) {
    const { results, failure, advice } = await outcomeOf(example, timeout);
    const drifts = results.flatMap((result) => driftOf(result) ?? []);
    if (failure !== undefined)
      reports.push(`Example ${index + 1} could not be checked: ${failure}${advice ? `. ${advice}` : ''}`);
    else if (drifts.length > 0) reports.push([`Example ${index + 1}:`, ...drifts].join('\n'));
  }
  if (reports.length === 0) return;
  const heading = `${reports.length} of ${examples.length} examples failed at ${all.page().url()} (- expected, + actual)`;
  throw new Error([heading, ...reports].join('\n\n'));
}

/** Those without `no-check`, each with its index among all. */
export async function checkable(all: Locator): Promise<[number, Locator][]> {
  const marks = await all.evaluateAll((examples) => examples.map((one) => one.getAttribute('no-check')));
  return marks.flatMap((mark, index) => (isFlagOn(mark) ? [] : [[index, all.nth(index)]]));
}

/** One that takes too long is one more failure, so that the report keeps the others. */
async function outcomeOf(example: Locator, timeout: number | undefined): Promise<Outcome> {
  const remote = await Remote.open(example, 'PageExample', { timeout });
  try {
    return await remote.use(() => remote.until('run its commands', 'outcome'));
  } catch (thrown) {
    const { name, message } = toError(thrown);
    if (name !== 'TimeoutError') throw thrown;
    return { results: [], failure: message.split('\n')[0] };
  }
}
