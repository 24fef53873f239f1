import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { pageWith } from '../page.js';
import { inMemory } from '../stores/memory.js';
import { DATA } from './data-folder.js';
import { open } from './open.js';
import { checkpoint } from './session.js';
import { startPostgres } from './start.js';
import { openDatabase } from './testing.js';

let blank;
beforeAll(async () => {
  const store = inMemory();
  await openDatabase({ store, startup: 'create table t (id serial primary key, word text);' });
  blank = await store.load();
}, 120_000);

async function newStore() {
  const store = inMemory();
  await store.save({ ...blank, removed: [] });
  return store;
}

/** A page with a store of its own. It can replace the worker, or be reloaded. */
async function newPage(options = {}) {
  const store = await newStore();
  let handover;
  const page = { store, saves: [], warnings: [], isFull: false };
  const host = {
    store: {
      load: store.load,
      async save(changes) {
        if (page.isFull) throw new Error('no room');
        page.saves.push(changes);
        await store.save(changes);
      },
    },
    warn: (message) => page.warnings.push(message),
    onHandover: (latest) => (handover = structuredClone(latest)),
    ...options,
  };
  page.restart = async () => void (page.database = await openDatabase(host, handover));
  page.reload = async () => void (page.database = await openDatabase(host));
  page.run = async (...statements) => {
    let rows;
    for (const sql of statements) rows = await page.database.query(sql);
    return rows.map((row) => row.join('|')).join(' ');
  };
  await page.reload();
  return page;
}

describe('after a reload', () => {
  test('all that was reported as done is there, and nothing else', async () => {
    const page = await newPage();
    await page.run(
      "insert into t (word) values ('a'), ('b'), ('c')",
      'create unlogged table quick (id serial primary key)',
      'insert into quick default values',
      "select nextval('quick_id_seq')",
      'create temporary table t as select 1',
      'set synchronous_commit = off',
      'create role reader',
      'grant insert on public.t to reader',
      'set role reader',
      'begin',
      "insert into public.t values (10, 'chained')",
      'commit and chain',
      "insert into public.t values (11, 'open')",
    );
    await page.reload();
    expect(await page.run('select word from t order by id')).toBe('a b c chained');
    expect(await page.run("select nextval('t_id_seq'), nextval('quick_id_seq')")).toBe('4|3');
    expect(await page.run('set enable_seqscan = off', 'select id from quick where id = 1')).toBe('1');
    expect(await page.run("select current_user, count(*) from pg_class where relpersistence = 't'")).toBe(
      'postgres|0',
    );
    expect(page.warnings).toEqual([]);
  });

  test('a commit is there though a later statement of its text failed', async () => {
    const page = await newPage();
    await page.database.execute("begin; insert into t (word) values ('a'); commit; begin; select 1 / 0");
    expect(page.database.status).toBe('E');
    await page.reload();
    expect(await page.run('select word from t')).toBe('a');
  });

  test('a table in a tablespace is there', async () => {
    const page = await newPage();
    await page.run("create tablespace far location '/tmp'", 'create table away tablespace far as select 7');
    await page.reload();
    expect(await page.run('insert into away values (8)', 'table away')).toBe('7 8');
  });

  test.each(["shared_preload_libraries = 'pg_stat_statements'", "shared_buffers = '7GB'"])(
    'the database opens in spite of alter system set %s @slow',
    async (setting) => {
      const page = await newPage();
      await page.run(`alter system set ${setting}`, "insert into t (word) values ('a')");
      await page.reload();
      expect(await page.run('select word from t')).toBe('a');
      await page.reload();
      expect(page.warnings).toEqual([expect.stringContaining(`alter system: ${setting}.`)]);
    },
  );

  test('what another user has committed is there, in the schema of their name', async () => {
    const page = await newPage();
    await page.run('create role ada', 'create schema authorization ada', 'set session authorization ada');
    await page.run('create table mine as select 7');
    await page.restart();
    expect(await page.run('select session_user')).toBe('ada');
    expect(await page.run('reset session authorization', 'select session_user')).toBe('postgres');
    await page.reload();
    expect(await page.run('table ada.mine')).toBe('7');
  });

  test("a commit is there though a table hides a type's name", async () => {
    const page = await newPage();
    const tables = ['text', 'regclass', 'name', 'pg_class'].map((name) => `create temp table ${name} ()`);
    await page.run(...tables, 'insert into t default values');
    await page.restart();
    await page.reload();
    expect(await page.run('select id from t')).toBe('1');
  });

  test('the settings of alter database and alter role apply, and not before', async () => {
    const page = await newPage();
    await page.run("alter database postgres set work_mem = '7MB'", "alter role postgres set app.key = 'k'");
    await page.restart();
    expect(await page.run('show work_mem')).toBe('4MB');
    await page.reload();
    await page.restart();
    expect(await page.run("select current_setting('work_mem'), current_setting('app.key')")).toBe('7MB|k');
  });

  test('the catalogs are there, since they cannot be emptied', async () => {
    const page = await newPage();
    await expect(page.run('truncate pg_database')).rejects.toThrow('"pg_database" is a system catalog');
  });

  test('random numbers are new', async () => {
    const pages = [await newPage(), await newPage()];
    for (const call of ['random()', 'gen_random_uuid()']) {
      expect(await pages[0].run(`select ${call}`)).not.toBe(await pages[1].run(`select ${call}`));
    }
  });
});

