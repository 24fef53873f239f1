import type { ReplOptions } from 'history-terminal';
import { endsStatement, highlightSql } from './sql/syntax.js';
import { WorkerClient } from './worker/client.js';

/** The settings of a terminal that runs SQL. Resolves when PostgreSQL has started. */
export async function sql(notify: (news: string) => void): Promise<ReplOptions> {
  const worker = new WorkerClient(
    () => new Worker(new URL('./sql/worker.ts', import.meta.url), { type: 'module' }),
    () => notify('PostgreSQL had to be restarted, and your changes are gone.'),
  );
  await worker.call('start');

  return {
    prompt: '\x1b[1;36msql>\x1b[m ',
    continuationPrompt: '\x1b[36m  ->\x1b[m ',
    expansion: 'repl',
    highlight: highlightSql,
    isComplete: endsStatement,
    async backend(line, io) {
      io.exitCode = await worker.call('run', line, io);
    },
    async complete(text, cursor) {
      const word = /\w*$/.exec(text.slice(0, cursor))?.[0] ?? '';
      return { from: cursor - word.length, items: await worker.call('complete', word) };
    },
  };
}
