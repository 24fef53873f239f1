import type { CommandIO, ReplOptions } from 'history-terminal';
import { defineCommand, InMemoryFs, type IFileSystem } from 'just-bash/browser';
import { complete } from './bash/completion.js';
import { historyCommand } from './bash/history-command.js';
import { isComplete, Shell } from './bash/shell.js';
import { plainText } from './plain-text.js';

const HOME = '/home/user';

/** just-bash's own leaves the scrollback. */
const clear = defineCommand('clear', () =>
  Promise.resolve({ stdout: '\x1b[H\x1b[2J\x1b[3J', stderr: '', exitCode: 0 }),
);

/** A file system in memory, with these files under the home folder. */
export function homeWith(files: Record<string, string>): IFileSystem {
  const fs = new InMemoryFs();
  for (const folder of [HOME, '/tmp']) fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${HOME}/${name}`, text);
  return fs;
}

/** The settings of a terminal that runs bash. Shells that are given one `fs` see the same files. */
export function bash(fs: IFileSystem): ReplOptions {
  let history: CommandIO['history'] | undefined;
  const customCommands = [historyCommand(() => history), clear];
  const shell = new Shell({ fs, cwd: HOME, env: { HOME, USER: 'user' }, customCommands });

  return {
    async backend(line, io) {
      history = io.history;
      const { stdout, stderr, exitCode } = await shell.run(line, io.signal);
      io.exitCode = exitCode;
      return stdout + (stderr && `\x1b[31m${stderr}\x1b[m`);
    },
    prompt() {
      const { cwd } = shell;
      const folder = `${cwd}/`.startsWith(`${HOME}/`) ? `~${cwd.slice(HOME.length)}` : cwd;
      return `\x1b[1;34m${plainText(folder)}\x1b[m $ `;
    },
    complete: (text, cursor) => complete(shell, fs, text.slice(0, cursor)),
    isComplete,
  };
}
