/** The output of real programs, through a real shell. */
import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/build/entries.js';
import { terminal } from '../../src/playwright/index.js';
import { expect, test as base } from '../interpreters/fixtures.js';
import { lacking, startServer } from './servers.js';

const PROJECT = 'my projé 日本';
const FILES = {
  'src dir/a ü.ts': 'const a: number = "x";\n',
  'src dir/c d.js': '\nlet a;\n',
  'eslint.config.mjs': 'export default [{ rules: { "no-unused-vars": "error" } }];\n',
  'n (o).cjs': 'throw new Error("x");\n',
  'n o.mjs': 'throw new Error("x");\n',
  't u.py': '\n1 / 0\n',
  'sub/m.c': 'int x = y;\n',
  'sub/Makefile': 'all:\n\t-@gcc -c m.c\n',
};

const test = base.extend({
  /** `links` walks all links with the keyboard, and gives what they open, from the project's folder. */
  async project({ page, languagePage, otherHosts }, use) {
    let server;
    await use(async (program, needed) => {
      const reason = lacking('ttyd', program, ...needed);
      test.skip(Boolean(reason), reason);
      const files = Object.fromEntries(
        Object.entries(FILES).map(([path, text]) => [join(PROJECT, path), text]),
      );
      server = await startServer('ttyd', program, { files });
      otherHosts.push(`//127.0.0.1:${server.port}/`);
      await page.goto(languagePage);
      await page.evaluate((url) => {
        Object.assign(el, { fileLinks: true, commandMarks: true, cols: 50, rows: 12 }).focus();
        el.addEventListener('ht-open', ({ detail }) => (window.opened = detail));
        return el.use(shell(ttyd(url)));
      }, server.urlAt());
      const term = terminal(page.locator('history-terminal'));
      await term.run(
        `export PATH="${ROOT}/node_modules/.bin:${dirname(process.execPath)}:$PATH"; cd '${PROJECT}'`,
      );
      await page.evaluate(() => el.clear());

      async function links() {
        const found = [];
        await term.press('Control+Shift+ArrowDown');
        const place = async () =>
          JSON.stringify([
            await page.evaluate('el.terminal.buffer.active.viewportY'),
            await page.getByRole('link').innerHTML(),
          ]);
        for (let before; before !== (before = await place()); await page.keyboard.press('ArrowUp')) {
          await page.keyboard.press('Enter');
          const { path, line, column } = await page.evaluate(() => opened);
          const short = path.replace(`${realpathSync(server.home)}/${PROJECT}/`, '@/');
          found.unshift([short, line, column].filter(Boolean).join(':'));
        }
        await page.keyboard.press('Escape');
        return found;
      }
      return { ...term, links };
    });
    await server?.close();
  },
});

test('what compilers, linters and interpreters print are links @slow', async ({ project }) => {
  const term = await project('bash', ['python3']);
  for (const line of [
    'tsc --noEmit --lib es5 src*/*.ts | cat',
    'tsc --noEmit --lib es5 src*/*.ts',
    'eslint src*',
    'node *.cjs',
    'node n*.mjs',
    'python3 t*.py',
    'grep -rn --color number src*',
    'ls --hyperlink sub',
    'cd /',
  ])
    await term.run(line);
  expect(await term.links()).toEqual([
    ...['@/src dir/a ü.ts:1:7', '@/src dir/a ü.ts:1:7', '@/src dir/a ü.ts:1'],
    ...['@/src dir/c d.js', '@/src dir/c d.js:2:5'],
    ...['@/n (o).cjs:1', '@/n (o).cjs:1:7', '@/n o.mjs:1', '@/n o.mjs:1:7'],
    '@/t u.py:2',
    '@/src dir/a ü.ts:1',
    ...['@/sub/Makefile', '@/sub/m.c'],
  ]);
});

for (const program of ['bash', 'zsh', 'fish']) {
  test(`links and the header follow ${program} from folder to folder${program === 'bash' ? '' : ' @slow'}`, async ({
    project,
    page,
  }) => {
    const term = await project(program, []);
    await term.run('clear; grep -rn y sub; seq 30');
    await expect(page.locator('[part=command-header]')).toContainText('clear; grep');
    for (const line of [
      'cd sub && grep -Hn y m.c',
      'grep -Hn y m.c; cd ..',
      'cd su*; grep -Hn y m.c',
      'cd /',
    ])
      await term.run(line);
    await page.evaluate(() => (el.cols = 30));
    expect(await term.links()).toEqual(Array(4).fill('@/sub/m.c:1'));
  });
}

test("gcc's errors are in the folder that make has entered @slow", async ({ project }) => {
  const term = await project('bash', ['make', 'gcc']);
  await term.run('make -C sub');
  expect(await term.links()).toEqual(['@/sub/m.c:1:9', '@/sub/Makefile:2']);
});
