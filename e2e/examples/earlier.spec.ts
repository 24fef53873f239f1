/** Any example works when it is the first one clicked. */
import { checkExamples, terminal } from '../../src/playwright/index.js';
import { block, expect, SLOW, test } from './fixtures.js';

const inPython = (...codes) => codes.map((code) => block('python', code)).join('');
const inJavaScript = (...codes) => codes.map((code) => block('js', code)).join('');
const JAVASCRIPT = { language: 'javascript' };

test('earlier examples run unseen and once, and none of them blocks', async ({ show, example, page }) => {
  await show(
    inPython(
      'import time\nruns = [1]\nprint("noise")',
      '>>> name = input("Name? ")\nName? Ada',
      'input()',
      '>>> 1 / 0\n>>> after = 2',
      '>>> while True: pass',
      'while True:\n    try: time.sleep(1)\n    except KeyboardInterrupt: pass',
      '>>> runs.clear()  # doctest: +SKIP',
      ">>> runs.append(after); runs, name\n([1, 2], 'Ada')",
      '>>> runs\n[1, 2]',
    ),
  );
  const last = example(7);
  await last.run();
  await expect(last.term).toHaveOutput(/^>>> runs\.append\(after\); runs, name\n\(\[1, 2\], 'Ada'\)\n>>> $/);
  await last.locator.getByText('Ran 7 earlier examples first, and stopped 2').click();
  await expect(last.locator.getByRole('listitem')).toHaveText([
    'import time',
    'name = input("Name? ")',
    'input() (failed)',
    '1 / 0 (failed)',
    'while True: pass (stopped)',
    'while True: (stopped)',
    'runs.clear()  # doctest: +SKIP',
  ]);

  await example(8).run();
  await expect(example(8).term).toHaveOutput(/^>>> runs\n\[1, 2\]\n>>> $/);
  await expect(page.getByText('earlier example').filter({ visible: true })).toHaveCount(0);
  const lines = await example(8).term.locator.evaluate(({ history }) => [...history].map(({ line }) => line));
  expect(lines).toEqual(['runs.append(after); runs, name', 'runs']);
});

test('what a restart has lost is made again, without the command that caused it @slow', async ({
  show,
  example,
}) => {
  await show(inPython('>>> x = 6', '>>> sum(range(10**14))', '>>> y = 7', '>>> x * y\n42'));
  await example(3).run();
  await expect(example(3).term).toHaveOutput(/^>>> x \* y\n42\n>>> $/);
});

test('a slow example that defines what is needed gets its time @slow', async ({ show, example }) => {
  await show(
    inJavaScript('const slow = await new Promise((end) => setTimeout(end, 6000, 42))', '> slow'),
    JAVASCRIPT,
  );
  await example(1).run();
  await expect(example(1).term).toHaveOutput('> slow\n42');
});

test("going back gives the page's output, unless the reader has state to lose", async ({ show, example }) => {
  await show(inJavaScript('> let n = 0', '> ++n\n1', '> ++n\n2', '> ++n\n3'), JAVASCRIPT);
  await example(3).run();
  await example(2).run();
  await expect(example(2).term).toHaveOutput('> ++n\n2');
  await example(2).term.run('const mine = n');
  await example(1).run();
  expect((await example(1).term.run('mine')).output).toBe('2\n');

  await example(1).button('Reset page').click();
  expect((await example(1).term.run('typeof mine')).output).toBe("'undefined'\n");
  await example(3).run();
  await expect(example(3).term).toHaveOutput('> ++n\n3');
});

test('Run takes over from an example that never ends, and Stop ends the catching up', async ({
  show,
  example,
}) => {
  await show(
    inJavaScript('> let x = 1', '> while (true);', '> x', '> await new Promise(() => {})', '> 0'),
    JAVASCRIPT,
  );
  await example(1).button('Run').click();
  await expect(example(1).term).toHaveOutput('> while (true);');
  await example(2).run();
  await expect(example(2).term).toHaveOutput(/^> x\n1\n> $/);

  await example(4).button('Run').click();
  await expect(example(4).locator.getByRole('status')).toHaveText('Running earlier example 4 of 4…');
  await example(4).button('Stop').click();
  await example(4).term.run('x');
  await expect(example(4).term).toHaveOutput(/^> x\n1\n> $/);
});

test('a failed transaction or an unfinished statement does not spoil the examples after it @slow', async ({
  show,
  example,
}) => {
  const codes = [
    'create table t as select 42 as n;',
    'begin;\nselect wrong;',
    "select 'open",
    'select (1',
    'select n from t;',
  ];
  await show(codes.map((code) => block('sql', code)).join(''), { language: 'sql' });
  await example(4).run();
  await expect(example(4).term).toHaveOutput(' 42\n(1 row)');
});

const byHand = (first, second) =>
  `<history-example hidden><pre>${first}</pre></history-example>
   <history-example><pre>${second}</pre></history-example><history-terminal></history-terminal>`;

