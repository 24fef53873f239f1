import { expect, expectAccessible, test } from './fixtures.js';

test('each snippet runs in the terminal on a click', async ({ open, page }) => {
  const term = await open('/demo/tutorial.html');
  const run = (name) => page.getByRole('button', { name: `Run: ${name}` }).click();

  // Clicks during the download wait their turn.
  await page.locator('.snippet pre').first().click();
  await run('count the words');
  await run('draw a chart');
  await expect(term).toHaveOutput("[('to', 2), ('be', 2)]", { timeout: 90_000 });
  await expect(term).toHaveOutput('.split()\n... words\n');
  await expect(term).toHaveOutput('  be ########\n  or ####\n');

  await run('ask for a word');
  await expect(term).toHaveOutput(/\nWhich word\? $/);
  await page.keyboard.type('not\n');
  await expect(term).toHaveOutput('Which word? not\n1\n');

  await run('a runaway loop');
  await expect(term.locator).toHaveAttribute('state', 'running');
  await page.getByRole('button', { name: 'Stop' }).click();
  expect((await term.run('len(words)')).output).toBe('6\n');
  await expectAccessible(page);
});
