import type { WorkerHost, WorkerIO, WorkerLanguage } from 'history-terminal/worker';
import { plainText } from '../plain-text.js';
import { clear, historyCommand } from './commands.js';
import { complete } from './completion.js';
import { FsWithTerminal, inRed } from './devices.js';
import { HomeCopy } from './home-copy.js';
import { HOME, type Home } from './home.js';
import { askCommand } from './read.js';
import { Shell } from './shell.js';
import { isComplete } from './syntax.js';

export function startBash(host: WorkerHost): WorkerLanguage {
  let command: WorkerIO | undefined;
  const fs = new FsWithTerminal();
  for (const folder of [HOME, '/tmp']) fs.mkdirSync(folder, { recursive: true });
  const home = new HomeCopy(fs);
  // The casts say what bash.ts exposes.
  const updateHome = async (): Promise<void> => home.update((await host.call('readHome')) as Home);
  const listHistory = (): Promise<string[]> => host.call('listHistory') as Promise<string[]>;

  const shell = new Shell({
    fs,
    cwd: HOME,
    env: { HOME, USER: 'user' },
    customCommands: [clear, historyCommand(listHistory), askCommand(() => command)],
    // A loop runs until Ctrl+C. It never yields, so each command looks for that, which aborts the signal.
    executionLimits: { maxCommandCount: Infinity, maxLoopIterations: Infinity, maxWorkUnits: Infinity },
    coverage: { hit: () => void host.takeInterrupt() },
  });

  return {
    async backend(line, io) {
      command = io;
      fs.write = io.write;
      await updateHome();
      const { stdout, stderr, exitCode } = await shell.run(line, io.signal);
      await host.call('changeHome', await home.takeChanges());
      io.exitCode = exitCode;
      return stdout + inRed(stderr);
    },
    prompt() {
      const { cwd } = shell;
      const folder = `${cwd}/`.startsWith(`${HOME}/`) ? `~${cwd.slice(HOME.length)}` : cwd;
      return `\x1b[1;34m${plainText(folder)}\x1b[m $ `;
    },
    async complete(text, cursor) {
      await updateHome();
      return complete(shell, fs, text, cursor);
    },
    isComplete,
  };
}
