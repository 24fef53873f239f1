import { terminal } from '../../src/playwright/index.js';
import { expect, test } from './fixtures.js';
import { button, edit, editor, expectText, IDE, panes } from './ide.js';

const output = async (term, line) => (await term.run(line)).output;
const create = (term, name, bytes) =>
  term.run(`echo ${Buffer.from(bytes).toString('base64')} | base64 -d >${name}`);
const bytesOf = async (term, name) => Buffer.from(await output(term, `base64 ${name}`), 'base64');

/** Enters a line, and waits only until it has printed `started`. */
async function start(term, line) {
  await term.type(line);
  await term.press('Enter');
  await expect(term).toHaveOutput(/^started$/m);
}

async function secondTab(context) {
  const page = await context.newPage();
  await page.goto(IDE);
  return [page, terminal(panes(page).first())];
}

test.describe('two browser tabs', () => {
  test('keep and show each other’s files', async ({ open, page, context }) => {
    const term = await open(IDE);
    const [otherPage, other] = await secondTab(context);
    await other.run('true');
    await editor(page).fill('echo edited');
    await term.run('echo made >new.txt; rm check.sh');
    await other.run('ls; echo other >other.txt');
    await expectText(otherPage, 'echo edited');
    await expect(button(page, 'other.txt')).toBeVisible();
    await page.reload();
    expect(await output(term, 'cat report.sh new.txt other.txt; ls c*')).toBe(
      'echo editedmade\nother\nclient.log\n',
    );
  });

  test('append to one file at once, past a fold of the log @slow', async ({ open, page, context }) => {
    const term = await open(IDE);
    const [, other] = await secondTab(context);
    const loop = (id) => `for n in {1..40}; do echo ${id}$n >>log; printf %99999s >${id}; done`;
    await Promise.all([term.run(loop('a')), other.run(loop('b'))]);
    await page.reload();
    expect(await output(term, 'sort -u log | wc -l; cat log | wc -l')).toBe('80\n80\n');
    const records = await page.evaluate(async () => {
      const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await result(indexedDB.open('history-terminal-demo-files'));
      return result(database.transaction('log').objectStore('log').count());
    });
    expect(records).toBeLessThan(160);
  });

  test('type in one file at once @slow', async ({ open, page, context }) => {
    const term = await open(IDE);
    await term.run('printf "\\n-\\n" >both');
    const [otherPage] = await secondTab(context);
    await edit(page, 'both');
    await edit(otherPage, 'both');
    await otherPage.keyboard.press('Control+End');
    await Promise.all([page.keyboard.type('abcdefghijklm'), otherPage.keyboard.type('nopqrstuvwxyz')]);
    for (const tab of [page, otherPage]) await expectText(tab, 'abcdefghijklm\n-\nnopqrstuvwxyz');
  });
});

test.describe('a write in a running command', () => {
  const LINE = 'echo kept >k; { echo too; echo started >&2; sleep 999; } >>k';

  test('shows in the other terminal, and outlives Ctrl+C', async ({ open, page }) => {
    const term = await open(IDE);
    await start(term, LINE);
    expect(await output(terminal(panes(page).last()), 'cat k')).toBe('kept\ntoo\n');
    await term.press('Control+c');
    expect(await output(term, 'cat k')).toBe('kept\ntoo\n');
  });

  test('outlives a reload @slow', async ({ open, page }) => {
    const term = await open(IDE);
    await start(term, LINE);
    await page.reload();
    expect(await output(term, 'cat k')).toBe('kept\ntoo\n');
  });

  test('outlives its worker @slow', async ({ open, page }) => {
    const term = await open(IDE);
    await start(term, LINE);
    for (const worker of page.workers()) await worker.evaluate(() => void setTimeout(() => close()));
    await expect(term).toHaveOutput('bash was restarted');
    expect(await output(term, 'cat k')).toBe('kept\ntoo\n');
  });
});

