import { checkExamples } from '../../src/playwright/index.js';
import { block, expect, test } from './fixtures.js';

const JAVASCRIPT = { language: 'javascript' };
const SPACE = '<p style="height: 200vh">Prose</p>';
const topOf = (locator) => locator.evaluate((element) => Math.round(element.getBoundingClientRect().top));

const sphinx = (name, html) =>
  `<div class="doctest highlight-${name} notranslate"><div class="highlight"><pre>${html}\n</pre></div></div>`;
const material = (classes, html) =>
  `<div class="${classes} highlight"><pre><code>${html}\n</code></pre></div>`;
const docbook = (name, html) => `<pre class="${name}">\n${html}\n</pre>`;

/** Each page with its default language, and the language, code and `no-check` of each example that it gets. */
const PAGES = {
  Sphinx: [
    sphinx('default', '<span class="linenos">1</span>&gt;&gt;&gt; a') +
      sphinx('python3', 'print(b)') +
      '<p>It prints:</p>' +
      sphinx('none', 'b') +
      sphinx('python3', 'c') +
      '<h2>Next</h2>' +
      sphinx('text', 'a file') +
      sphinx('c', 'int d;') +
      sphinx('python3', 'save()') +
      '<p>The file looks like this:</p>' +
      sphinx('text', 'g') +
      sphinx('default', '├── tree') +
      sphinx('default', '$ pip install e') +
      sphinx('sql', 'select 1;') +
      '<pre>grammar ::= "f"</pre>',
    'python',
    ['python a', 'python print(b)', 'python c no-check', 'python save() no-check'],
  ],
  'MkDocs Material': [
    '<div class="md-search"><pre><code>other = 1</code></pre></div>' +
      material('language-pycon', '>>> a <aside class="md-annotation"><p>Note</p><pre>no</pre></aside>') +
      material('', '<span class="n">b</span>') +
      material('', 'output') +
      `<div class="language-python highlight"><table class="highlighttable"><tr><td class="linenos"><pre>1</pre>
        <td><div><pre><nav class="md-code__nav">Select</nav><code>c</code></pre></div></table></div>` +
      material('language-yaml', 'd: 1') +
      material('', '<span class="nt">e</span>: 1') +
      material('', '<span class="n">f</span><span class="w"> </span><span class="o">=</span> 1') +
      material('', 'f"{1<span class="w"> </span><span class="o">+</span> 1}"'),
    'python',
    ['python a', 'python b', 'python c no-check', 'python f"{1 + 1}" no-check'],
  ],
  DocBook: [
    docbook('programlisting', 'SELECT 1; <em class="lineannotation">one row</em>') +
      docbook('screen', 'UPDATE 1') +
      docbook('screen', '=&gt; SELECT 2;') +
      docbook('programlisting', 'DROP TABLE \u200ba;') +
      docbook('programlisting', 'SELECT 3;\n n\n---\n 3') +
      docbook('programlisting', 'SELECT 4; <span class="lineannotation">WRONG</span>') +
      docbook('programlisting', 'SELECT 5;') +
      docbook('screen', '$ createdb a') +
      docbook('programlisting', 'int main(void);') +
      docbook('synopsis', 'SELECT [ ALL ]'),
    'sql',
    [
      'sql SELECT 1;',
      'sql SELECT 2;',
      'sql DROP TABLE a; no-check',
      'sql SELECT 3;',
      'sql SELECT 4; no-check',
      'sql SELECT 5; no-check',
    ],
  ],
  Starlight: [
    `<div class="expressive-code"><figure><pre data-language="js"><code><div class="ec-line">a;</div><div class="ec-line">b;</div></code></pre></figure></div>`,
    'javascript',
    ['javascript a;\nb; no-check'],
  ],
};

for (const [name, [html, language, expected]] of Object.entries(PAGES)) {
  test(`it finds the examples of ${name}`, async ({ show, page }) => {
    await show(html, { language });
    const found = await page.locator('history-example').evaluateAll((examples) =>
      examples.map((example) => {
        example.shadowRoot.querySelector('[part~=edit]').click();
        const code = example.shadowRoot.querySelector('textarea').value.trim();
        return `${example.getAttribute('language')} ${code}${example.hasAttribute('no-check') ? ' no-check' : ''}`;
      }),
    );
    expect(found).toEqual(expected);
  });
}

