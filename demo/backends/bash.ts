import type { CommandIO, Interpreter, InterpreterHost, ReplOptions } from 'history-terminal';
import { inWorker } from 'history-terminal/worker';
import { exchangeWith, HOME, type Home } from './bash/home.js';
import { listHistory } from './bash/history-list.js';
import { promptIn } from './bash/prompt.js';

/** bash in a worker. The files stay in the page, so shells that are given one `home` share them. */
export function bash(home: Home, cwd = HOME): Interpreter {
  async function load(host: InterpreterHost): Promise<ReplOptions> {
    let history: CommandIO['history'] | undefined;
    const settings = await inWorker({
      name: 'bash',
      worker: () => new Worker(new URL('./bash/worker.ts', import.meta.url), { type: 'module' }),
      options: cwd,
      expose: {
        exchange: exchangeWith(home),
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
  const initial: ReplOptions = { prompt: promptIn(cwd), expansion: 'bash' };
  return Object.assign(load, { initial });
}
