/** The same sessions, with Ctrl+C in them, at a real psql and at ours. */
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { skipsPostgres, startPostgres } from '../../../../e2e/support/postgres.js';
import { prompt, resetSession } from '../psql/testing.js';
import { openDatabase } from './testing.js';

const SET_UP = `
  create schema app; create table app.t (id serial, word text); create table public.t (id serial, word text);
  set search_path = app;
  insert into t (word) values ('a'), ('b'), ('c');
  create unlogged table quick as select 1 as n;
  create temporary table notes as select 'kept' as note;
  \\x on
  begin; insert into t (word) values ('d'); savepoint s; insert into t (word) values ('e');`;
const GO_ON = `
  select 1; rollback to s; insert into t (word) values ('f'); commit;
  table app.t; table public.t; table quick; table notes;
  drop schema app cascade; drop table public.t;`;

/** Each goes on for ever, and has `-- slow` in it. */
const SLOW = [
  'select pg_sleep(600) -- slow\n;',
  'select count(*) from generate_series(1, 2000000000) -- slow\n;',
  'with recursive r(n) as (select 1 union select n + 1 from r) select count(*) from r -- slow\n;',
  'do $$ begin while true loop end loop; end -- slow\n$$;',
];

describe.skipIf(skipsPostgres)('Ctrl+C cancels only the statement', () => {
  let server;
  let database;
  let checksLeft = Infinity;
  beforeAll(async () => {
    server = await startPostgres();
    database = await openDatabase({ takeInterrupt: () => --checksLeft === 0 });
  }, 120_000);
  afterAll(() => server.stop());

  /** A psql that reads a script ends at Ctrl+C, so its statement is cancelled as Ctrl+C does it: by the server. */
  async function theirs(slow) {
    const psql = server.spawnPsql();
    // Node discards what is still unread when a child ends.
    const printed = text(psql.stdout);
    psql.stdin.end([SET_UP, slow, GO_ON, ''].join('\n'));
    const cancel = `select count(pg_cancel_backend(pid)) from pg_stat_activity
      where state = 'active' and query ~ '-- slow' and pid <> pg_backend_pid() and now() - query_start > '50 ms'`;
    await expect.poll(() => server.psql(cancel, '-At'), { timeout: 30_000 }).toBe('1\n');
    return printed;
  }

  test.each(SLOW)('%j', async (slow) => {
    await resetSession(database);
    const session = prompt(database);
    let output = await session.output(SET_UP);
    checksLeft = 50;
    output += await session.output(slow);
    output += await session.output(GO_ON);
    expect(output).toContain('ERROR:  canceling statement due to user request');
    expect(output).toBe(await theirs(slow));
  });
});
