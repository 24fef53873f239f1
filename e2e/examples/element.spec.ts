import { checkExamples } from '../../src/playwright/index.js';
import { expect, inPage, test } from '../support/test.js';

const TERMINAL = '<history-terminal id="repl"></history-terminal>';
const example = (code, attributes = '') =>
  `<history-example for="repl" ${attributes}><pre><code>${code}\n</code></pre></history-example>`;
const button = (page, name) => page.getByRole('button', { name, exact: true });
const ranLines = (page) => page.evaluate(() => lines);
const addSlowCommand = (term) =>
  inPage(term, () => {
    el.backend = (line) => (
      backend(line),
      line === 'slow' ? new Promise((end) => (window.finish = end)) : ''
    );
  });

test('Run enters the commands as they are, shows the terminal, and Up works next', async ({ open, page }) => {
  const code = '$ echo "Hello!World"\nHello!World\n$ cat &lt;b&gt;';
  const term = await open(`${example(code)}<div style="height: 300vh"></div>${TERMINAL}`);
  await button(page, 'Run').click();
  await expect(term).toHaveOutput(/^\$ echo "Hello!World"\n.*\n\$ cat <b>\n.*\n\$ $/);
  await expect(term.locator).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('ArrowUp');
  await expect(term).toHaveLine('cat <b>');
  expect(await ranLines(page)).toEqual(['echo "Hello!World"', 'cat <b>']);
});

test('a terminal that is far away comes to the example, and goes back', async ({ open, page }) => {
  const far = '<div style="height: 300vh"></div><history-terminal></history-terminal>';
  const first = '<history-example><pre>$ first</pre></history-example>';
  await open(example('$ ls') + first + example('$ stay', 'no-move') + far + TERMINAL);
  const places = () =>
    page
      .locator('history-example')
      .evaluateAll((all) => all.map(({ terminal }) => `${terminal.id} in ${terminal.parentNode.localName}`));
  await button(page, 'Run').first().click();
  await expect(page.locator('history-example > #repl')).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  // The example without `for` keeps the terminal that was the first.
  expect(await places()).toEqual(['repl in history-example', ' in body', 'repl in history-example']);

  await page
    .locator('history-example')
    .first()
    .evaluate((element) => element.remove());
  expect(await places()).toEqual([' in body', 'repl in body']);
  await button(page, 'Run').last().click();
  await expect(page.locator('body > #repl')).toBeInViewport();
});

test('a terminal that has moved is found from a shadow root, and follows no hidden example', async ({
  open,
  page,
}) => {
  await open(
    `${example('hidden', 'hidden')}<p id="a"></p><p id="b"></p><div style="height: 300vh"></div>${TERMINAL}`,
  );
  await page.evaluate(
    (html) => [a, b].map((host) => (host.attachShadow({ mode: 'open' }).innerHTML = html)),
    example('ls'),
  );
  for (const id of ['#a', '#b']) {
    await button(page.locator(id), 'Run').click();
    await expect(page.locator(`${id} #repl`)).toBeVisible();
  }
  await page.locator('[hidden][for]').evaluate((element) => element.run());
  expect(await ranLines(page)).toEqual(['ls', 'ls', 'hidden']);
  await expect(page.locator('#b #repl')).toBeVisible();
});

test('what is typed in the editor after Ctrl+Enter does not run', async ({ open, page }) => {
  await addSlowCommand(await open(example('$ slow') + example('$ ls') + TERMINAL));
  await button(page, 'Run').first().click();
  await button(page, 'Edit').last().click();
  await page.keyboard.press('Control+Enter');
  await page.getByRole('textbox', { name: 'Code' }).fill('rm -r build');
  await page.evaluate(() => finish());
  await expect.poll(() => ranLines(page)).toEqual(['slow', 'ls']);
});

// Firefox's driver sends two single clicks, and no taps.
test('a double click runs it once, and leaves the focus in the terminal @not-firefox', async ({
  open,
  page,
}) => {
  const term = await open(example('$ ls') + TERMINAL);
  await button(page, 'Run').dblclick();
  await expect(term.locator).toBeFocused();
  await term.run('next');
  expect(await ranLines(page)).toEqual(['ls', 'next']);
});

