/** What of the SQL prompt needs a browser. src/interpreters/sql/psql has the comparison with psql. */
import { expect, interrupted, test } from './fixtures.js';

/** In the shape that pg_dump gives. */
const dumpOf = (table) => String.raw`--
-- PostgreSQL database dump
--

\restrict k3y

SELECT pg_catalog.set_config('search_path', '', false);

CREATE TABLE public.${table} (n integer, word text);

COPY public.${table} (n, word) FROM stdin;
1${'\t'}it's!!
2${'\t'}\N
\.

ALTER TABLE ONLY public.${table} ADD CONSTRAINT ${table}_pkey PRIMARY KEY (n);

--
-- PostgreSQL database dump complete
--

\unrestrict k3y

`;
const fromWindows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;

test("psql's commands", async ({ start, page }) => {
  const term = await start('sql', { startup: fromWindows(dumpOf('t')) });

  await test.step('a typed \\if skips its statements', async () => {
    await page.keyboard.type(
      '\\if false\ndelete from t;\n\\endif\nselect count(*) as n from t \\gset\n\\echo rows: :n\n',
    );
    await expect(term).toHaveOutput(/postgres@# delete from t;\nquery ignored[^]*\nrows: 2\npostgres=# $/);
  });

  await test.step('a pasted dump loads, and leaves the search path alone', async () => {
    await page.evaluate((text) => el.terminal.paste(text), fromWindows(dumpOf('pasted')));
    await term.press('Enter');
    await expect(term).toHaveOutput(/COPY 2\nALTER TABLE\nThe dump's settings.*\npostgres=# $/);
    expect(await term.output('copy pasted to stdout;')).toBe("1\tit's!!\n2\t\\N\n");
  });

  await test.step('the worker has the describe commands and the help', async () => {
    expect(await term.output('\\d t_pkey')).toContain('primary key, btree, for table "public.t"');
    expect(await term.output('\\h abort')).toContain('ABORT [ WORK | TRANSACTION ]');
  });

  await test.step('Ctrl+C ends a \\watch', async () => {
    expect((await interrupted(term, 'select 1 \\watch 3600', '(1 row)')).exitCode).toBe(130);
    expect(await term.output('\\echo :n')).toBe('2\n');
  });
});