test('a selector limits the blocks', async ({ show, page }) => {
  await show(`${block('js', '1')}<div class="try">${block('js', '2')}</div>`, {
    ...JAVASCRIPT,
    selector: '.try',
  });
  await expect(page.locator('history-example code')).toHaveText(['2']);
});

test('an output block is checked', async ({ show, page }) => {
  await show(block('js', 'console.log(6 * 7)') + block('text', '41'), JAVASCRIPT);
  await expect(checkExamples(page)).rejects.toThrow('- 41\n+ 42');
});

test('output opens below each block, from the keyboard, and the page stays put', async ({
  show,
  example,
  page,
}) => {
  await show([block('js', '> 1 + 1\n2'), block('js', '> 2 + 2\n4'), SPACE].join(''), JAVASCRIPT);
  // Safari does not make up for what goes away above the viewport.
  await page.addStyleTag({ content: 'html { overflow-anchor: none } body { padding-top: 100vh }' });
  await example(0).run();
  await example(0).locator.evaluate((element) => element.scrollIntoView());
  const before = await topOf(example(1).locator);
  await example(1).button('Run').press('Enter');
  await expect(example(1).term).toHaveOutput(/^> 2 \+ 2\n4\n> $/);
  expect(await topOf(example(1).locator)).toBe(before);
  await page.keyboard.press('ArrowUp');
  await expect(example(1).term).toHaveLine('2 + 2');

  await page.keyboard.press('Shift+Tab');
  await expect(example(1).button('Close')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.locator('history-terminal')).toBeHidden();
  await expect(example(1).button('Run')).toBeFocused();
  await example(0).run();
  await expect(example(0).term).toHaveLine('2 + 2');
});

test("a picture shows whole below its example, and an earlier example's does not", async ({
  show,
  example,
}) => {
  const draw = (name) => `display({ 'image/svg+xml': svg, 'text/plain': '${name}' })`;
  const svg = `const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="400"/>'`;
  await show(block('js', `${svg};\n${draw('first')}`) + block('js', draw('second')), JAVASCRIPT);
  await example(1).run();
  await expect(example(1).term).not.toHaveOutput('first');
  await expect(example(1).locator.getByRole('img', { name: 'second' })).toBeInViewport({ ratio: 1 });
});

test('an example can be edited and reset @slow', async ({ show, example, page }) => {
  await show(block('python', '>>> x = 1\n>>> x\n1') + block('python', '>>> x + 1\n2'));
  await page.evaluate(() => document.addEventListener('keydown', () => (window.sawKey = true)));
  const [first, field] = [example(0), page.getByRole('textbox', { name: 'Code' })];
  await first.button('Edit').click();
  await expect(field).toHaveValue('x = 1\nx');
  await expect(first.locator.locator('pre')).toBeHidden();
  await field.fill(
    '@staticmethod\ndef f():\n\n    return 5\nif f():\n    x = (\nf())\nelse:\n    pass\nx\n-x',
  );
  await field.press('Control+Enter');
  await expect(first.term).toHaveOutput('pass\n>>> x\n5\n>>> -x\n-5\n', { timeout: 90_000 });
  expect(await page.evaluate(() => window.sawKey)).toBeUndefined();

  await first.button('Reset page').click();
  await example(1).run();
  await expect(example(1).term).toHaveOutput('>>> x + 1\n6');
  await first.button('Reset').click();
  await first.run();
  await expect(first.term).toHaveOutput('>>> x\n1');
});

test("it follows a change of the page, leaves no worker, and moves no framework's node", async ({
  show,
  example,
  page,
}) => {
  const html = `<div class="language-js"><button class="copy"></button>${block('', '> globalThis.n = (globalThis.n ?? 0) + 1')}</div>`;
  await show(`<div id="app">${html}</div>`, JAVASCRIPT);
  await expect(page.locator('#app > .language-js > history-example')).toHaveCount(1);
  await expect(example(0).button('Copy')).toBeHidden();
  await example(0).run();
  expect(page.workers()).toHaveLength(1);

  await page.locator('#app').evaluate((app, html) => (app.innerHTML = html), html);
  await expect.poll(() => page.workers()).toEqual([]);
  await example(0).run();
  await expect(example(0).term).toHaveOutput(/\n1\n> $/);
  await page.evaluate(() => stopLive());
  await expect.poll(() => page.workers()).toEqual([]);
});

