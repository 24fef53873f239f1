import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { preview } from 'vite';
import { expect, root, test } from './fixtures.js';

test('the built site works in a subfolder, on a host that sends no special headers', async ({
  open,
  page,
}, info) => {
  test.slow();
  const outDir = info.outputPath('site');
  // In a process of its own: the development server has set NODE_ENV in this one.
  await promisify(execFile)(
    process.execPath,
    ['node_modules/vite/bin/vite.js', 'build', '--outDir', outDir],
    { cwd: root, env: { ...process.env, NODE_ENV: 'production' } },
  );
  const host = await preview({
    root,
    configFile: false,
    base: '/sub/',
    build: { outDir },
    preview: { host: '127.0.0.1' },
  });
  try {
    const term = await open(host.resolvedUrls.local[0]);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect((await term.run('cat notes.txt')).output).toContain('tomatoes');

    await page.getByRole('radio', { name: 'Python' }).click();
    await page.keyboard.type('name = input("Name? ")\n');
    await expect(term).toHaveOutput(/\nName\? $/, { timeout: 90_000 });
    await page.keyboard.type('Python\nwhile print(name * 2) or any(iter(int, 1)): pass\n\n');
    await expect(term).toHaveOutput('PythonPython');
    await term.press('Control+c');
    await expect(term).toHaveOutput('Python had to be restarted, and its variables are gone.');
    expect((await term.run('name')).output).toContain('NameError');

    await page.getByRole('radio', { name: 'SQL' }).click();
    expect((await term.run('table planets;')).output).toContain('(8 rows)');
    // A line counts as running before it reaches the backend, and Ctrl+C must come after that.
    await term.locator.evaluate((element) => {
      const { backend } = element;
      element.backend = (line, io) => backend((element.dataset.sent = line), io);
    });
    await page.keyboard.type('select pg_sleep(999);\n');
    await expect(term.locator).toHaveAttribute('data-sent');
    await term.press('Control+c');
    await expect(term).toHaveOutput('PostgreSQL had to be restarted, and your changes are gone.');
  } finally {
    await host.close();
  }
});