test('a held Enter on Run does not go on into the terminal', async ({ open, page }) => {
  const term = await open(example('$ ls') + TERMINAL);
  await term.type('unsent');
  await button(page, 'Run').focus();
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await expect(term).toHaveOutput('ran ls\n$ unsent');
  await term.run('next');
  expect(await ranLines(page)).toEqual(['ls', 'next']);
});

test('Stop ends the command and drops the rest, and so does Ctrl+C', async ({ open, page }) => {
  const term = await open(example('$ slow\n$ never') + TERMINAL);
  await addSlowCommand(term);
  for (const [index, stop] of [
    () => button(page, 'Stop').click(),
    () => page.keyboard.press('Control+c'),
  ].entries()) {
    await button(page, 'Run').press('Enter');
    await expect.poll(() => ranLines(page)).toHaveLength(index + 1);
    await expect(page.locator('history-example')).toHaveAttribute('running');
    await stop();
    await expect(button(page, 'Run')).toBeVisible();
  }
  await term.run('last');
  expect(await ranLines(page)).toEqual(['slow', 'slow', 'last']);
});

test('examples take turns, and one that waits can be stopped', async ({ open, page }) => {
  const term = await open(
    ['$ slow\n$ a', '$ stopped', '$ b\n$ c'].map((code) => example(code)).join('') + TERMINAL,
  );
  await addSlowCommand(term);
  for (const one of await page.locator('history-example').all()) await button(one, 'Run').click();
  await button(page, 'Stop').nth(1).click();
  await expect(button(page, 'Stop')).toHaveCount(2);
  await page.evaluate(() => finish());
  await expect(button(page, 'Stop')).toHaveCount(0);
  expect(await ranLines(page)).toEqual(['slow', 'a', 'b', 'c']);
});

test.describe('on a phone @not-firefox', () => {
  test.use({ hasTouch: true });
  test('a tap shows the terminal with its keys, and brings up no keyboard', async ({ open, page }) => {
    const far = '<div style="height: 300vh"></div><history-terminal id="repl" rows="8"></history-terminal>';
    const term = await open(example('ls') + far);
    await button(page, 'Run').tap();
    await expect(term).toHaveOutput('ran ls');
    await expect(term.locator.getByRole('button', { name: 'Ctrl+C' })).toBeInViewport({ ratio: 0.9 });
    await expect(term.locator).not.toBeFocused();
  });
});

const rows = (draw) =>
  ['$ echo "a', '', '  1"', '$ ls'].map((row, i) => draw(i === 1 || i === 2 ? `&gt; ${row}` : row, i + 1));
const HIGHLIGHTED = {
  'Shiki in VitePress': `<div><button>copy</button><span>sh</span><pre><code>${rows((row) => `<span class="line"><span>${row}</span></span>`).join('\n')}</code></pre><div aria-hidden="true">1<br>2</div></div>`,
  'rows in a grid': `<pre><code style="display: grid">${rows((row) => `<span>${row}</span>`).join('\n')}</code></pre>`,
  'Prism in Docusaurus': `<pre><code>${rows((row) => `<span><span>${row}</span><br></span>`).join('')}</code></pre>`,
  "Prism's line numbers": `<pre><code>${rows((row) => row.replace('echo', '<span>echo</span>')).join('\n')}<span style="position: absolute"><span style="display: block"></span></span></code></pre>`,
  "Prism's command line": `<pre><code><span class="command-line-prompt" style="float: left"><span data-prompt="$"></span><span data-continuation-prompt=">"></span><span data-continuation-prompt=">"></span><span></span><span data-user="me"></span></span><span>echo</span> "a\n\n  1"\nrm output\nls</code></pre>`,
  'a table with a space in its empty row': `<pre><code><table>${['echo "a', ' ', '  1"', 'ls'].map((row) => `<tr><td><div>${row}</div>`).join('')}</table></code></pre>`,
  'Expressive Code': `<pre><code>${rows((row, n) => `<div style="display: grid"><div class="gutter">${n}</div><div>${row}</div></div>`).join('')}</code></pre>`,
  'Pygments with a table': `<table><tr><td class="linenos"><pre>1\n2</pre><td><pre>${rows((row) => row.replace(/^\$ /, () => '<span style="user-select: none">$&nbsp;</span>')).join('\n')}</pre></table>`,
  'Chroma with numbers': `<pre><code>${rows((row, n) => `<span style="display: flex"><span class="ln">${n}</span><span>${row}\n</span></span>`).join('')}</code></pre>`,
};

