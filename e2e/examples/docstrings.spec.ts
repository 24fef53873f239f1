/** The examples of a docstring run as doctest runs them, apart from the rest of the page. */
import { checkExamples } from '../../src/playwright/index.js';
import { block, expect, test } from './fixtures.js';

const DOCS = {
  module: ['>>> _RATE\n2'],
  spy: ['>>> first = "a"\n>>> page = "spy"'],
  first: ['>>> items = [floor(1.5), _RATE]', '>>> first(items), greeting\n(1, 3)'],
  double: ['def double(x):\n    return x * 2', '>>> double(2)\n6', 'print(double(2))'],
  total: ['>>> Cart().total + _RATE\n2'],
  empty: ['>>> Cart().empty, _RATE\n(True, 2)'],
  restarts: ['>>> x = _RATE', '>>> sum(range(10**14))', '>>> x + _RATE\n4'],
};
const doc = (name) => JSON.stringify(DOCS[name].join('\n\n'));
const SHOP = `${doc('module')}
from math import floor
_RATE = 2
def spy(): ${doc('spy')}
def first(items): ${doc('first')}; return items[0]
def double(x): ${doc('double')}; return x * 3
def restarts(): ${doc('restarts')}
class Cart:
    @property
    def total(self): ${doc('total')}; return 0
    @property
    def empty(self): ${doc('empty')}; return True
`;
const files = { 'shop.py': SHOP, 'broken.py': 'raise SystemExit' };
const OPTIONS = {
  language: 'python',
  python: {
    startup: `greeting = 3\nfirst = None\nfor name, text in ${JSON.stringify(files)}.items(): open(name, "w").write(text)`,
  },
};

const inPython = (...codes) => codes.map((code) => block('python', code)).join('');
const sphinx = (id, codes) =>
  `<dl class="py function"><dt id="${id}"></dt><dd>${inPython(...codes)}</dd></dl>`;
const mkdocstrings = (id, codes) =>
  `<div class="doc-object"><h2 class="doc-heading" id="${id}"></h2><div>${inPython(...codes)}</div></div>`;

test("a docstring has its module's names, and neither needs the page nor changes it", async ({
  show,
  example,
  page,
}) => {
  await show(
    inPython('>>> page = "prose"') +
      sphinx('shop.spy', DOCS.spy) +
      sphinx('shop.first', DOCS.first) +
      inPython(">>> page, first, 'items' in dir()\n('prose', None, False)") +
      mkdocstrings('shop.Cart.total', DOCS.total) +
      `<dl class="py class"><dt><span class="descclassname">shop.</span><span class="descname">Cart</span></dt><dd>
        <dl class="py property"><dt><span class="descname">empty</span></dt><dd>${inPython(...DOCS.empty)}</dd></dl>
      </dd></dl>` +
      `<section id="module-shop">${inPython(...DOCS.module, ">>> page\n'prose'")}</section>`,
    OPTIONS,
  );
  const { run, term, locator } = example(3);
  await run();
  await expect(term).toHaveOutput(/\n\(1, 3\)\n>>> $/);
  await expect(locator.getByText('Ran 1 earlier example first')).toBeVisible();
  expect(await term.run('mine = items; spy = 0')).toMatchObject({ exitCode: 0 });

  await example(5).run();
  expect(await example(5).term.run("mine, callable(spy), 'items' in dir()")).toMatchObject({
    output: expect.stringContaining('([1, 2], True, False)'),
  });
  await checkExamples(page);
});

test("a plain block does not replace the module's function", async ({ show, example }) => {
  await show(sphinx('shop.double', DOCS.double), OPTIONS);
  await example(0).run();
  for (const index of [1, 2]) {
    await example(index).run();
    await expect(example(index).term).toHaveOutput(/\n6\n>>> $/);
  }
});

test('entries that were written by hand share the page', async ({ show, example }) => {
  await show(
    sphinx('shop.first', ['>>> a = 1']) +
      sphinx('shop.missing', ['>>> b = 2']) +
      sphinx('broken.f', ['>>> c = 3']) +
      sphinx('nowhere.f', ['>>> mean = lambda _: a + b + c']) +
      // The standard library's own docstring has this one too.
      sphinx('statistics.mean', ['>>> mean([1, 2, 3, 4, 4])\n2.8']),
    OPTIONS,
  );
  await example(4).run();
  await expect(example(4).term).toHaveOutput(/\n6\n>>> $/);
});

test("a restart returns to the docstring's names @slow", async ({ show, example }) => {
  await show(sphinx('shop.restarts', DOCS.restarts), OPTIONS);
  await example(2).run();
  await expect(example(2).term).toHaveOutput(/\n4\n>>> $/);
});
