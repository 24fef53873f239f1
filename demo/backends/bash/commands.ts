import { defineCommand, type Command } from 'just-bash/browser';

/** just-bash's own leaves the scrollback. */
export const clear = defineCommand('clear', () =>
  Promise.resolve({ stdout: '\x1b[H\x1b[2J\x1b[3J', stderr: '', exitCode: 0 }),
);

/** The terminal leaves `history | grep x` to the shell, whose own `history` knows nothing of the lines. */
export function historyCommand(list: () => Promise<string[]>): Command {
  return defineCommand('history', async (args) => {
    if (!/^\d*$/.test(args.join(' '))) {
      return {
        stdout: '',
        stderr: 'history: only `history [n]` can be part of a longer command\n',
        exitCode: 2,
      };
    }
    const rows = await list();
    const shown = rows.slice(Math.max(0, rows.length - Number(args[0] ?? rows.length)));
    return { stdout: shown.join(''), stderr: '', exitCode: 0 };
  });
}