test("an author's example needs no terminal, also as Python-Markdown writes it", async ({
  show,
  example,
}) => {
  const markdown = (attributes, code) =>
    `<p><history-example ${attributes}></p>${material('language-js', code)}<p></history-example></p>`;
  await show(markdown('hidden', 'const x = 42') + markdown('', '> x'), JAVASCRIPT);
  await example(1).run();
  await expect(example(1).term).toHaveOutput('> x\n42');
  await expect(example(0).locator.locator('pre')).toBeHidden();
});

test('an unsent line outlives a change of the page, Close and a reload', async ({ show, example, page }) => {
  await show(`<main>${block('js', '> 1')}</main>`, JAVASCRIPT);
  await example(0).run();
  await page.keyboard.type('unsent');
  await page.locator('main').evaluate((main, html) => (main.innerHTML = html), block('js', '> 2'));
  await example(0).run();
  await expect(example(0).term).toHaveOutput(/^> 2\n2\n> unsent$/);
  await example(0).button('Close').click();
  await show(block('js', '> 3'), JAVASCRIPT);
  await example(0).run();
  await expect(example(0).term).toHaveLine('unsent');
});

test('a slow load neither takes the focus back, nor lets one example block the next', async ({
  show,
  example,
  page,
}) => {
  await show(`<input>${block('js', 'while (true);')}${block('js', '> 1 + 1')}`, null);
  await page.evaluate(() => {
    const options = new Promise((resolve) => (window.finishLoad = () => resolve({})));
    live({ javascript: () => options });
  });
  for (const index of [0, 1]) await example(index).button('Run').click();
  await page.locator('body > input').click();
  await page.evaluate(() => finishLoad());
  await expect(example(1).term).toHaveOutput('1 + 1\n2');
  await expect(page.locator('body > input')).toBeFocused();
});

test('the end of a long output comes into view', async ({ show, example }) => {
  await show(SPACE + block('js', 'for (let n = 0; n < 28; n++) console.log(n)') + SPACE, JAVASCRIPT);
  await example(0).run();
  await expect(example(0).term.locator).toBeInViewport({ ratio: 0.99 });
  await expect(example(0).button('Run')).toBeInViewport();
});

test('an edit that was never run outlives a change of the page and a reload, until Reset', async ({
  show,
  example,
  page,
}) => {
  const html = block('js', '> 1') + block('js', '> 1');
  const field = example(1).locator.getByRole('textbox', { name: 'Code' });
  const stored = () => page.evaluate(() => Object.values(localStorage).join());
  await show(`<main>${html}</main>`, JAVASCRIPT);
  await example(1).button('Edit').click();
  await field.fill('6 * 7\n"mine"');
  await expect.poll(stored).toContain('mine');
  await page.locator('main').evaluate((main, html) => (main.innerHTML = html), html);
  await expect(field).toHaveValue('6 * 7\n"mine"');

  await show(block('js', '> "new"') + html, JAVASCRIPT);
  await expect(example(2).locator.getByRole('status')).toHaveText('Your edit');
  await expect(page.getByRole('textbox', { name: 'Code' })).toHaveCount(1);
  await expect(page.locator('history-example:focus-within')).toHaveCount(0);
  expect(page.workers()).toEqual([]);
  await example(2).run();
  await expect(example(2).term).toHaveOutput('> 6 * 7\n42');
  await example(2).button('Reset').click();
  await expect.poll(stored).not.toContain('mine');
});

test("no code comes from the address's query or fragment", async ({ show, example, page }) => {
  await show(block('js', '> 1 + 1') + block('js', '> 2 + 2'), null);
  await page.evaluate(() => {
    const names = ['code', 'run', 'line', 'edit', 'example', 'startup', 'q'];
    const query = new URLSearchParams(names.map((name) => [name, 'console.log("planted")']));
    history.replaceState(null, '', `?${query}#${query}`);
    live({ language: 'javascript' });
  });
  await example(1).button('Edit').click();
  await expect(page.getByRole('textbox', { name: 'Code' })).toHaveValue('2 + 2');
  await page.evaluate(() => (location.hash = 'console.log("planted")'));
  await example(1).run();
  await expect(example(1).term).toHaveOutput(/^> 2 \+ 2\n4\n> $/);
  await expect(example(1).locator.locator('li')).toHaveText(['1 + 1']);
});
