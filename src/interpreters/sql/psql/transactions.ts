/** What AUTOCOMMIT and ON_ERROR_ROLLBACK put around a statement. */
import type { Context } from './context.js';
import { errorIn, lastResultIn, repliesOf, type Reply } from './replies.js';
import { openingOf } from './tokens.js';
import { modeOf } from './variables.js';

/** These steer transactions themselves, or cannot run in one. */
const NEEDS_NO_BEGIN = new RegExp(
  `^(?:${[
    'abort|begin|start|commit|end|rollback|prepare transaction',
    'vacuum|cluster(?! \\w)|alter system|discard all',
    '(?:create|drop|reindex) (?:database|tablespace|system)',
    '(?:create(?: unique)? index|drop index|reindex (?:index|table)) concurrently',
  ].join('|')})(?: |$)`,
);
const SAVEPOINT = 'pg_psql_temporary_savepoint';
/** After these the savepoint is gone, or releasing it would take one of the user's with it. */
const KEEPS_SAVEPOINT = ['COMMIT', 'SAVEPOINT', 'RELEASE', 'ROLLBACK'];

/** Sends one of the user's statements. `data` is for `copy … from stdin`. */
export async function transact(context: Context, sql: string, data?: string): Promise<Reply[]> {
  const { connection, state, isInteractive } = context;
  const execute = async (text: string, input?: string): Promise<Reply[]> =>
    repliesOf(await connection.execute(text, input));

  const isManual = modeOf(state.variables, 'AUTOCOMMIT') === 'off';
  const begins = isManual && connection.status === 'I' && !NEEDS_NO_BEGIN.test(openingOf(sql));
  const rollback = modeOf(state.variables, 'ON_ERROR_ROLLBACK');
  const isGuarded =
    (begins || connection.status === 'T') &&
    (rollback === 'on' || (rollback === 'interactive' && isInteractive));

  for (const opening of [begins && 'begin', isGuarded && `savepoint ${SAVEPOINT}`]) {
    const replies = opening ? await execute(opening) : [];
    if (errorIn(replies)) return replies;
  }
  const replies = await execute(sql, data);
  if (!isGuarded) return replies;

  const closing = closingOf(connection.status, lastResultIn(replies)?.tag);
  if (closing) await execute(closing);
  return replies;
}

function closingOf(status: string, tag = ''): string | undefined {
  if (status === 'E') return `rollback to ${SAVEPOINT}`;
  return status === 'T' && !KEEPS_SAVEPOINT.includes(tag) ? `release ${SAVEPOINT}` : undefined;
}
