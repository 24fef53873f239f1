/** The package `psql-describe`, which is psql's own `\d` and `\h` in JavaScript, and the care that it needs. */
import { messages } from '@electric-sql/pglite';
import { describe } from 'psql-describe';
import { DATABASE } from '../../connection.js';
import type { Context } from '../context.js';
import { repliesOf, lastResultIn } from '../replies.js';
import type { Table } from '../table.js';
import { modeOf } from '../variables.js';

/** A table as the package gives it. */
interface Printed {
  readonly title: string | null;
  readonly headers: string[];
  readonly aligns: string[];
  /** Row by row. */
  readonly cells: (string | null)[];
  readonly footers: (string | null)[] | null;
  readonly opt: { readonly default_footer: boolean; readonly expanded?: boolean };
}

export interface Description extends Table {
  /** True for a relation's columns, which are never shown as records. */
  readonly isGrid: boolean;
}

export type Answer = string | Description;

/** The package drops a single quote from a pattern, and escapes it wrongly in a name. So it gets a noncharacter. */
const QUOTE = '\ufdd0';

const withoutQuotes = (text: string): string => text.replaceAll("'", QUOTE);

// `\du` calls this function of C's for a role with a connection limit, and the package does not define it.
Object.assign(globalThis, {
  ngettext: (one: string, many: string, count: number) => (count === 1 ? one : many),
});

function descriptionOf({ title, headers, aligns, cells, footers, opt }: Printed): Description {
  const { length } = headers;
  const footer = footers?.filter((line) => line !== null) ?? [];
  return {
    title: title ?? undefined,
    columns: headers.map((name, column) => ({ name, isNumeric: aligns[column] === 'r' })),
    rows: Array.from({ length: cells.length / length }, (_, row) =>
      cells.slice(row * length, (row + 1) * length),
    ),
    footer: footer.length === 0 && opt.default_footer ? undefined : footer,
    isGrid: opt.expanded === false,
  };
}

/** What a command gives for patterns, or for the text of its row. Throws the server's error. */
export async function ask(
  context: Context,
  name: string,
  about: string | readonly string[],
): Promise<Answer[]> {
  const text =
    typeof about === 'string'
      ? withoutQuotes(about)
      : about.map((pattern) => `'${withoutQuotes(pattern)}'`).join(' ');
  const { connection, state, output } = context;
  const echo = modeOf(state.variables, 'ECHO_HIDDEN');
  const answers: Answer[] = [];
  const failures: unknown[] = [];

  async function query(given: string): Promise<unknown> {
    const sql = given.replaceAll(QUOTE, "''");
    if (echo !== 'off') await output.line(`/******** QUERY *********/\n${sql}\n/************************/\n`);
    if (echo === 'noexec') return asked.cancel();
    const received = await connection.execute(sql);
    const error = received.find((message) => message instanceof messages.DatabaseError);
    if (error) throw error;
    const rows = lastResultIn(repliesOf(received))?.table?.rows ?? [];
    const fields = received.find((message) => message instanceof messages.RowDescriptionMessage)?.fields;
    return { fields, rows, rowCount: rows.length };
  }

  const asked = describe(
    `\\${name} ${text}`,
    DATABASE,
    // The package would print what is thrown, even a crash, and go on.
    (sql) => query(sql).catch((error: unknown) => (failures.push(error), asked.cancel())),
    // Its declarations leave a table's shape open.
    (item) =>
      answers.push(typeof item === 'string' ? item.replaceAll(QUOTE, "'") : descriptionOf(item as Printed)),
    false,
    Number(state.variables.get('SERVER_VERSION_NUM')),
  );
  await asked.promise;
  if (failures.length > 0) throw failures[0];
  return answers;
}
