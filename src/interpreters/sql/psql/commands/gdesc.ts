import { messages } from '@electric-sql/pglite';
import { literal } from '../../connection.js';
import type { Context, Outcome } from '../context.js';
import { Unsupported } from '../errors.js';
import { errorIn, repliesOf } from '../replies.js';
import { openingOf, tokensOf } from '../tokens.js';

const CURSOR = 'pg_psql_described';
const DECLARE = `declare ${CURSOR} no scroll cursor for `;

/** `\gdesc`. A cursor that fetches no row names its columns, and runs nothing. Only a query can have one. */
export async function describeResult({ connection, output }: Context, statement: string): Promise<Outcome> {
  const sql = statement.replace(/;\s*$/, '');
  const isOneQuery =
    /^(?:select|values|table|with|\()(?: |$)/.test(openingOf(sql)) &&
    tokensOf(sql).every(({ text }) => text !== ';');
  if (!isOneQuery) throw new Unsupported('\\gdesc of anything but one query');

  const received = await connection.execute(`${DECLARE}${sql}\n; fetch 0 from ${CURSOR}; close ${CURSOR}`);
  const error = errorIn(repliesOf(received));
  if (error) {
    const position =
      error.position && String(Math.min(Number(error.position) - DECLARE.length, sql.length + 1));
    await output.notice({ ...error, position }, sql);
    return 'failed';
  }

  const fields = received.find((message) => message instanceof messages.RowDescriptionMessage)?.fields ?? [];
  const values = fields.map(
    ({ name, dataTypeID, dataTypeModifier }) =>
      `(${literal(name)}, pg_catalog.format_type(${dataTypeID}, ${dataTypeModifier}))`,
  );
  if (values.length === 0) await output.line('The command has no result, or the result has no columns.');
  else {
    const rows = await connection.query(`values ${values.join(', ')}`);
    await output.table({ columns: [{ name: 'Column' }, { name: 'Type' }], rows });
  }
  return 'done';
}