for (const [name, html] of Object.entries(HIGHLIGHTED)) {
  test(`Copy takes the commands out of ${name} @slow`, async ({ open, page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await open(`<history-example>${html}</history-example>`);
    await button(page, 'Copy').click();
    await expect(page.getByRole('status')).toHaveText('Copied');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('echo "a\n\n  1"\nls');
  });
}

test('a missing terminal is named beside the buttons', async ({ open, page }) => {
  await open(`${example('ls')}<history-terminal></history-terminal>`);
  await button(page, 'Run').click();
  await expect(page.getByRole('status')).toContainText('no <history-terminal> with the id "repl"');
  expect(await ranLines(page)).toEqual([]);
});

test('without scripts it is the code block alone', async ({ open, page }) => {
  await open(example('$ ls'), { bare: '' });
  await expect(page.locator('body')).toMatchAriaSnapshot('- /children: deep-equal\n- code: $ ls');
});

test.describe('checkExamples', () => {
  test('passes when each output is as shown', async ({ open, page }) => {
    const html = [
      example('$ a\nran a\n$ b 1\nran ... 1'),
      example('code\nblock'),
      example('$ no\nwrong', 'no-check'),
      example('% c\n...', 'prompt="%"'),
    ];
    await open(html.join('') + TERMINAL);
    await checkExamples(page);
    expect(await ranLines(page)).toEqual(['a', 'b 1', 'code\nblock', 'c']);
    await checkExamples(page.locator('history-example').first());
    expect((await ranLines(page)).slice(4)).toEqual(['a', 'b 1']);
  });

  test('rejects with a diff for each that has drifted, or cannot be checked', async ({ open, page }) => {
    const term = await open(
      ['$ a\nran b', '$ ok\nran ok', '$ ask', '$ throw\n$ never'].map((code) => example(code)).join('') +
        TERMINAL,
    );
    await inPage(term, () => {
      const fail = () => Promise.reject(new Error('it broke'));
      el.backend = (line, io) => (line === 'ask' ? io.readLine() : line === 'throw' ? fail() : backend(line));
    });
    await expect(checkExamples(page)).rejects.toThrow(
      /^3 of 4 examples failed at .*\n\nExample 1:\n\$ a\n- ran b\n\+ ran a\n\nExample 3 could not be checked: it asks for input.*\n\nExample 4:\n\$ throw\n\+ it broke$/,
    );
  });

  test('fails on a page without examples, and on one that never ends @slow', async ({ open, page }) => {
    await open();
    await expect(checkExamples(page, { timeout: 100 })).rejects.toThrow('there is no <history-example>');
    const term = await open(example('$ slow') + example('$ a\nb') + TERMINAL);
    await addSlowCommand(term);
    await expect(checkExamples(page, { timeout: 1500 })).rejects.toThrow(/to run its commands\n\nExample 2:/);
    await expect(term.locator).toHaveAttribute('state', 'reading');
  });
});

test("an edit is stored by the rules of its terminal's unsent line", async ({ open, page }) => {
  const unstored = '<history-example for="off"><pre>$ pwd</pre></history-example>';
  const html = `${unstored}${example('$ ls')}${TERMINAL}<history-terminal id="off" no-persist></history-terminal>`;
  const fields = page.getByRole('textbox', { name: 'Code' });
  const stored = () => page.evaluate(() => Object.values(localStorage).join());
  await open(html);
  for (const edit of ['pwd -P', 'ls mine']) {
    await button(page, 'Edit').first().click();
    await fields.last().fill(edit);
  }
  await expect.poll(stored).toContain('ls mine');
  expect(await stored()).not.toContain('pwd -P');

  await open(html);
  await expect(fields).toHaveValue('ls mine');
  await fields.fill(`ls mine\nexport TOKEN=ghp_${'a1B2'.repeat(9)}`);
  await expect.poll(stored).not.toContain('ls mine');
});