test('a key that is typed as the page reloads is kept @slow', async ({ open, page }) => {
  const term = await open(IDE);
  await term.run(': >empty');
  await edit(page, 'empty');
  const loaded = page.waitForEvent('load');
  await page.evaluate(() => document.addEventListener('keyup', () => location.reload()));
  await page.keyboard.press('x');
  await loaded;
  await expectText(page, 'x');
});

test('typing while a command runs is kept, and the command sees it', async ({ open, page }) => {
  const term = await open(IDE);
  await start(term, 'echo started; until grep -q typed report.sh; do sleep 0.05; done; cp report.sh copy');
  await editor(page).fill('');
  await page.keyboard.type('typed');
  expect(await output(term, 'cat report.sh copy')).toBe('typedtyped');
  await expectText(page, 'typed');
});

test('typing in a file that a command appends to loses neither @slow', async ({ open, page }) => {
  const term = await open(IDE);
  await start(term, 'echo >log; echo started; until grep -q z log; do echo $((++n)) >>log; sleep 0.01; done');
  await edit(page, 'log');
  await page.keyboard.type('abcdefghijklmnopqrstuvwxyz');
  expect(await output(term, 'head -1 log')).toBe('abcdefghijklmnopqrstuvwxyz\n');
  expect(await output(term, 'tail -n +2 log')).toBe(await output(term, 'seq $n'));
});

test('each file has its own undo, which also takes back a command’s overwriting @slow', async ({
  open,
  page,
}) => {
  const term = await open(IDE);
  await term.run('echo first >a; echo second >b');
  await edit(page, 'a');
  await page.keyboard.press('Control+a');
  await page.keyboard.press('Delete');
  await edit(page, 'b');
  await page.keyboard.press('Control+z');
  expect(await output(term, 'cat a b')).toBe('second\n');
  await edit(page, 'a');
  await page.keyboard.press('Control+z');
  expect(await output(term, 'cat a b')).toBe('first\nsecond\n');

  await term.run('echo other >a');
  await expectText(page, 'other\n');
  await editor(page).press('Control+z');
  await expectText(page, 'first\n');
});

test('a key changes nothing else in a file @slow', async ({ open, page }) => {
  const term = await open(IDE);
  for (const [index, [before, after]] of [
    ['a\r\nb\r\n', 'a1\r\n2\r\nb\r\n'],
    ['a\rb', 'a1\r2\rb'],
    ['a\r\nb\nc\rd', 'a1\r\n2\r\nb\nc\rd'],
    ['a\nb\r\n', 'a1\n2\nb\r\n'],
    ['\ufeffé😀\r\nb', '\ufeffé😀1\r\n2\r\nb'],
    ['\ufeff', '\ufeff1\n2'],
  ].entries()) {
    const name = `file${index}`;
    await create(term, name, before);
    await edit(page, name);
    await page.keyboard.press('End');
    await page.keyboard.type('1\n2');
    expect(String(await bytesOf(term, name))).toBe(after);
    for (const key of ['Control+a', 'Delete', 'Control+z']) await editor(page).press(key);
    expect(String(await bytesOf(term, name))).toBe(after);
  }
});

test('a file that is not UTF-8 text cannot be harmed @slow', async ({ open, page }) => {
  const term = await open(IDE);
  for (const [name, bytes] of [
    ['latin1', [0x63, 0xe9, 0x0a]],
    ['utf16', [0x61, 0, 0x0a, 0]],
    ['picture', [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0xff]],
  ]) {
    await create(term, name, bytes);
    await edit(page, name);
    await expect(page.locator('#file-note')).toHaveText('Not UTF-8 text. Read-only.');
    await page.keyboard.type('x\n');
    expect([...(await bytesOf(term, name))]).toEqual(bytes);
  }
  await term.run('echo text >picture');
  await expectText(page, 'text\n');
  for (const key of ['Control+z', 'Control+z', 'x']) await editor(page).press(key);
  expect(await output(term, 'cat picture')).toBe('x');
});

