import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { terminal } from '../../src/playwright/index.js';
import { expect, test as base } from '../interpreters/fixtures.js';
import { lacking, startProxy, startServer } from './servers.js';

const test = base.extend({
  /** Starts a server, and gives a terminal that uses it. Its `connect` does that again after a reload, and `drop` cuts the network. */
  async shellOn({ page, languagePage, otherHosts }, use) {
    const servers = [];
    await use(async (kind, program, needed = [], { rc, files, settings, canDrop } = {}) => {
      const reason = lacking(kind, program, ...needed);
      test.skip(Boolean(reason), reason);
      const server = await startServer(kind, program, {
        rc,
        files: { '.vimrc': 'set nocompatible', ...files },
      });
      const proxy = canDrop ? await startProxy(server.port) : undefined;
      const { port } = proxy ?? server;
      servers.push(proxy, server);
      otherHosts.push(`//127.0.0.1:${port}/`);
      async function connect({ focus = true } = {}) {
        await page.goto(languagePage);
        await page.evaluate(
          ([name, more, takesFocus, ...options]) => {
            Object.assign(el, more);
            if (takesFocus) el.focus();
            return el.use(shell(window[name](...options)));
          },
          [kind, settings, focus, server.urlAt(port), server.login],
        );
      }
      await connect();
      return { ...terminal(page.locator('history-terminal')), connect, drop: proxy?.drop, home: server.home };
    });
    for (const server of servers) await server?.close();
  },
});

for (const [kind, program, tag] of [
  ['ttyd', 'bash', '@every-browser'],
  ['terminado', 'zsh', []],
  ['jupyter', 'fish', '@slow'],
]) {
  test(`a working day with ${program} over ${kind}`, { tag }, async ({ shellOn, page }) => {
    const term = await shellOn(kind, program, ['less', 'python3']);
    expect(await term.run('seq 500 > "a file"; false')).toMatchObject({ exitCode: 1 });
    await page.keyboard.type('less a');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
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
      // zsh takes back the space that Tab has added.
      program === 'zsh' ? 'less a\\ file' : 'less a\\ file ',
      'wc -l a\\ file',
      expect.stringMatching(/^python3/),
      'yes',
    ]);
  });
}

for (const kind of ['ttyd', 'jupyter']) {
  test(`the prompt, the folder and the connection show over ${kind}, also after a drop @every-browser`, async ({
    shellOn,
    page,
  }) => {
    const term = await shellOn(kind, 'bash', [], { rc: String.raw`PS1='in \w\n> '`, canDrop: true });
    const status = () => page.evaluate(() => [el.connection, el.cwd]);
    await term.run('cd /usr');
    await expect(term).toHaveOutput(/^in ~\n> cd \/usr\nin \/usr\n> $/);
    expect([await status(), await page.evaluate('crossOriginIsolated')]).toEqual([['open', '/usr'], false]);

    term.drop();
    await expect(term).toHaveOutput(/lost.*reconnect\. $/s);
    expect(await page.evaluate(() => el.connection)).toBe('closed');
    await term.press('Enter');
    await expect(term).toHaveOutput(/reconnect\..*in \/usr\n> $/s);
    expect((await term.run('pwd')).output).toBe('/usr\n');
    expect(await status()).toEqual(['open', '/usr']);
  });
}

test(
  'vi gets Esc, Tab and Ctrl+V, and outlives a reload @slow',
  { tag: '@chromium' },
  async ({ shellOn, page, context }) => {
    const term = await shellOn('jupyter', 'bash', ['vi']);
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
  },
);

test("the shell's own history and keys work, and only the page's lines are stored", async ({
  shellOn,
  page,
}) => {
  const files = { '.bash_history': 'echo from the file\necho forgotten\n', 'found.txt': '' };
  const term = await shellOn('ttyd', 'bash', ['fzf'], { rc: 'eval "$(fzf --bash)"', files });
  await term.press('ArrowUp');
  await expect(term).toHaveLine('echo forgotten');
  await term.press('Shift+Delete');
  await page.keyboard.type('!1\nls ');
  await expect(term).toHaveOutput('\nfrom the file\n');

  await term.press('Control+x', 't');
  await expect(term).toHaveOutput(/\d+\/\d+/);
  await page.keyboard.type('found.txt');
  await expect(term).toHaveOutput(/ 1\/\d+/);
  await page.keyboard.press('Enter');
  await expect(term).toHaveLine(/^ls found\.txt ?$/);
  await term.press('Control+c');
  await term.run('export API_TOKEN=Zq01madeUp9x');
  await term.run('echo last');
  expect(await page.evaluate(() => stored())).toEqual(['echo from the file', 'echo last']);

  await page.goto('about:blank');
  const file = () => readFileSync(join(term.home, '.bash_history'), 'utf8');
  await expect.poll(file).toBe('echo from the file\necho from the file\necho last\n');
});

