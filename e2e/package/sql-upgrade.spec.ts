/** The way across PostgreSQL's major versions that docs/sql.md gives, from a real PostgreSQL 18. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serveFolders } from '../support/site.js';
import { filesOf, storeAsFormat1 } from '../support/stored-sql.js';
import { expect, installed, test } from './fixtures.js';
import { pinned, run } from './npm.js';
import { followRecipe, writeFiles } from './recipes.js';

const APP = {
  'index.html': `<!doctype html><link rel="icon" href="data:,">
    <history-terminal></history-terminal><script type="module" src="./main.js"></script>`,
  'main.js': `
    import 'history-terminal';
    import { sql } from 'history-terminal/sql';
    import { upgrade } from './upgrade.js';
    const el = document.querySelector('history-terminal');
    Object.assign(window, { el, upgrade, use: (upgrade) => el.use(sql({ persist: 'old', upgrade })) });`,
};

test('a database of an older PostgreSQL is converted, or else left alone @slow', async ({
  newProject,
  page,
}) => {
  const project = await newProject(pinned('@electric-sql/pglite'), pinned('vite'));
  const [, packages] = /^npm install (.*)/m.exec(readFileSync(installed(project, 'docs/sql.md'), 'utf8'));
  await run(project, 'npm', 'install', ...packages.split(' '));
  const app = join(project, 'app');
  followRecipe(project, 'sql.md', app);
  writeFiles(app, APP);
  await run(app, 'npx', 'vite', 'build', '--logLevel', 'error');

  const { PGlite } = await import(pathToFileURL(join(project, 'node_modules/pglite-old/dist/index.js')).href);
  const old = await PGlite.create({ initDbStartParams: ['--wal-segsize=1'] });
  await old.exec(`create role reader; create table t (id serial, word text); grant select on t to reader;
    insert into t (word) values ('é'), (e'two\\nrows;'); create view words as select word from t; checkpoint;`);
  const files = filesOf(old);
  await old.close();

  const host = await serveFolders({ '/': join(app, 'dist') });
  await page.goto(host.url);
  await storeAsFormat1(page, 'old', files);
  const mismatch =
    'the stored database is one of PostgreSQL 18, and this is PostgreSQL 19. It is left as it was.';
  await expect(page.evaluate(() => use())).rejects.toThrow(`${mismatch} The upgrade option`);
  await expect(page.evaluate(() => use(() => 'create table half (); nonsense;'))).rejects.toThrow(mismatch);
  await page.evaluate(() => use(upgrade));

  await page.reload();
  await page.evaluate(() => use());
  const line =
    "insert into t (word) values ('new'); copy t to stdout; copy (select count(*) from words) to stdout;";
  expect((await page.evaluate((text) => el.run(text), line)).output).toBe(
    'INSERT 0 1\n1\té\n2\ttwo\\nrows;\n3\tnew\n3\n',
  );
  await host.close();
});
