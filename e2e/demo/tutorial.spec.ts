import { checkExamples, terminal } from '../../src/playwright/index.js';
import { expect, expectAccessible, test } from './fixtures.js';

test('the examples print what they show', async ({ open, page }) => {
  await open('/demo/tutorial.html');
  await checkExamples(page);
  await expect(page.locator('history-example:not([no-check])')).toHaveCount(4);
});

test('a reader starts in the middle, answers one example and stops one @slow @dev-server', async ({
  open,
  page,
}) => {
  await open('/demo/tutorial.html');
  const example = (text) => page.locator('history-example').filter({ hasText: text });
  const term = terminal(page.locator('history-terminal'));

  await example('Which word?').getByRole('button', { name: 'Run' }).click();
  await expect(term).toHaveOutput(/\nWhich word\? $/, { timeout: 90_000 });
  await page.keyboard.type('not\n');
  await expect(term).toHaveOutput('Which word? not\n1\n');

  await example('while True').getByRole('button', { name: 'Run' }).click();
  await expect(term).toHaveOutput('>>> while True:');
  await example('while True').getByRole('button', { name: 'Stop' }).click();
  expect((await term.run('len(words)')).output).toBe('6\n');
  await example('Which word?').getByRole('button', { name: 'Edit' }).click();
  await expectAccessible(page);
});