describe('after a restart', () => {
  test('the session goes on', async () => {
    const page = await newPage();
    await page.run(
      'create schema app',
      'create table app.t (n int)',
      'create role writer',
      'grant all on schema app to writer',
      'grant all on app.t to writer',
      'set log_min_messages = fatal',
      "select set_config('app.' || 'user', 'Ada', false)",
      'set search_path = app',
      'set role writer',
      'create temporary table notes (id serial primary key, note text)',
      "insert into notes (note) values (repeat('x', 10)), ('y')",
      'prepare twice (int) as select 2 * $1',
      'listen "News""s"',
      'set default_transaction_read_only = on',
    );
    await page.restart();
    await page.run(
      'reset default_transaction_read_only',
      'insert into t values (1)',
      'insert into notes default values',
    );
    expect(await page.run('table app.t')).toBe('1');
    expect(await page.run('select id, note from notes order by id')).toBe('1|xxxxxxxxxx 2|y 3|');
    expect(await page.run("select current_user, current_setting('app.user'), pg_listening_channels()")).toBe(
      'writer|Ada|News"s',
    );
    expect(await page.run('execute twice (21)')).toBe('42');
    expect(await page.run('reset role', 'show log_min_messages')).toContain('fatal');
    expect(await page.run('discard temp', "select count(*) from pg_class where relpersistence = 't'")).toBe(
      '0',
    );
    expect(page.warnings).toEqual([]);
  });

  test('prepared statements are as the lost transaction left them', async () => {
    const page = await newPage();
    await page.run("prepare q as select 'old'", 'begin', 'deallocate q', "prepare q as select 'new'");
    await page.restart();
    expect(await page.run('rollback', 'execute q')).toBe('new');
  });

  test('a commit that the last worker had sent to the page counts as done', async () => {
    const store = await newStore();
    let finishSave;
    const slowSave = (changes) => new Promise((resolve) => (finishSave = () => resolve(store.save(changes))));
    const page = pageWith({ ...store, save: slowSave });
    const lost = await openDatabase({
      store,
      onHandover: (database) => page.remember({ database }),
      commit: (...request) => new Promise(() => page.save(...request)),
    });
    await lost.query('begin; insert into t default values');
    void lost.query('commit');
    await vi.waitUntil(() => finishSave);

    const memory = page.recall();
    finishSave();
    const database = await openDatabase({ store }, (await memory).database);
    expect([database.status, await database.query('select id from t')]).toEqual(['I', [['1']]]);
  });

  test('what is lost is named, and nothing runs a second time or outside its transaction', async () => {
    const page = await newPage();
    await page.run(
      'create temporary table scratch (n int) on commit delete rows',
      'create temporary sequence counter',
      'declare held cursor with hold for select 1',
      "insert into t (word) values ('once'); prepare second as select 1",
      'begin',
      "insert into t (word) values ('open')",
    );
    await page.restart();
    expect(page.warnings).toEqual([
      'The restart could not restore: the open transaction with its savepoints (enter rollback to go on), ' +
        'the cursor held, the temporary sequence counter, the temporary table scratch, the prepared statement second.',
    ]);
    await expect(page.run('delete from t')).rejects.toThrow('current transaction is aborted');
    expect(await page.run('rollback', 'select word from t')).toBe('once');
  });
});

