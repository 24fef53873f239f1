import { HistoryTerminal } from 'history-terminal';
import { shell, type Transport } from 'history-terminal/shell';
import { bash } from '../backends/bash.js';
import { editLine } from './dialogs.js';
import { PROJECT } from './project.js';
import { allowCopying, drawWithWebgl } from './recipes.js';
import { notify } from './status-bar.js';

const onServer = new WeakSet<HistoryTerminal>();

export const isOnServer = (terminal: HistoryTerminal): boolean => onServer.has(terminal);

/** A bash in the page, or with a `transport` a shell on a server. */
export function createTerminal(id: string, start: { cwd?: string; transport?: Transport }): HistoryTerminal {
  const { cwd, transport } = start;
  const terminal = Object.assign(new HistoryTerminal(), {
    id,
    label: id.replace('terminal-', 'Terminal '),
    historyKey: 'demo-ide',
    historySearch: 'list',
    cwd: cwd ?? null,
    commandMarks: true,
    fileLinks: true,
    // Nothing of a server outlives the page.
    restoreScreen: !transport,
    editLine,
  } satisfies Partial<HistoryTerminal>);
  if (transport) onServer.add(terminal);
  void terminal.use(transport ? shell(transport) : bash(PROJECT, cwd));
  allowCopying(terminal, notify);
  void drawWithWebgl(terminal);
  return terminal;
}
