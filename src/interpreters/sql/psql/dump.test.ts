/** What the real pg_dump writes, as a script and as a paste. */
import { readFileSync } from 'node:fs';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { skipsPostgres, startPostgres } from '../../../../e2e/support/postgres.js';
import { runScript } from './psql.js';
import { connect, prompt, resetSession } from './testing.js';

const SCHEMA = readFileSync(new URL('../../../../e2e/fixtures/sql/schema.sql', import.meta.url), 'utf8');
const EMPTY = `drop schema if exists public, archive cascade; create schema public; grant usage on schema public to public;
  drop publication if exists news; drop foreign data wrapper if exists nowhere cascade; drop role if exists librarian;
  select lo_unlink(oid) from pg_largeobject_metadata`;
/** Shows the schema and the data. */
const CONTENTS = String.raw`\pset expanded off
\d \df \dT \dD \do \da \dp \dRp \des
\d+ authors \d+ books \d+ cheap \d+ notes \d+ sales \d+ drafts \d+ visits \d tickets \sf stamp \sf one
table authors; table notes; table sales; table totals; table "it's ""odd""";
select nextval('tickets') > 5 as goes_on, lo_get(4242);`;
const SETTINGS =
  "select name, setting from pg_settings where context = 'user' and name !~ '^plpgsql' order by 1";

/** Without a warning that only some versions of the server give. */
const trimmed = (text) => text.replace(/ +$/gm, '').replace(/^.*"wal_level".*\n/gm, '');

let connection;
beforeAll(async () => void (connection = await connect()), 120_000);
afterEach(async () => {
  await resetSession(connection);
  await runScript(connection, EMPTY);
});

describe.skipIf(skipsPostgres)('a dump @slow', () => {
  let postgres, dump, contents;
  beforeAll(async () => {
    postgres = await startPostgres();
    await postgres.psql(SCHEMA);
    dump = postgres.dump();
    contents = trimmed(await postgres.psql(CONTENTS));
    return postgres.stop;
  }, 120_000);

  test.each([
    ['as it is', () => dump],
    ['with CRLF and a BOM', () => `\ufeff${dump.replaceAll('\n', '\r\n')}`],
    ['with CR', () => dump.replaceAll('\n', '\r')],
    ['of an older pg_dump', () => dump.replace(/^\\(?:un)?restrict .*/gm, '')],
    ['without comments', () => dump.replace(/^--.*\n/gm, '')],
    ['with inserts', () => postgres.dump('--column-inserts', '--clean', '--if-exists')],
    ['of a file in LATIN1', () => dump.replace("client_encoding = 'UTF8'", "client_encoding = 'LATIN1'")],
  ])('%s loads as a script, with its roles and without its settings', async (_name, text) => {
    const settings = await connection.query(SETTINGS);
    await runScript(connection, text());
    expect(await connection.query(SETTINGS)).toEqual(settings);
    expect(trimmed(await prompt(connection).output(CONTENTS))).toBe(contents);
  });

  test('that is pasted prints what psql does, and says that the settings are back', async () => {
    const session = prompt(connection);
    await session.run("create role librarian; set lock_timeout = '7s'; set search_path = public, archive;");
    const settings = await connection.query(SETTINGS);
    const { output, exitCode } = await session.run(dump);
    await postgres.psql('create database second;');
    expect(trimmed(output)).toBe(
      `${trimmed(await postgres.psql(dump, 'second'))}The dump's settings, such as search_path, are back as they were before it.\n`,
    );
    expect([exitCode, await connection.query(SETTINGS)]).toEqual([0, settings]);
    expect(trimmed(await session.output(`reset search_path \\g\n${CONTENTS}`))).toBe(`RESET\n${contents}`);
  });

  test.each([
    ['an error', (session) => session.run(`\\set ON_ERROR_STOP on\n${dump}`)],
    [
      'Ctrl+C',
      (session) => {
        session.onOutput = (screen) => screen.includes('CREATE TYPE') && session.interrupt();
        return session.run(dump);
      },
    ],
  ])('that is stopped by %s leaves neither its settings nor its restriction', async (_name, paste) => {
    const session = prompt(connection);
    const settings = await connection.query(SETTINGS);
    expect((await paste(session)).output).not.toContain('COPY');
    expect(await connection.query(SETTINGS)).toEqual(settings);
    expect(await session.output('\\echo free')).toBe('free\n');
  });

  test('whose worker is lost is ended by the next one', async () => {
    const session = prompt(connection);
    const settings = await connection.query(SETTINGS);
    session.onOutput = (screen) => {
      if (screen.includes('CREATE TYPE')) throw new Error('lost');
    };
    await expect(session.run(dump)).rejects.toThrow('lost');
    expect(await prompt(connection, session.state).output('\\echo free')).toMatch(
      /back as they were.*\nfree\n$/,
    );
    expect(await connection.query(SETTINGS)).toEqual(settings);
  });

  test.each([
    ['is cut off in its data', () => dump.slice(0, dump.indexOf('two\\nrows')), '\\unrestrict is missing'],
    ['changes the database', () => dump.replace('SET row_security', '\\connect shop\n$&'), 'restricted'],
  ])('that %s fails as a script', async (_name, text, message) => {
    await expect(runScript(connection, text())).rejects.toThrow(message);
  });
});

describe('a script', () => {
  test.each([
    ['select 1;\nnonsense;', /^its start-up code failed:\nERROR: {2}syntax error.*\nLINE 1: nonsense;/],
    ['\\i more.sql', '\\i is not supported'],
    ['\\c shop', '\\c shop is not supported'],
    ['\\if true\nselect 1;', '\\endif is missing'],
    ['begin; create table t ();', 'commit is missing'],
    ['\\set AUTOCOMMIT off\ncreate table t ();', 'commit is missing'],
    ["select 'open; create table t ();", 'unterminated quoted string'],
    ['create table t (); grant all on t to stranger;', 'role "stranger" does not exist'],
  ])('%j fails', (script, message) => expect(runScript(connection, script)).rejects.toThrow(message));

  test.each([
    [
      'CRLF',
      "create table t (a text);\r\ncopy t from stdin;\r\nx\r\n\\.\r\ninsert into t values ('y\r\nz');",
      'y\nz',
    ],
    [
      'mixed rows',
      "create table t (a text);\ncopy t from stdin;\r\nx\r\n\\.\r\ninsert into t values ('y\r\nz');",
      'y\r\nz',
    ],
    ['commands', "\\set a y\ncreate table t as values ('x'), (:'a');\n\\q\ndrop table t;", 'y'],
  ])('with %s runs', async (_name, script, second) => {
    await runScript(connection, script);
    expect(await connection.query('table t')).toEqual([['x'], [second]]);
  });
});