describe('a statement that PGlite does not survive @slow', () => {
  test('costs nothing else', async () => {
    const page = await newPage();
    await page.run(
      'create function f() returns int language plpgsql as $$ begin return f(); end $$',
      "set max_stack_depth = '2MB'",
      'create temporary table kept as select 1',
    );
    await expect(page.run('select f()')).rejects.toThrow('PostgreSQL was restarted: it ran out of stack.');
    expect(await page.run("select *, current_setting('max_stack_depth') from kept")).toBe('1|2MB');

    await page.run("set transaction_timeout = '50ms'");
    await expect(page.run('select pg_sleep(60)')).rejects.toThrow(
      'PostgreSQL was restarted: terminating connection due to transaction timeout.',
    );
  });

  test('names the commits of an unfinished procedure as lost, and only those', async () => {
    const page = await newPage();
    const endingWith = (last) => `do $$ begin insert into t (word) values ('a'); commit; ${last}; end $$`;
    await page.run(
      'create function f() returns int language plpgsql as $$ begin return f(); end $$',
      "set max_stack_depth = '2MB'",
      endingWith('null'),
    );
    await page.restart();
    expect(page.warnings).toEqual([]);
    await expect(page.run(endingWith('perform f()'))).rejects.toThrow('PostgreSQL was restarted');
    await page.restart();
    expect(page.warnings).toEqual([
      'The restart could not restore: anything that the unfinished procedure had committed.',
    ]);
    expect(await page.run('select word from t')).toBe('a');
  });

  test.each([
    "select convert_to('é', 'LATIN1')",
    "select convert('a', 'KOI8R', 'WIN1251')",
    'set client_encoding = SJIS',
  ])('%s is an ordinary error', async (sql) => {
    const page = await newPage();
    await page.run('begin', 'savepoint before');
    await expect(page.run(sql)).rejects.toMatchObject({
      hint: 'PGlite cannot convert text between encodings.',
    });
    expect(await page.run('rollback to before', "select 'é'")).toBe('é');
  });
});

test('statement_timeout ends a statement, and has the page watch one that may never look', async () => {
  const callOff = vi.fn();
  const restartAfter = vi.fn(() => callOff);
  const page = await newPage({ restartAfter });
  await page.run("set statement_timeout = '100ms'");
  expect(restartAfter).not.toHaveBeenCalled();
  for (const sql of ['select pg_sleep(60)', 'do $$ begin while true loop end loop; end $$']) {
    await expect(page.run(sql)).rejects.toThrow('canceling statement due to statement timeout');
  }
  expect(restartAfter.mock.calls.map(([milliseconds]) => milliseconds)).toEqual([2100, 2100]);
  expect(callOff).toHaveBeenCalledTimes(2);
});

