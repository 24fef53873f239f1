import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { terminal } from '../../src/playwright/index.js';
import { expect, test as base } from '../interpreters/fixtures.js';
import { lacking, startServer } from './servers.js';

const test = base.extend({
  /** Starts a server, and gives a terminal that uses it. Its `connect` does that again after a reload. */
  async shellOn({ page, languagePage }, use) {
    const servers = [];
    await use(async (kind, program, ...needed) => {
      const reason = lacking(kind, program, ...needed);
      test.skip(Boolean(reason), reason);
      const server = await startServer(kind, program, { files: { '.vimrc': 'set nocompatible' } });
      servers.push(server);
      async function connect() {
        await page.goto(languagePage);
        await page.evaluate(
          ([name, ...options]) => (el.focus(), el.use(shell(window[name](...options)))),
          [kind, server.urlAt(), server.login],
        );
      }
      await connect();
      return { ...terminal(page.locator('history-terminal')), connect, home: server.home };
    });
    for (const server of servers) await server.close();
  },
});

for (const [kind, program] of [
  ['ttyd', 'bash'],
  ['terminado', 'zsh'],
]) {
  test(`a working day with ${program} over ${kind}`, async ({ shellOn, page }) => {
    const term = await shellOn(kind, program, 'less', 'python3');
    expect(await term.run('seq 500 > "a file"; false')).toMatchObject({ exitCode: 1 });
    await page.keyboard.type('less a\t\n');
    await expect(term).toHaveOutput(/^1\n2\n/);
    await page.keyboard.type('G');
    await expect(term).toHaveOutput(/500\n\(END\)/);
    await page.keyboard.type('qwc -l !$\n');
    await expect(term).toHaveOutput('\n500 a file\n');

    await page.keyboard.type('python3 -qc "import getpass; print(len(getpass.getpass()))"\n');
    await expect(term).toHaveOutput(/\nPassword: $/);
    await page.keyboard.type('hunter2 oops');
    await page.keyboard.press('Control+Backspace');
    await page.keyboard.press('Enter');
    await expect(term).toHaveOutput(/\n8\n~ \$ $/);

    const flood = term.run('yes');
    await expect(term).toHaveOutput(/(y\n){999}/);
    await page.keyboard.press('Control+c');
    expect((await flood).exitCode).toBe(130);
    expect(await page.evaluate(() => stored())).toEqual([
      'seq 500 > "a file"; false',
      'less a\\ file ',
      'wc -l a\\ file',
      expect.stringMatching(/^python3/),
      'yes',
    ]);
  });
}

test('vi gets Esc, Tab and Ctrl+V, and outlives a reload', async ({ shellOn, page, context }) => {
  const term = await shellOn('terminado', 'bash', 'vi');
  const { keyboard } = page;
  await keyboard.type('vi file\n');
  await expect(term).toHaveOutput(/\n~ *\n~/);
  await keyboard.type('ia');
  await term.press('Control+v', 'Control+a', 'Escape');
  await expect(term).toHaveOutput(/^a\^A/);
  await keyboard.press('Tab');
  await expect(term.locator).toBeFocused();

  await term.connect();
  await expect(term).toHaveOutput(/^a\^A/);
  await expect(term.locator.locator('[part=running]')).toBeHidden();
  await context.grantPermissions(['clipboard-write']);
  await page.evaluate(() => navigator.clipboard.writeText('pasted'));
  await keyboard.type('A');
  await keyboard.press('Control+Shift+V');
  await expect(term).toHaveOutput('pasted');

  await page.evaluate(() => document.body.append(document.createElement('input')));
  await term.press('Control+Shift+M', 'Tab');
  await expect(page.locator('body > input')).toBeFocused();
  await term.press('Escape');
  await keyboard.type(':wq\n');
  await expect(term).toHaveOutput(/^~ \$ vi file\n~ \$ $/);
  expect(readFileSync(join(term.home, 'file'), 'utf8')).toBe('a\x01pasted\n');
  expect(await page.evaluate(() => stored())).toEqual(['vi file']);
});
