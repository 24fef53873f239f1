/** `persist`, on the browser's own IndexedDB and quota. */
import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import { filesOf, storeAsFormat1 } from '../support/stored-sql.js';
import { expect, interrupted, test } from './fixtures.js';

const MEGABYTE = 1e6;
const valueOf = async (term, query) => (await term.output(`copy (${query}) to stdout;`)).trim();
/** Rows that cannot be compressed. */
const filler = (megabytes) =>
  `select sha512(random()::text::bytea) from generate_series(1, ${Math.round((megabytes * MEGABYTE) / 100)})`;

/** Call it before the first write: Chromium remembers the room that a database had. */
async function setQuota(page, origin, megabytes) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: megabytes * MEGABYTE });
}

test('a stored database outlives the page, and opens in one tab at a time', async ({
  start,
  context,
  page,
}) => {
  const options = { startup: 'create table t as select 1 as n;', persist: 'notes' };
  await (await start('sql', options)).run('insert into t values (2); create table gone (); drop table gone;');
  const other = await context.newPage();
  await expect(start('sql', options, other)).rejects.toThrow(
    "The database 'notes' is open in another tab or terminal.",
  );

  await page.reload();
  const { output } = await other.evaluate(() => el.run('copy (select sum(n) from t) to stdout;'));
  expect(output).toBe('3\n');
});

test('a full quota is named, and the database opens so that tables can be dropped @slow', async ({
  start,
  page,
  languagePage,
}) => {
  test.slow();
  await setQuota(page, languagePage, 60);
  let term = await start('sql', { persist: 'full' });
  await page.evaluate(() => {
    window.errors = [];
    el.addEventListener('ht-error', ({ detail }) => errors.push(detail.error.message));
  });

  let tables = 0;
  for (const megabytes of [8, 1, 0.1]) {
    while ((await term.run(`create table t${tables} as ${filler(megabytes)};`)).exitCode === 0) tables++;
  }
  const message = expect.stringContaining("was undone: the browser's storage quota for this site is full");
  expect(await page.evaluate(() => errors.filter((text) => text.includes('undone')))).toEqual([
    message,
    message,
    message,
  ]);

  term = await start('sql', { persist: 'full' });
  expect(await valueOf(term, "select count(*) from pg_tables where schemaname = 'public'")).toBe(`${tables}`);
  expect(await valueOf(term, 'select count(*) from t0')).toBe('80000');
  expect(await term.output('drop table t0;')).toBe('DROP TABLE\n');
  // The browser gives the room back in its own time.
  await expect
    .poll(() => term.output('create table again as select 1;'), { timeout: 60_000 })
    .toBe('SELECT 1\n');
});

test('any mix of commits, cancels, reloads and a full quota leaves what was reported as done @slow', async ({
  start,
  page,
  languagePage,
}) => {
  test.slow();
  const options = {
    persist: 'mix',
    startup: `create table logged (id serial primary key, n int, ballast bytea);
      create unlogged table unlogged (like logged);`,
  };
  await setQuota(page, languagePage, 40);
  let term = await start('sql', options);
  const done = { logged: new Set(), unlogged: new Set() };
  const outcomes = new Set();
  let last = 0;

  const insert = (table, n, megabytes) =>
    `insert into ${table} select nextval('logged_id_seq'), ${n}, * from (${filler(megabytes)}) f;`;
  async function commit(line, tag, change) {
    const { output, exitCode, error } = await term.run(line);
    if (exitCode !== 0) expect(error).toContain('quota');
    expect(tag.test(output)).toBe(exitCode === 0);
    outcomes.add(exitCode);
    if (exitCode === 0) change();
    return exitCode === 0;
  }
  async function cancel(table, statement) {
    const line = `begin; ${insert(table, ++last, 0.001)} ${statement} commit;`;
    outcomes.add((await interrupted(term, line, /INSERT 0 \d+$/m)).exitCode);
    await term.run('rollback;');
  }
  const ACTIONS = {
    insert: (table, megabytes) =>
      commit(insert(table, ++last, megabytes), /INSERT/, () => done[table].add(last)),
    transaction: (table, megabytes) =>
      commit(
        `begin; set local synchronous_commit = off; ${insert(table, ++last, megabytes)} commit;`,
        /COMMIT/,
        () => done[table].add(last),
      ),
    delete: (table) => {
      const [n = 0] = done[table];
      return commit(`delete from ${table} where n = ${n};`, /DELETE/, () => done[table].delete(n));
    },
    async truncate(table) {
      const hasRows = done[table].size > 0;
      const isDone = await commit(`truncate ${table};`, /TRUNCATE/, () => done[table].clear());
      if (hasRows) expect(isDone, 'room can always be made').toBe(true);
    },
    cancel: (table) => cancel(table, 'select pg_sleep(999);'),
    restart: (table) => cancel(table, 'do $$ begin loop end loop; end $$;'),
    reload: async () => void (term = await start('sql', options)),
    async fillQuota(table) {
      while (await ACTIONS.insert(table, 2));
    },
  };

  const action = fc.tuple(
    fc.constantFrom('insert', 'transaction', ...Object.keys(ACTIONS)),
    fc.constantFrom('logged', 'unlogged'),
    fc.constantFrom(0.001, 0.1, 2),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 7, maxLength: 7 }), async (actions) => {
      for (const [name, ...args] of actions) await ACTIONS[name](...args);
      await ACTIONS.reload();
      for (const [table, numbers] of Object.entries(done)) {
        expect(await valueOf(term, `select distinct n from ${table} order by 1`)).toBe(
          [...numbers].join('\n'),
        );
      }
    }),
    { seed: 24, numRuns: 4, endOnFailure: true },
  );
  expect([...outcomes].sort()).toEqual([0, 1, 130]);
});

test('a database in format 1 opens whole @slow', async ({ start, page, languagePage }) => {
  // Format 1 was stored after each commit without a checkpoint, so the commits are only in the log.
  const old = await PGlite.create({ initDbStartParams: ['--wal-segsize=1'] });
  await old.exec(`create table t (n int primary key); insert into t select generate_series(1, 30000);
    create view total as select sum(n) from t; create unlogged table quick as table t;`);
  const files = filesOf(old);
  await old.close();
  await page.goto(languagePage);
  await storeAsFormat1(page, 'old', files);

  const options = { persist: 'old', startup: 'select 1 / 0;' };
  let term = await start('sql', options);
  expect(await valueOf(term, 'table total')).toBe('450015000');
  await term.run('delete from t where n > 3; insert into quick values (7);');
  term = await start('sql', options);
  expect(await valueOf(term, 'select * from total, quick')).toBe('6\t7');
});
