import { plainText } from '../shared/plain-text.js';
import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import type { Page } from './page.js';
import { Psql } from './psql/psql.js';
import { Database } from './server/database.js';

export async function startSql(
  host: WorkerHost,
  { startup = '' }: { startup?: string },
): Promise<WorkerLanguage> {
  type Answer<Name extends keyof Page> = Promise<Awaited<ReturnType<Page[Name]>>>;
  const ask = <Name extends keyof Page>(name: Name, ...args: Parameters<Page[Name]>): Answer<Name> =>
    // The page exposes a `Page`.
    host.call(name, ...args) as Answer<Name>;

  const memory = await ask('recall');
  const database = await Database.open(
    {
      startup,
      store: { load: () => ask('load'), save: (changes) => ask('save', changes) },
      upgrade: (archive, version) => ask('upgrade', archive, version),
      warn: (message) => void host.write(`\x1b[33m${plainText(message)}\x1b[m\n`),
      onHandover: (handover) => void ask('remember', { database: handover }),
      commit: (changes, handover) => ask('save', changes, handover),
      takeInterrupt: host.takeInterrupt,
      restartAfter: host.restartAfter,
    },
    memory.database,
  );
  const psql = new Psql(database, memory.psql, (state) => void ask('remember', { psql: state }));
  return {
    backend: (line, io) => psql.run(line, io),
    complete: (text, cursor) => psql.complete(text, cursor),
    prompt: () => psql.prompt(),
  };
}
