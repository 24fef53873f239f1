import type { CommandIO, Interpreter, InterpreterHost, ReplOptions } from 'history-terminal';
import { inWorker } from 'history-terminal/worker';
import { applyChanges, type Changes, type Home } from './bash/home.js';
import { listHistory } from './bash/history-list.js';

const INITIAL: ReplOptions = { prompt: '\x1b[1;34m~\x1b[m $ ', expansion: 'bash' };

/** bash in a worker. The files stay in the page, so shells that are given one `home` share them. */
export function bash(home: Home): Interpreter {
  async function load(host: InterpreterHost): Promise<ReplOptions> {
    let history: CommandIO['history'] | undefined;
    const settings = await inWorker({
      name: 'bash',
      worker: () => new Worker(new URL('./bash/worker.ts', import.meta.url), { type: 'module' }),
      expose: {
        readHome: () => home,
        changeHome: (changes: Changes) => applyChanges(home, changes),
        listHistory: () => listHistory(history),
      },
      restartMessage: 'Its variables are gone, and its files are kept.',
    })(host);
    return {
      ...settings,
      backend(line, io) {
        history = io.history;
        return settings.backend?.(line, io);
      },
    };
  }
  return Object.assign(load, { initial: INITIAL });
}
