import { readFileSync } from 'node:fs';
import { expect, test } from '../support/test.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/history-files/${name}`, import.meta.url));

test("a shell's file is imported once, is stored, and its export comes back whole", async ({
  open,
  page,
}) => {
  await open();
  const bytes = [...fixture('zsh-extended')];
  const importIt = () => page.evaluate((bytes) => el.importHistory(new Blob([new Uint8Array(bytes)])), bytes);
  const { format, added } = await importIt();
  expect([format, added]).toEqual([expect.stringContaining('zsh'), await page.evaluate('el.history.length')]);
  await page.evaluate(() => el.syncHistory());
  await page.reload();
  expect((await importIt()).added).toBe(0);

  const [original, copy] = await page.evaluate(async () => {
    const [original, file] = [[...el.history], await el.exportHistory()];
    el.historyKey = 'copy';
    await el.importHistory(file);
    return [original, [...el.history]];
  });
  expect([copy, copy.length > 3]).toEqual([original, true]);
});

test("when the history overflows, imported lines go before the user's newer ones", async ({ open, page }) => {
  const html = '<history-terminal history-size="5000"></history-terminal>';
  await (await open(html)).run('mine');
  await page.evaluate(() => el.importHistory(Array.from({ length: 4999 }, (_, n) => `old ${n}`).join('\n')));
  const term = await open(html);
  expect((await term.run('!! again')).line).toBe('mine again');
  const lines = await page.evaluate(() => el.syncHistory().then(() => stored()));
  expect([lines.length, lines[0], ...lines.slice(-3)]).toEqual([
    5000,
    'old 1',
    'old 4998',
    'mine',
    'mine again',
  ]);
});

test('what is no history file is refused by name, and nothing changes', async ({ open, page }) => {
  const term = await open();
  await term.seedHistory(['mine']);
  const picture = [...(await page.screenshot())];
  await expect(page.evaluate((bytes) => el.importHistory(new Uint8Array(bytes)), picture)).rejects.toThrow(
    'PNG',
  );
  expect(await page.evaluate('stored()')).toEqual(['mine']);
});

test('a large file reports progress, and the page has turns meanwhile', async ({ open, page }) => {
  await open();
  const { fractions, turnsAt, result, count } = await page.evaluate(async () => {
    const file = new Blob([Array.from({ length: 150_000 }, (_, n) => `echo ${n}\n`).join('')]);
    const [fractions, turnsAt] = [[], new Set()];
    setInterval(() => turnsAt.add(fractions.length));
    const result = await el.importHistory(file, { onProgress: (fraction) => fractions.push(fraction) });
    await el.syncHistory();
    return { fractions, turnsAt: turnsAt.size, result, count: (await stored()).length };
  });
  expect([result.added, count, fractions.at(-1)]).toEqual([100_000, 100_000, 1]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(turnsAt).toBeGreaterThan(3);
});

test('a second import adds nothing, also where storage holds more than memory', async ({ open, page }) => {
  await open('<history-terminal history-size="2" history-file-size="99"></history-terminal>');
  const found = await page.evaluate(async () => {
    await el.importHistory('a\nb\nc\nd\n');
    const { added } = await el.importHistory('a\nb\nc\nd\n');
    await el.syncHistory();
    return [added, await stored()];
  });
  expect(found).toEqual([0, [...'abcd']]);
});
