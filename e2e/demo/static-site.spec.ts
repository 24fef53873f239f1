import { preview } from 'vite';
import { expect, expectAccessible, root, test } from './fixtures.js';

test('the built site works in a subfolder, on a host that sends no special headers @slow', async ({
  builtDemos,
  open,
  page,
}) => {
  test.slow();
  const host = await preview({
    root,
    configFile: false,
    base: '/sub/',
    build: { outDir: builtDemos },
    preview: { host: '127.0.0.1' },
  });
  try {
    const term = await open(host.resolvedUrls.local[0]);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect((await term.run('cat notes.txt')).output).toContain('tomatoes');

    await page.getByRole('radio', { name: 'Python' }).click();
    await page.keyboard.type('name = input("Name? ")\n');
    await expect(term).toHaveOutput(/\nName\? $/, { timeout: 90_000 });
    await page.keyboard.type(
      'Python\nwhile print(name * 2) or any(True for _ in iter(int, 1) if _): pass\n\n',
    );
    await expect(term).toHaveOutput('PythonPython');
    await term.press('Control+c');
    expect((await term.run('name')).output).toBe("'Python'\n");

    await page.getByRole('radio', { name: 'SQL' }).click();
    expect((await term.run('table planets;')).output).toContain('(8 rows)');
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Docs', exact: true }).click();
    await expect(page.locator('main img')).not.toHaveJSProperty('naturalWidth', 0);
  } finally {
    await host.close();
  }
});