test('an open file is followed when it moves, and stays on show when it is deleted @slow', async ({
  open,
  page,
}) => {
  const term = await open(IDE);
  await term.run('mkdir d; echo "echo a" >d/a.sh; chmod +x d/a.sh');
  await edit(page, 'd/a.sh');
  await page.keyboard.type(':;');
  await term.run('mv d/a.sh d/b.sh; mv d e');
  await expect(page.locator('#file-name')).toHaveText('e/b.sh');
  await editor(page).press('Control+z');
  expect(await output(term, 'cat e/b.sh; e/b.sh; ls e; test -e d')).toBe('echo a\na\nb.sh\n');

  await term.run('rm -r e');
  await expect(page.locator('#file-note')).toHaveText('Deleted. Type to save it again.');
  await expect(button(page, 'e/b.sh')).toHaveCount(0);
  await editor(page).press('#');
  expect(await output(term, 'cat e/b.sh')).toBe('#echo a\n');
  await expect(page.locator('#file-note')).toBeEmpty();
});

test('the files of the first format open whole, and only once', async ({ open, page }) => {
  await open();
  await page.evaluate(async () => {
    const request = indexedDB.open('keyval-store');
    request.onupgradeneeded = () => request.result.createObjectStore('keyval');
    await new Promise((done) => (request.onsuccess = done));
    const files = new Map([
      ['my dir', { type: 'folder', mode: 0o700 }],
      ['my dir/run.sh', { type: 'file', bytes: new TextEncoder().encode('echo é\n'), mode: 0o755 }],
      ['bytes', { type: 'file', bytes: Uint8Array.of(0, 255, 13, 10), mode: 0o600 }],
      ['empty', { type: 'folder', mode: 0o755 }],
      ['link', { type: 'link', target: 'my dir/run.sh' }],
    ]);
    const transaction = request.result.transaction('keyval', 'readwrite');
    transaction.objectStore('keyval').put(files, 'history-terminal-demo-files:1');
    await new Promise((done) => (transaction.oncomplete = done));
  });
  const term = await open(IDE);
  expect(await output(term, 'ls; ./link; stat -c %a bytes my*')).toBe(
    'bytes\nempty\nlink\nmy dir\né\n600\n700\n',
  );
  expect([...(await bytesOf(term, 'bytes'))]).toEqual([0, 255, 13, 10]);
  await term.run('rm -r *');
  await page.reload();
  expect(await output(term, 'ls')).toBe('');
  await expect(page.locator('#file-name')).toHaveText('No files');
  await term.run('echo a >new');
  await expectText(page, 'a\n');
});

test('a save that fails is reported, and made up for @slow', async ({ open, page }) => {
  const term = await open(IDE);
  await term.run('true');
  await page.evaluate(() => {
    window.isFull = true;
    for (const name of ['add', 'put']) {
      const store = IDBObjectStore.prototype[name];
      IDBObjectStore.prototype[name] = function (...request) {
        if (isFull && this.name === 'log') throw new DOMException('The disk is full.', 'QuotaExceededError');
        return store.apply(this, request);
      };
    }
  });
  expect(await output(term, 'echo a >a; cat a')).toBe('a\n');
  await expect(page.locator('#save-problem')).toHaveText('Changes are not being saved: The disk is full.');
  await page.evaluate(() => (window.isFull = false));
  await term.run('echo b >b');
  await expect(page.locator('#save-problem')).toBeEmpty();
  await page.reload();
  expect(await output(term, 'cat a b server.log')).toMatch(/^a\nb\n09:14/);
});

test('without IndexedDB the files work until a reload, and the page says so @slow', async ({
  open,
  page,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Access is denied.', 'SecurityError');
    };
  });
  const term = await open(IDE);
  await expect(page.locator('#save-problem')).toHaveText('Changes are not being saved: Access is denied.');
  await editor(page).fill('typed');
  expect(await output(term, 'cp report.sh a; cat a')).toContain('typed');
});
