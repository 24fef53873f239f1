/** Both commands on sites that real generators have built, and then a reader on those sites. */
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { terminal } from '../../src/playwright/index.js';
import { onPath } from '../support/programs.js';
import { serveFolders } from '../support/site.js';
import { cli, folderWith } from './cli.js';
import { expect, test } from './fixtures.js';
import { run } from './npm.js';

const IDLE_LIMIT = 15_000;
const BASE = '/project/v1/';
const PYTHON_START = { timeout: 90_000 };

const SPHINX = {
  'conf.py': `
project = 'Shop'
extensions = ['sphinx_copybutton']
html_theme = 'furo'
`,
  'index.rst': `
Shop
====

.. toctree::

   guide/prices
`,
  'guide/prices.rst': `
Prices
======

>>> prices = {'tea': 3, 'cake': 4}

.. code-block:: python
   :linenos:

   def total(*names):
       return sum(prices[name] for name in names)

.. code-block:: console

   $ pip install shop

Totals
------

.. code-block:: python

   print(total('tea'))

.. code-block:: none

   3

The whole menu costs:

>>> total(*prices) * 100
700
`,
};

const MKDOCS = {
  'mkdocs.yml': `
site_name: Shop
theme:
  name: material
  font: false
  features: [navigation.instant, content.code.copy, content.code.annotate]
  palette:
    - { scheme: default, toggle: { icon: material/brightness-7, name: Go dark } }
    - { scheme: slate, toggle: { icon: material/brightness-4, name: Go light } }
markdown_extensions:
  - attr_list
  - toc: { permalink: true }
  - pymdownx.highlight: { pygments_lang_class: true }
  - pymdownx.superfences
`,
  'docs/index.md': '# Shop\n\nIt has no code. See [the prices](guide/prices.md).\n',
  'docs/guide/prices.md': `
# Prices

~~~pycon
>>> prices = {'tea': 3, 'cake': 4}
~~~

~~~python linenums="1"
def total(*names):
    return sum(prices[name] for name in names)  # (1)!
~~~

1. A name that is not on the menu fails.

~~~console
$ pip install shop
~~~

## Totals

~~~pycon linenums="1"
>>> total(*prices) * 100
700
~~~

Go [back home](../index.md).
`,
};

/** Opens a page, and notes the address of each request. */
async function visit(page, url) {
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  await expect(page.locator('html')).toHaveAttribute('data-live');
  return requests;
}

function expectLittleDownloaded(requests, site) {
  const ours = requests
    .map((url) => new URL(url).pathname)
    .filter((path) => path.includes('/history-terminal/'));
  const sizes = ours.map((path) => gzipSync(readFileSync(join(site, path.slice(BASE.length)))).length);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  console.log(`${total} bytes gzipped`);
  expect(total).toBeGreaterThan(0);
  expect(total).toBeLessThanOrEqual(IDLE_LIMIT);
}

const otherHosts = (requests, host) =>
  requests.filter((url) => /^http/.test(url) && !url.startsWith(host.url));

/** The last example needs the two at the top. */
async function runLastExample(page) {
  const example = page.locator('history-example').last();
  await example.getByRole('button', { name: 'Run', exact: true }).click();
  const term = terminal(example.locator('history-terminal'));
  await expect(term).toHaveOutput('>>> total(*prices) * 100\n700', PYTHON_START);
  return term;
}

const lightness = (term) =>
  term.locator.evaluate((element) => Number(/\d+/.exec(element.terminal.options.theme.background)));

test('a Sphinx site with Furo @slow', async ({ docsProject, page }) => {
  test.skip(!process.env.CI && !onPath('sphinx-build'), 'Sphinx is not installed');
  const source = folderWith(docsProject, SPHINX);
  await run(docsProject, 'sphinx-build', '--quiet', source, `${source}/html`);
  const site = join(docsProject, source, 'html');
  expect(await cli(docsProject, 'live', site, '--language', 'python')).toMatchObject({ code: 0 });
  expect(await cli(docsProject, 'check', site)).toEqual({
    code: 0,
    output:
      '[1/1] guide/prices.html: 3 passed\n\nNot checked, for want of an output to compare: 1 block.\n\n1 page: 3 passed\n',
  });

  const host = await serveFolders({ [BASE]: site, '/': join(site, 'nothing') });
  const requests = await visit(page, `${host.url}${BASE}guide/prices.html`);
  const examples = page.locator('history-example');
  await expect(examples).toHaveCount(4);
  await expect(examples.locator('button.copybtn')).toHaveCount(4);
  await expect(examples.locator('[part~=copy]:visible')).toHaveCount(0);
  expectLittleDownloaded(requests, site);

  const term = await runLastExample(page);
  expect(await lightness(term)).toBeGreaterThan(200);
  await page.locator('button.theme-toggle:visible').click();
  await expect.poll(() => lightness(term)).toBeLessThan(50);
  expect(otherHosts(requests, host)).toEqual([]);
  await host.close();
});

test('a MkDocs site with Material @slow', async ({ docsProject, page }) => {
  test.skip(!process.env.CI && !onPath('mkdocs'), 'MkDocs is not installed');
  const source = join(docsProject, folderWith(docsProject, MKDOCS));
  const site = join(source, 'site');
  const host = await serveFolders({ [BASE]: site, '/': join(site, 'nothing') });
  // Navigation is instant only between the addresses of the site map.
  appendFileSync(join(source, 'mkdocs.yml'), `site_url: ${host.url}${BASE}\n`);
  await run(source, 'mkdocs', 'build', '--quiet');
  expect(await cli(docsProject, 'live', site)).toMatchObject({ code: 0 });
  expect(await cli(docsProject, 'check', site)).toEqual({
    code: 0,
    output:
      '[1/1] guide/prices/index.html: 2 passed\n\nNot checked, for want of an output to compare: 1 block.\n\n1 page: 2 passed\n',
  });
  expect(readFileSync(join(site, '404.html'), 'utf8')).toContain(`src="${BASE}history-terminal/live.js?v=`);

  const siteMap = page.waitForResponse('**/sitemap.xml').then((response) => response.finished());
  const requests = await visit(page, host.url + BASE);
  await siteMap;
  await page.evaluate(() => (window.isSameDocument = true));
  await page.getByRole('link', { name: 'the prices' }).click();
  const examples = page.locator('history-example');
  await expect(examples).toHaveCount(3);
  await expect(examples.getByTitle('Copy to clipboard')).toHaveCount(3);
  await expect(examples.locator('[part~=copy]:visible')).toHaveCount(0);
  expectLittleDownloaded([...new Set(requests)], site);

  // The annotation's sign pulses, and so never stands still for an ordinary click.
  await page.locator('[data-md-visible] > .md-annotation__index').click({ force: true });
  await expect(page.getByText('not on the menu')).toBeVisible();
  const term = await runLastExample(page);
  expect(await lightness(term)).toBeGreaterThan(200);
  await page.getByTitle('Go dark').click();
  await expect.poll(() => lightness(term)).toBeLessThan(60);

  const pythons = () => page.workers().filter((worker) => worker.url().includes('/history-terminal/'));
  expect(pythons()).toHaveLength(1);
  await page.getByRole('link', { name: 'back home' }).click();
  await expect(page.getByText('It has no code')).toBeVisible();
  await expect.poll(pythons).toEqual([]);
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true);
  expect(otherHosts(requests, host)).toEqual([]);
  await host.close();
});
