/** What each test page loads: the source, a backend for each terminal, and a record of what happens. */
import * as library from '../../src/index.ts';
import { History } from '../../src/history/index.ts';

const lines = [];
const errors = [];
const backend = (line) => {
  lines.push(line);
  return `ran ${line}\n`;
};
const terminals = [...document.querySelectorAll('history-terminal')];
for (const terminal of terminals) if (!terminal.hasAttribute('data-own-backend')) terminal.backend = backend;
addEventListener('ht-error', ({ detail }) => errors.push(detail));

const stored = async (name = 'default') =>
  (await new library.IndexedDBHistoryStore().read(name)).map(({ line }) => line);

Object.assign(window, library, { History, lines, errors, backend, stored, el: terminals[0] });
