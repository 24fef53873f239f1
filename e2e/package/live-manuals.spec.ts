/** Both commands on manuals that others have written, as Debian ships them. */
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { cli, folderWith } from './cli.js';
import { expect, test } from './fixtures.js';

const PYTHON = '/usr/share/doc/python3.11/html';
const POSTGRESQL = '/usr/share/doc/postgresql-doc-15/html';

function copyOf(manual, parts, project) {
  test.skip(!existsSync(manual) && !process.env.CI, `needs ${manual}`);
  const site = folderWith(project, {});
  for (const part of parts) cpSync(join(manual, part), join(project, site, part), { recursive: true });
  return site;
}

test("CPython's tutorial passes, except where it shows the order of a set @slow", async ({ docsProject }) => {
  const site = copyOf(PYTHON, ['tutorial/introduction.html', 'tutorial/datastructures.html'], docsProject);
  expect(await cli(docsProject, 'live', site, '--language=python')).toMatchObject({ code: 0 });
  const { code, output } = await cli(docsProject, 'check', site, '--jobs=1');
  expect([code, output]).toEqual([1, expect.stringContaining('introduction.html: 38 passed')]);
  // Of the two examples with sets of strings, one has only two orders.
  expect(output).toMatch(/datastructures.html: (31 passed, 1|30 passed, 2) failed/);
  expect(new Set(output.match(/^tutorial.*/gm))).toEqual(
    new Set(['tutorial/datastructures.html#sets (5.4. Sets)']),
  );
});

test("PostgreSQL's manual passes where a page makes its own tables @slow", async ({ docsProject }) => {
  const pages = ['datatype-boolean.html', 'queries-values.html', 'tutorial-fk.html'];
  const site = copyOf(POSTGRESQL, pages, docsProject);
  expect(await cli(docsProject, 'live', site, '--language=sql')).toMatchObject({ code: 0 });
  const { code, output } = await cli(docsProject, 'check', site, '--jobs=1');
  expect([code, output]).toEqual([0, expect.stringContaining('3 pages: 3 passed')]);
});
