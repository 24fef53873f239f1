import type { CommandIO } from 'history-terminal';
import { defineCommand, type Command } from 'just-bash/browser';
import { plainText } from '../plain-text.js';

type History = CommandIO['history'];

/** The terminal leaves `history | grep x` to the shell, whose own `history` knows nothing of the lines. */
export function historyCommand(history: () => History | undefined): Command {
  return defineCommand('history', (args) => {
    if (!/^\d*$/.test(args.join(' '))) {
      const stderr = 'history: only `history [n]` can be part of a longer command\n';
      return Promise.resolve({ stdout: '', stderr, exitCode: 2 });
    }
    const rows = listing(history());
    const shown = rows.slice(Math.max(0, rows.length - Number(args[0] ?? rows.length)));
    return Promise.resolve({ stdout: shown.join(''), stderr: '', exitCode: 0 });
  });
}

function listing(history: History | undefined): string[] {
  const rows: string[] = [];
  if (!history) return rows;
  // The numbers have a gap where another tab deleted an entry.
  for (let number = history.base; rows.length < history.length; number++) {
    const line = history.get(number)?.line.replace(/[^\n\t]+/g, plainText);
    if (line !== undefined) rows.push(`${String(number).padStart(5)}  ${line}\n`);
  }
  return rows;
}
