import { checkExamples } from '../../src/playwright/index.js';
import { expect, expectAccessible, test } from './fixtures.js';

test('the examples print what they show', async ({ open, page }) => {
  const term = await open('/demo/tutorial.html');
  await checkExamples(page);
  await expect(term).toHaveOutput('  or ####\n not ####\n>>> ');
});

test('a reader runs the examples, answers one and stops one', async ({ open, page }) => {
  const term = await open('/demo/tutorial.html');
  const click = (index, name) =>
    page.locator('history-example').nth(index).getByRole('button', { name }).click();

  // Clicks during the download wait their turn.
  for (const index of [0, 1, 3]) await click(index, 'Run');
  await expect(term).toHaveOutput(/\nWhich word\? $/, { timeout: 90_000 });
  await page.keyboard.type('not\n');
  await expect(term).toHaveOutput('Which word? not\n1\n');

  await click(4, 'Run');
  await expect(term.locator).toHaveAttribute('state', 'running');
  await click(4, 'Stop');
  expect((await term.run('len(words)')).output).toBe('6\n');
  await expectAccessible(page);
});
