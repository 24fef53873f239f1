/** The commands about the connection, and about psql itself. */
import { APPLY_DEFAULTS, DATABASE, USER } from '../../connection.js';
import { beginDump, endDump } from '../dump.js';
import { CommandError, NO_FILES, Unsupported } from '../errors.js';
import { errorIn, repliesOf } from '../replies.js';
import type { Call, Command } from './command.js';

const CONNECTED = `connected to database "${DATABASE}" as user "${USER}".`;

/** Whether the arguments of `\c` ask for no other database, user or server. */
function isSameServer(call: Call): boolean {
  const wanted = [DATABASE, USER, '-', '-'].map((own) => [
    call.nextBare()?.replace(/^"(.*)"$/, '$1') ?? '-',
    own,
  ]);
  return wanted.every(([given, own]) => given === '-' || given === own);
}

/** A new connection is a new session: the open transaction, the settings and the temporary tables go. */
const connect: Command = async ({ connection, state, output }, call) => {
  if (!isSameServer(call))
    throw new Unsupported(`\\${call.name} ${call.text.trim()}`, `this prompt stays ${CONNECTED}`);
  for (const sql of [...(connection.status === 'I' ? [] : ['rollback']), 'discard all', APPLY_DEFAULTS]) {
    const error = errorIn(repliesOf(await connection.execute(sql)));
    if (error) return output.notice(error, sql).then(() => 'stop');
  }
  state.dump = undefined;
  return output.status(`You are now ${CONNECTED}`);
};

const quit: Command = async ({ output }) => {
  await output.line('PostgreSQL runs in this page, so there is nothing to quit to.');
  return 'stop' as const;
};

const redirect: Command = (_context, call) => {
  // Without a file, it sends output to the screen.
  if (call.verbatim()) throw new Unsupported(`\\${call.name}`, NO_FILES);
};

export const SESSION: Record<string, Command> = {
  c: connect,
  connect,
  q: quit,
  quit,
  o: redirect,
  out: redirect,
  conninfo: ({ output }) => output.line(`You are ${CONNECTED}`),
  async encoding({ output }, call) {
    const encoding = call.next();
    if (encoding === undefined) await output.line('UTF8');
    else if (!/^(?:utf-?8|unicode)$/i.test(encoding)) throw new Unsupported(`the encoding ${encoding}`);
  },
  errverbose({ state: { lastError }, output }) {
    if (!lastError) return output.line('There is no previous error.');
    return output.notice(lastError.notice, lastError.sql, { verbosity: 'verbose', context: 'always' });
  },
  async restrict(context, call) {
    context.state.restriction = call.required(call.nextBare());
    await beginDump(context);
  },
  async unrestrict(context, call) {
    const { state } = context;
    const key = call.required(call.verbatim() || undefined);
    if (state.restriction === undefined)
      throw new CommandError('\\unrestrict: not currently in restricted mode');
    if (key !== state.restriction) throw new CommandError('\\unrestrict: wrong key');
    state.restriction = undefined;
    await endDump(context);
  },
};