describe('the store', () => {
  const bytesOf = ({ files, pages }) =>
    [...files.values(), ...pages.map(({ contents }) => contents)].reduce(
      (sum, bytes) => sum + (bytes?.length ?? 0),
      0,
    );

  test('gets the pages that changed, and nothing for a read', async () => {
    const page = await newPage();
    await page.run(
      "insert into t (word) select repeat('x', 100) from generate_series(1, 100000)",
      'vacuum t',
    );
    await page.run("update t set word = 'y' where id = 5");
    expect(bytesOf(page.saves.at(-1))).toBeLessThan(16 * 8192);

    await page.run('select count(*) from t');
    page.saves.length = 0;
    await page.run('select count(*) from t');
    expect(page.saves).toEqual([]);
    const { files } = await page.store.load();
    expect([...files.keys()].filter((path) => /pg_wal\/\d/.test(path)).length).toBeLessThanOrEqual(2);
  });

  test('when full, has a change undone, and lets reads through @slow', async () => {
    const page = await newPage();
    await page.run(
      "insert into t (word) values ('kept')",
      'set search_path = public, app',
      'create unlogged sequence quick',
    );
    page.isFull = true;
    expect(await page.run('select word from t')).toBe('kept');
    for (const sql of ['delete from t', "select nextval('quick')", "alter system set work_mem = '1MB'"]) {
      await expect(page.run(sql)).rejects.toThrow('The change could not be stored, and was undone: no room.');
    }
    await expect(page.run('begin', 'delete from t', 'commit')).rejects.toThrow('was undone');
    await expect(page.run('insert into t values (1)')).rejects.toThrow('duplicate key');
    await page.run('begin', 'delete from t', 'rollback');
    page.isFull = false;
    expect(await page.run("select word, current_setting('search_path') from t")).toBe('kept|public, app');
  });

  test('holds the very bytes of the data folder, whatever is done to it', async () => {
    const store = await newStore();
    const { postgres } = await open({ store });
    const statement = fc.oneof(
      fc
        .integer({ min: 1, max: 4000 })
        .map((count) => `insert into t (word) select md5(n::text) from generate_series(1, ${count}) n`),
      fc.integer({ min: 1, max: 500 }).map((step) => `update t set word = 'changed' where id % ${step} = 0`),
      fc
        .integer({ min: 0, max: 900 })
        .map((kept) => `delete from t where id > (select min(id) + ${kept} from t)`),
      fc.constantFrom('vacuum t', 'vacuum full t', 'truncate t', 'reindex table t', 'drop table if exists u'),
      fc.constant('create table if not exists u as table t'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(statement, { maxLength: 5 }), async (statements) => {
        for (const sql of statements) await postgres.query(sql);
        await checkpoint(postgres);
        await store.save(postgres.folder.takeChanges());

        const { files, pages } = await store.load();
        const actual = postgres.folder.read();
        expect([...files.keys()].sort()).toEqual([...actual.keys()].sort());
        for (const [path, bytes] of actual) {
          const own = pages.filter((page) => page.path === path);
          const size = Math.max(
            files.get(path)?.length ?? 0,
            ...own.map(({ index, contents }) => index * 8192 + contents.length),
          );
          const whole = Buffer.alloc(size);
          whole.set(files.get(path) ?? []);
          for (const { index, contents } of own) whole.set(contents, index * 8192);
          expect(whole.equals(bytes ?? Buffer.alloc(0)), path).toBe(true);
        }
      }),
      { seed: 24, numRuns: 25, endOnFailure: true },
    );
  });

  test('of another version is handed to the upgrade so that a start keeps its unlogged tables @slow', async () => {
    const page = await newPage();
    await page.run('create unlogged table quick as select 7');
    const version = new Map([[`${DATA}/PG_VERSION`, new TextEncoder().encode('18\n')]]);
    await page.store.save({ files: version, pages: [], removed: [] });
    const upgrade = vi.fn(async () => 'create table converted as select 1;');
    const database = await openDatabase({ store: page.store, upgrade });

    const [[archive, major]] = upgrade.mock.calls;
    expect(major).toBe(18);
    expect((await archive.text()).match(/\d_init[.\0]/g)).toEqual([expect.stringMatching(/\.$/)]);
    expect(await database.query("select *, to_regclass('quick') from converted")).toEqual([['1', null]]);
  });

  test('that is damaged is left as it is, and the error gives the cause', async () => {
    const files = new Map(blank.files);
    files.delete(`${DATA}/global/pg_control`);
    await expect(startPostgres({ files, pages: [] })).rejects.toThrow(/pg_control|database system/);
  });
});
