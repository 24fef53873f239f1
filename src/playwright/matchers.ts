import type { ExpectMatcherState, Locator, MatcherReturnType } from '@playwright/test';
import { look, type TerminalDriver } from './driver.js';
import { snapshot, type Snapshot } from './in-page.js';

type Subject = TerminalDriver | Locator;

/** A masked line can change with nothing drawn, and a timeout of 0 means none. */
const LONGEST_WAIT_MS = 1000;
const SHOWN_ROWS = 40;

/** For `expect.extend(matchers)`. Each waits until it holds, and shows the screen if it never does. */
export const matchers = {
  /** The screen or the scrollback holds this text, or matches this pattern. */
  toHaveOutput(
    this: ExpectMatcherState,
    subject: Subject,
    expected: string | RegExp,
    options: { timeout?: number } = {},
  ): Promise<MatcherReturnType> {
    const holds = ({ screen }: Snapshot): boolean =>
      typeof expected === 'string' ? screen.includes(expected) : screen.search(expected) >= 0;
    return waitUntil(this, subject, { name: 'toHaveOutput', expected, holds, ...options });
  },

  /** The line being edited is this text, or matches this pattern; with `cursor`, that is there too. */
  toHaveLine(
    this: ExpectMatcherState,
    subject: Subject,
    expected: string | RegExp,
    { cursor, timeout }: { cursor?: number; timeout?: number } = {},
  ): Promise<MatcherReturnType> {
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
  const deadline = Date.now() + (timeout || Infinity);
  let seen = await look(locator);
  while (holds(seen) === isNot && Date.now() < deadline) {
    seen = await locator.evaluate(snapshot, { seen, ms: Math.min(deadline - Date.now(), LONGEST_WAIT_MS) });
  }
  const message = (): string =>
    [
      utils.matcherHint(name, 'terminal', 'expected', { isNot }),
      '',
      `Expected: ${isNot ? 'not ' : ''}${utils.printExpected(expected)}${cursor === undefined ? '' : `, cursor ${cursor}`}`,
      `Line: ${utils.printReceived(seen.line.text)}, cursor ${seen.line.cursor}`,
      `Screen after ${timeout} ms:`,
      ...seen.screen
        .split('\n')
        .slice(-SHOWN_ROWS)
        .map((row) => `│ ${row}`),
    ].join('\n');
  return { name, pass: holds(seen), expected, message };
}