const RULE = '── Restored after a reload ──';
const RESTORING = { settings: { restoreScreen: true, commandMarks: true } };

for (const program of ['bash', 'zsh', 'fish']) {
  test(`a restored screen of ${program} on Jupyter has all the output, and none twice @slow`, async ({
    shellOn,
    page,
  }) => {
    const term = await shellOn('jupyter', program, [], RESTORING);
    const expectWords = (words) =>
      expect
        .poll(async () => (await term.screenText()).match(/\b[A-Z]{3,}\b|\bRestored|\becho/g)?.join(' '))
        .toBe(words);
    await term.run('echo one | tr a-z A-Z');
    await term.connect();
    await expect(term).toHaveOutput(`ONE\n${RULE}\n~ $ `);

    await page.keyboard.type(
      `sh -c 'echo two; until [ -e go ]; do sleep 0.01; done; pwd >log; ls log' | sed -u 's/.*/\\U&/'\n`,
    );
    await expect(term).toHaveOutput('TWO');
    await page.goto(`${page.url()}?away`);
    writeFileSync(join(term.home, 'go'), '');
    await term.connect();
    await expect(term).toHaveOutput(/LOG\n~ \$ $/);
    await expectWords('echo ONE Restored echo TWO Restored LOG');
    expect(await term.screenText()).not.toContain('connection');
    await expect(page.locator('[part~=command-mark]')).toHaveCount(1);

    await page.evaluate(() => el.clear());
    await term.connect();
    await term.run('echo new | tr a-z A-Z');
    await expectWords('echo NEW');
  });
}

test('a restored screen comes before a new shell, and lacks a password that was typed late', async ({
  shellOn,
  page,
}) => {
  const term = await shellOn('ttyd', 'bash', [], RESTORING);
  await page.keyboard.type(
    `stty -echo; printf 'Password: '; until read -t 0; do sleep 0.01; done; stty echo; echo\n`,
  );
  await expect(term).toHaveOutput(/\nPassword: $/);
  await page.keyboard.type('letmein\n');
  await expect(term).toHaveOutput('letmein: command not found');
  await term.run('echo last');
  await term.connect();
  await expect(term).toHaveOutput(`\nlast\n${RULE}\n~ $ `);
  expect(await term.screenText()).not.toContain('letmein');
});

test('a password that was typed late is in no recording, nor in a screen whose saving began after the shell @slow', async ({
  shellOn,
  page,
}) => {
  const term = await shellOn('ttyd', 'bash');
  await page.evaluate(() => (el.restoreScreen = true));
  const recording = await term.record();
  for (const [password, end, sign] of [
    ['letmein', 'Enter', /letmein: command not found\n~ \$ $/],
    ['sesame', 'Control+c', /sesame\^C\n+~ \$ $/],
  ]) {
    await page.keyboard.type(
      `stty -echo -icanon; printf 'Password: '; until read -t 0 && rm go 2>&-; do sleep 0.01; done; stty echo icanon; echo\n`,
    );
    await expect(term).toHaveOutput(/\nPassword: $/);
    await page.keyboard.type(password);
    writeFileSync(join(term.home, 'go'), '');
    await expect.poll(() => term.screenText()).toContain(`$ ${password}`);
    await page.keyboard.press(end);
    await expect.poll(() => term.screenText()).toMatch(sign);
  }
  await term.run('echo last');
  const cast = await recording.stop();
  await page.reload();
  for (const copy of [cast, await page.evaluate(() => JSON.stringify(sessionStorage))]) {
    expect(copy).toContain('echo last');
    expect.soft(copy).not.toMatch(/letm|sesa/);
  }
});

test('below a restored screen, a new shell starts in the old folder', async ({ shellOn }) => {
  const term = await shellOn('ttyd', 'bash', [], { ...RESTORING, files: { 'sub/file': '' } });
  await term.run('cd sub');
  await term.connect();
  await expect(term).toHaveOutput(`~ $ cd sub\n${RULE}\n~/sub $ `);
  expect((await term.run('ls')).output).toBe('file\n');
});

test('a terminal in a closed panel resumes, and is restored when it starts @slow', async ({
  shellOn,
  page,
}) => {
  const settings = { restoreScreen: true };
  const term = await shellOn('terminado', 'bash', [], { settings });
  await term.run('echo one');
  // So the terminal is never seen, and does not start.
  await page.addInitScript(() => (IntersectionObserver.prototype.observe = () => undefined));
  await term.connect({ focus: false });
  expect(await page.evaluate(() => el.connection)).toBe('open');
  await expect.poll(() => term.screenText()).toBe(`~ $ echo one\none\n${RULE}\n~ $ `);
});
