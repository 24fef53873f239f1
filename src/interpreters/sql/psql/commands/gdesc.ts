/** `\gdesc`. The connection takes only whole statements, so this asks in ways that run nothing. */
import { messages } from '@electric-sql/pglite';
import { literal } from '../../connection.js';
import type { Context, Outcome } from '../context.js';
import { Unsupported } from '../errors.js';
import { errorIn, repliesOf } from '../replies.js';
import { tokensOf } from '../tokens.js';

const NAME = 'pg_psql_described';

/** What to put before and after a statement. */
type Frame = readonly [before: string, after: string];

/** A cursor that fetches no row names its columns. */
const QUERY: Frame = [`declare ${NAME} no scroll cursor for `, `fetch 0 from ${NAME}; close ${NAME}`];
/** A change that returns nothing only needs to be checked. */
const CHANGE: Frame = [`prepare ${NAME} as `, `deallocate ${NAME}`];

function frameFor(sql: string): Frame {
  const words = tokensOf(sql).flatMap(({ kind, text }) => (kind === 'comment' ? [] : text.toLowerCase()));
  const [first = ''] = words;
  if (words.includes(';')) throw new Unsupported('\\gdesc of several statements');
  if (words.includes('returning')) throw new Unsupported('\\gdesc with returning');
  if (['select', 'values', 'table', 'with', '('].includes(first)) return QUERY;
  if (['insert', 'update', 'delete', 'merge'].includes(first)) return CHANGE;
  throw new Unsupported(`\\gdesc of ${first || 'nothing'}`);
}

export async function describeResult({ connection, output }: Context, statement: string): Promise<Outcome> {
  const sql = statement.replace(/;\s*$/, '');
  const [before, after] = frameFor(sql);
  const received = await connection.execute(`${before}${sql}\n; ${after}`);
  const error = errorIn(repliesOf(received));
  if (error) {
    const position =
      error.position && String(Math.min(Number(error.position) - before.length, sql.length + 1));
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
