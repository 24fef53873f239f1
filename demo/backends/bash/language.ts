import type { WorkerHost, WorkerIO, WorkerLanguage } from 'history-terminal/worker';
import { clear, historyCommand } from './commands.js';
import { complete } from './completion.js';
import { FsWithTerminal, inRed } from './devices.js';
import { HOME, type Exchange, type Updates } from './home.js';
import { promptIn } from './prompt.js';
import { askCommand, decodeCommand } from './read.js';
import { sharedFs } from './shared-fs.js';
import { Shell } from './shell.js';
import { Streams } from './streams.js';
import { isComplete } from './syntax.js';

export async function startBash(host: WorkerHost, cwd: string = HOME): Promise<WorkerLanguage> {
  let command: WorkerIO | undefined;
  const copy = new FsWithTerminal();
  for (const folder of [HOME, '/tmp']) copy.mkdirSync(folder, { recursive: true });
  // The casts say what bash.ts exposes.
  const exchange: Exchange = (...request) => host.call('exchange', ...request) as Promise<Updates>;
  const listHistory = (): Promise<string[]> => host.call('listHistory') as Promise<string[]>;

  const streams = new Streams();
  const fs = sharedFs(copy, exchange, (path) => streams.onOpen(path));
  const shell = new Shell(streams, {
    fs,
    cwd: (await fs.exists(cwd)) ? cwd : HOME,
    env: { HOME, USER: 'user' },
    customCommands: [clear, historyCommand(listHistory), askCommand(() => command), decodeCommand],
    // A loop runs until Ctrl+C. It never yields, so each command looks for that, which aborts the signal.
    executionLimits: { maxCommandCount: Infinity, maxLoopIterations: Infinity, maxWorkUnits: Infinity },
    coverage: { hit: () => void host.takeInterrupt() },
  });

  return {
    async backend(line, io) {
      command = io;
      copy.write = io.write;
      const { stdout, stderr, exitCode } = await shell.run(line, io.signal);
      io.exitCode = exitCode;
      return stdout + inRed(stderr);
    },
    prompt: () => promptIn(shell.cwd),
    complete: (text, cursor) => complete(shell, fs, text, cursor),
    isComplete,
  };
}
