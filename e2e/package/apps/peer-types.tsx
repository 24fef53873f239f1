/** The same for the entries whose types need another package. */
import { expect as baseExpect, type Locator } from '@playwright/test';
import { matchers, terminal } from 'history-terminal/playwright';
import type {} from 'history-terminal/react';

const expect = baseExpect.extend(matchers);

export async function useHelper(locator: Locator) {
  const term = terminal(locator);
  (await term.run('ls')).output satisfies string;
  await expect(term).not.toHaveOutput(/error/, { timeout: 1 });
  await expect(locator).toHaveLine('ls', { cursor: 2 });
  // @ts-expect-error A line is text.
  await expect(term).toHaveLine(2);
}

export const right = <history-terminal className="a" line-mode="scroll" no-persist historySize={5} />;
// @ts-expect-error No such mode.
export const wrongAttribute = <history-terminal line-mode="fold" />;
// @ts-expect-error A backend is a function.
export const wrongProperty = <history-terminal backend="bash" />;
// @ts-expect-error `ht-line` comes before there is an exit code.
export const wrongEvent = <history-terminal onht-line={({ detail }) => detail.exitCode} />;
