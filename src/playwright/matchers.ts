import type { ExpectMatcherState, Locator, MatcherReturnType } from '@playwright/test';
import { checkOptions, INTEGER } from '../settings/check.js';
import type { TerminalDriver } from './driver.js';
import { hasOutput } from './has-output.js';
import type { Snapshot } from './page/terminal.js';
import { TIMEOUT } from './remote.js';
import { watch } from './watch.js';

type Subject = TerminalDriver | Locator;

const SHOWN_ROWS = 40;

/** For `expect.extend(matchers)`. Each waits until it holds, and shows the screen if it never does. */
export const matchers = {
  /** The output on the screen or in the scrollback holds this text, or matches this pattern. Typed text is no output. */
  toHaveOutput(
    this: ExpectMatcherState,
    subject: Subject,
    expected: string | RegExp,
    options: { timeout?: number } = {},
  ): Promise<MatcherReturnType> {
    checkOptions('toHaveOutput', options, { timeout: TIMEOUT });
    const holds = ({ parts }: Snapshot): boolean => hasOutput(parts, expected);
    return waitUntil(this, subject, { name: 'toHaveOutput', expected, holds, ...options });
  },

  /** The line being edited is this text, or matches this pattern; with `cursor`, that is there too. */
  toHaveLine(
    this: ExpectMatcherState,
    subject: Subject,
    expected: string | RegExp,
    options: { cursor?: number; timeout?: number } = {},
  ): Promise<MatcherReturnType> {
    checkOptions('toHaveLine', options, { cursor: INTEGER, timeout: TIMEOUT });
    const { cursor, timeout } = options;
    const holds = ({ line }: Snapshot): boolean =>
      (typeof expected === 'string' ? line.text === expected : line.text.search(expected) >= 0) &&
      line.cursor === (cursor ?? line.cursor);
    return waitUntil(this, subject, { name: 'toHaveLine', expected, holds, timeout, cursor });
  },
};

interface Expectation {
  readonly name: string;
  readonly expected: string | RegExp;
  readonly holds: (snapshot: Snapshot) => boolean;
  readonly timeout?: number;
  readonly cursor?: number;
}

async function waitUntil(
  { isNot, utils, timeout: usualTimeout }: ExpectMatcherState,
  subject: Subject,
  { name, expected, holds, cursor, timeout = usualTimeout }: Expectation,
): Promise<MatcherReturnType> {
  const locator = 'seedHistory' in subject ? subject.locator : subject;
  // Playwright's timeout of 0 means none. A short one still leaves the terminal the usual time to start.
  const limits = { wait: timeout || Infinity, start: Math.max(timeout || Infinity, usualTimeout) };
  const seen = await watch(locator, (snapshot) => holds(snapshot) !== isNot, limits);
  const message = (): string =>
    [
      utils.matcherHint(name, 'terminal', 'expected', { isNot }),
      '',
      `Expected: ${isNot ? 'not ' : ''}${utils.printExpected(expected)}${cursor === undefined ? '' : `, cursor ${cursor}`}`,
      ...(seen
        ? [
            `Line: ${utils.printReceived(seen.line.text)}, cursor ${seen.line.cursor}`,
            `Screen after ${timeout} ms:`,
            ...lastRows(seen.screen),
          ]
        : [
            `No terminal was ready at ${locator.toString()} after ${limits.start} ms. Is it there, and defined?`,
          ]),
    ].join('\n');
  // With no terminal to look at, the negated form fails too.
  return { name, pass: seen ? holds(seen) : isNot, expected, message };
}

function lastRows(screen: string): string[] {
  return screen
    .split('\n')
    .slice(-SHOWN_ROWS)
    .map((row) => `│ ${row}`);
}
