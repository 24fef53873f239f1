import type { ReplOptions } from 'history-terminal';
import { highlightPython } from './python/highlight.js';
import { WorkerClient } from './worker/client.js';

const INDENT = '    ';

/** The settings of a terminal that runs Python. Resolves when the interpreter has started. */
export async function python(notify: (news: string) => void): Promise<ReplOptions> {
  const worker = new WorkerClient(
    () => new Worker(new URL('./python/worker.ts', import.meta.url), { type: 'module' }),
    () => notify('Python had to be restarted, and its variables are gone.'),
  );
  await worker.call('start');

  return {
    prompt: '\x1b[1;35m>>>\x1b[m ',
    continuationPrompt: '\x1b[35m...\x1b[m ',
    // `a != b` and `f"{x!r}"` are code, not history events.
    expansion: 'repl',
    highlight: highlightPython,
    isComplete: (text) => worker.call('isComplete', text),
    async backend(line, io) {
      io.exitCode = await worker.call('run', line, io);
    },
    async complete(text, cursor) {
      const before = text.slice(0, cursor);
      if (/(?:^|\n) *$/.test(before)) return { from: cursor, items: [INDENT] };
      const word = /[\p{L}\d_.]*$/u.exec(before)?.[0] ?? '';
      return { from: cursor - word.length, items: word ? await worker.call('complete', word) : [] };
    },
  };
}