test('a hidden example runs for readers too @slow', async ({ show, example, page, term }) => {
  await show(byHand('x = 42', '>>> import sys; print("careful", file=sys.stderr); x\n42'), null);
  await page.evaluate(() => void document.querySelector('history-terminal').use(python(), { lazy: true }));
  await example(1).button('Run').click();
  await expect(term).toHaveOutput('careful\n42\n', SLOW);
  // As in doctest, the standard error is not compared.
  await checkExamples(page);
});

const NOT_OURS = {
  "a host's backend": (el) =>
    (el.backend = (line) => (line === 'first' ? (window.ran = 'ran') : `${window.ran}`)),
  "a host's backend in place of a language's": async (el) => {
    await el.use(javascript());
    el.backend = (line) => (line === 'first' ? (window.ran = 'ran') : `${window.ran}`);
  },
};
for (const [name, setUp] of Object.entries(NOT_OURS)) {
  test(`nothing runs unasked in ${name}`, async ({ show, example, term }) => {
    await show(byHand('first', 'second'), null);
    await term.locator.evaluate(setUp);
    await example(1).run();
    await expect(term).toHaveOutput('second\nundefined');
    await expect(example(1).button('Reset page')).toBeHidden();
  });
}

test('nothing runs unasked in a stored database @slow', async ({ show, example, page }) => {
  await show(byHand('create table t ();', 'table t;'), null);
  const term = terminal(page.locator('history-terminal'));
  await term.locator.evaluate((el) => el.use(sql({ persist: 'mine' })));
  await example(1).run();
  await expect(term).toHaveOutput('relation "t" does not exist');
});

test('catching up ends when the host replaces the interpreter', async ({ show, example, page }) => {
  const codes = ['await new Promise(() => {})', 'unasked()', 'asked()'];
  const examples = codes.map((code) => `<history-example><pre>${code}</pre></history-example>`);
  await show(`${examples.join('')}<history-terminal id="repl"></history-terminal>`, null);
  await page.evaluate(() => repl.use(javascript()));
  await example(2).button('Run').click();
  await expect(example(2).locator.getByRole('status')).toHaveText(/1 of 2/);
  await page.evaluate(
    () => ((window.got = []), repl.use(() => ({ backend: (line) => void got.push(line) }))),
  );
  await example(2).button('Run').waitFor();
  expect(await page.evaluate(() => got)).toEqual([]);
});

test("Run waits for a slow example, and for the reader's own command @slow", async ({
  show,
  example,
  page,
}) => {
  const wait =
    'await new Promise((end) => (new BroadcastChannel("go").onmessage = end, console.log("wait" + "ing")))';
  const go = () => page.evaluate(() => new BroadcastChannel('go').postMessage(''));
  await show(inJavaScript(`var n = (n ?? 0) + 1; ${wait}`, '> n'), JAVASCRIPT);
  await example(0).button('Run').click();
  await expect(example(0).term).toHaveOutput('\nwaiting');
  await example(1).button('Run').click();
  await go();
  await expect(example(1).term).toHaveOutput(/^> n\n1\n> $/);

  await page.keyboard.insertText(`${wait}; n = 7`);
  await page.keyboard.press('Enter');
  await expect(example(1).term).toHaveOutput('\nwaiting');
  await example(1).button('Run').click();
  await go();
  await expect(example(1).term).toHaveOutput(/^> n\n7\n> $/);
});

test('an earlier example that was edited after its run runs again, whole', async ({
  show,
  example,
  page,
}) => {
  await show(inJavaScript('> var log = ["page"]', '> log'), JAVASCRIPT);
  await example(0).run();
  await example(0).button('Edit').click();
  await page.getByRole('textbox', { name: 'Code' }).fill('var log = ["one"]\nlog.push("two")');
  await example(1).run();
  await expect(example(1).term).toHaveOutput("[ 'one', 'two' ]");
});

test('all tabs run, and the selected one last', async ({ show, example }) => {
  const tabs = `<div>${block('js', 'var size = 1')}</div><div hidden>${block('js', 'var size = 9, other = 2')}</div>`;
  await show(`<div class="tabbed-set">${tabs}</div>${block('js', '> [size, other]')}`, JAVASCRIPT);
  await example(2).run();
  await expect(example(2).term).toHaveOutput('[ 1, 2 ]');
});

test("nothing runs unseen in the reader's own transaction", async ({ show, example }) => {
  const codes = ['create table t (n int);', 'select wrong;', 'create table u ();', 'table t;'];
  await show(codes.map((code) => block('sql', code)).join(''), { language: 'sql' });
  await example(0).run();
  await example(0).term.run('begin; insert into t values (42);');
  await example(3).run();
  await expect(example(3).term).toHaveOutput(' 42\n(1 row)');
  await expect(example(3).locator.getByRole('status')).toContainText('your transaction is open');

  await example(3).term.run('commit;');
  await example(3).run();
  await expect(example(3).locator.getByText('Ran 2 earlier examples first')).toBeVisible();
});

test("a check leaves out a hidden example that readers do not get from a host's backend", async ({
  show,
  page,
  term,
}) => {
  await show(byHand('first', '$ second\nran'), null);
  await term.locator.evaluate(NOT_OURS["a host's backend"]);
  await expect(checkExamples(page)).rejects.toThrow('- ran\n+ undefined');
});
