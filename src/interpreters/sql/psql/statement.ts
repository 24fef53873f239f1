/** Runs one statement, and shows its replies. */
import type { Context, Outcome } from './context.js';
import { addMissingRole, fittedToSession } from './dump.js';
import type { Notice } from './notice.js';
import type { PrintOptions } from './print-options.js';
import { errorIn, lastResultIn, type Reply, type Result } from './replies.js';
import { copiesIn } from './scanner.js';
import type { PsqlState } from './state.js';
import type { Table } from './table.js';
import { transact } from './transactions.js';
import { modeOf } from './variables.js';

export interface Handling {
  readonly print?: PrintOptions;
  /** Takes the last result's rows, which are then not shown. */
  readonly consume?: (table: Table) => Promise<Outcome>;
}

export async function runStatement(
  context: Context,
  given: string,
  handling: Handling = {},
): Promise<Outcome> {
  const { state, input, output, interrupt } = context;
  const sql = fittedToSession(state, given);
  const echo = modeOf(state.variables, 'ECHO');
  if (echo === 'queries' || echo === 'all') await output.line(sql);
  const data = copiesIn(sql) ? await input.readData(interrupt) : undefined;

  const start = performance.now();
  let replies = await transact(context, sql, data);
  while (await addMissingRole(context, errorIn(replies))) replies = await transact(context, sql, data);
  const elapsed = performance.now() - start;

  noteResult(state, replies, sql);
  const outcome = await showReplies(context, replies, sql, handling);
  if (outcome === 'failed' && echo === 'errors') await output.line(`STATEMENT:  ${sql}`);
  if (state.timing) await output.line(`Time: ${durationOf(elapsed)}`);
  return outcome;
}

async function showReplies(
  context: Context,
  replies: readonly Reply[],
  sql: string,
  { print, consume }: Handling,
): Promise<Outcome> {
  const { state, output } = context;
  const last = errorIn(replies) ? undefined : lastResultIn(replies);
  const showsAll = modeOf(state.variables, 'SHOW_ALL_RESULTS') === 'on';
  let outcome: Outcome = errorIn(replies) ? 'failed' : 'done';
  for (const reply of replies) {
    if (reply.type === 'text') await output.stream(reply.text);
    else if (reply.type !== 'result') await output.notice(reply.notice, sql);
    else if (reply === last || showsAll) {
      if (reply.table && reply === last && consume) outcome = await consume(reply.table);
      else if (reply.table) await output.table(reply.table, print);
      if (showsTag(reply)) await output.status(reply.tag);
    }
  }
  return outcome;
}

const showsTag = ({ table, tag, isCopyOut }: Result): boolean =>
  table ? /^(?:INSERT|UPDATE|DELETE|MERGE)/.test(tag) : !isCopyOut;

/** Sets the variables that tell a script how a statement went. */
function noteResult(state: PsqlState, replies: readonly Reply[], sql: string): void {
  const error = errorIn(replies);
  const result = error ? undefined : lastResultIn(replies);
  state.variables
    .set('ERROR', String(error !== undefined))
    .set('SQLSTATE', error ? (error.code ?? '') : '00000')
    .set('ROW_COUNT', /\d+$/.exec(result?.tag ?? '')?.[0] ?? '0');
  if (error) noteError(state, error, sql);
}

function noteError(state: PsqlState, notice: Notice, sql: string): void {
  state.variables
    .set('LAST_ERROR_SQLSTATE', notice.code ?? '')
    .set('LAST_ERROR_MESSAGE', notice.message ?? '');
  state.lastError = { notice, sql };
}

/** From a second on, also as a clock shows it. */
function durationOf(milliseconds: number): string {
  const clock = new Date(milliseconds).toISOString().slice(11, -1).replace(/^00:/, '');
  return `${milliseconds.toFixed(3)} ms${milliseconds < 1000 ? '' : ` (${clock})`}`;
}
