import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import type { Connection } from './connection.js';
import { Crash, Database } from './database.js';
import { MirroredFS } from './mirror.js';
import { Psql, runScript } from './psql/psql.js';
import type { Files } from './stores.js';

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
  if (files.storedVersion === undefined) await runScript(database, startup);
  await files.save();
  // The last worker's transaction is gone. Statements that were meant for it must not take effect at once.
  if (await host.call('isInTransaction')) await database.execute('begin; select 1 / 0');

  const connection: Connection = {
    get status() {
      return database.status;
    },
    async execute(sql, input) {
      const wasIdle = database.status === 'I';
      const replies = await database.execute(sql, input);
      if (files.hasChanges) await files.save();
      if (wasIdle !== (database.status === 'I')) await host.call('noteTransaction', wasIdle);
      return replies;
    },
    query: (sql) => database.query(sql),
  };
  const psql = new Psql(connection, undefined, () => undefined);
  return {
    async backend(line, io) {
      try {
        await psql.run(line, io);
      } catch (error) {
        if (error instanceof Crash) host.restart(error.message);
        throw error;
      }
    },
    complete: (text, cursor) => psql.complete(text, cursor),
    prompt: () => psql.prompt(),
  };
}
