import { stripVTControlCharacters } from 'node:util';
import { openDatabase } from '../server/testing.js';
import { Psql } from './psql.js';

export const COLUMNS = 80;

/** A connection to a new PostgreSQL. It takes seconds, so a file of tests shares one. */
export function connect() {
  return openDatabase();
}

/** Ends the session, as a psql does when it exits. */
export async function resetSession(connection) {
  await connection.execute('rollback');
  await connection.execute('discard all');
}

/** A psql at its prompt. `run` takes an entry, and the answers to the prompts that it shows. */
export function prompt(connection, state = undefined) {
  const session = {
    state,
    psql: new Psql(connection, state, (changed) => (session.state = changed)),
    interrupt: undefined,
    onOutput: undefined,
    async run(entry, ...answers) {
      let screen = '';
      const controller = new AbortController();
      session.interrupt = () => controller.abort();
      const io = {
        cols: COLUMNS,
        exitCode: 0,
        signal: controller.signal,
        trap: () => undefined,
        readLine: async () => answers.shift() ?? null,
        write: async (text) => void ((screen += text), session.onOutput?.(screen)),
      };
      await session.psql.run(entry, io);
      return { screen, output: stripVTControlCharacters(screen), exitCode: io.exitCode };
    },
    output: async (...input) => (await session.run(...input)).output,
  };
  return session;
}
