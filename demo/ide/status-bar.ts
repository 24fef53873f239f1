import type { HistoryTerminal } from 'history-terminal';
import { withTilde } from '../backends/bash/home.js';
import { find } from '../shared/elements.js';

const CONNECTIONS = { connecting: 'Connecting…', open: 'Connected', closed: 'Disconnected' };

const lastCommands = new WeakMap<HistoryTerminal, string>();

function show(id: string, text: string): void {
  find(id, HTMLElement).textContent = text;
}

/** Tells the user something, until the next notice. */
export const notify = (text: string): void => show('#notice', text);

export function showStatus(terminal: HistoryTerminal): void {
  const { cwd, connection } = terminal;
  show('#cwd', connection ? (cwd ?? '') : withTilde(cwd ?? ''));
  show('#connection', connection ? CONNECTIONS[connection] : 'In this page');
  show('#last-command', lastCommands.get(terminal) ?? '');
}

/** Keeps the bar current while this terminal is the active one. */
export function watchStatus(terminal: HistoryTerminal, isActive: () => boolean): void {
  function update(): void {
    if (isActive()) showStatus(terminal);
  }
  terminal.addEventListener('ht-cwd', update);
  terminal.addEventListener('ht-connection', update);
  terminal.addEventListener('ht-done', ({ detail: { line, exitCode, duration } }) => {
    if (!line.trim()) return;
    const time = duration < 1000 ? `${Math.round(duration)} ms` : `${(duration / 1000).toFixed(1)} s`;
    lastCommands.set(terminal, exitCode === 0 ? `Took ${time}` : `Exit ${exitCode} after ${time}`);
    update();
  });
}
