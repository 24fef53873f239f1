import { messages } from '@electric-sql/pglite';
import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import type { CommandContext } from './commands.js';
import { CATALOG, complete, needsCatalog } from './complete.js';
import { Crash, Database, type Row } from './database.js';
import { MirroredFS } from './mirror.js';
import { formatNotice } from './notice.js';
import { promptFor } from './prompt.js';
import { EntryRunner } from './entry-runner.js';
import { stepsOf } from './script.js';
import type { Files } from './stores.js';

const TRANSACTION_MARKS: Record<string, string> = { T: '*', E: '!' };

export async function startSql(
  host: WorkerHost,
  { startup = '' }: { startup?: string },
): Promise<WorkerLanguage> {
  const files = new MirroredFS({
    // The page exposes a `FileStore`.
    load: () => host.call('load') as Promise<Files>,
    save: (changed, removed) => host.call('save', changed, removed),
  });
  const database = await Database.open(files);
  if (files.storedVersion === undefined) await runStartup(database, startup);
  await files.save();
  // The last worker's transaction is gone. Statements that were meant for it must not take effect at once.
  if (await host.call('isInTransaction')) await database.execute('begin; select 1 / 0');

  const context: CommandContext = { database, options: { expanded: 'auto', timing: false } };
  let catalog: readonly Row[] = [];
  return {
    async backend(line, io) {
      try {
        await new EntryRunner(context, files, host, io).run(line);
      } catch (error) {
        if (error instanceof Crash) host.restart(error.message);
        throw error;
      }
    },
    async complete(text, cursor) {
      // A transaction that has failed refuses every query.
      const canQuery = database.status !== 'E';
      if (canQuery && needsCatalog(text.slice(0, cursor))) catalog = await database.query(CATALOG);
      return complete(text, cursor, catalog);
    },
    prompt: () => promptFor(`=${TRANSACTION_MARKS[database.status] ?? ''}`),
  };
}

async function runStartup(database: Database, script: string): Promise<void> {
  for (const step of stepsOf(script)) {
    if (step.type === 'command') throw new Error(`its start-up code may hold only SQL, not ${step.text}`);
    const replies = await database.execute(step.sql, step.input?.rows.map((row) => `${row}\n`).join(''));
    const error = replies.find((reply) => reply instanceof messages.DatabaseError);
    if (error)
      throw new Error(
        `its start-up code failed:\n${formatNotice(error, step.sql).replace(/\x1b\[[\d;]*m/g, '')}`,
      );
  }
}
