/** What each test page loads: the library, a backend for each terminal, and a record of what happens. */
import * as library from 'history-terminal';
import 'history-terminal/example';
import { History } from 'history-terminal/history';
import * as recording from 'history-terminal/recording';

const lines = [];
const errors = [];
const backend = (line) => {
  lines.push(line);
  return `ran ${line}\n`;
};
const terminals = [...document.querySelectorAll('history-terminal')];
for (const terminal of terminals) if (!terminal.hasAttribute('data-own-backend')) terminal.backend = backend;
addEventListener('ht-error', ({ detail }) => errors.push(detail));

const stored = async (name = 'default', store = new library.IndexedDBHistoryStore()) =>
  (await store.read(name)).map(({ line }) => line);

/** Stores `line 1` and so on, before any terminal has opened them. */
const seed = (count, name = 'default') =>
  new library.IndexedDBHistoryStore().write(
    name,
    Array.from({ length: count }, (_, index) => ({ line: `line ${index + 1}` })),
  );

/** Runs a request on the records as they lie in IndexedDB, and resolves when it is committed. */
const onRecords = (request, name = 'default') =>
  new Promise((resolve, reject) => {
    const opening = indexedDB.open(`history-terminal:${name}`);
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('records', 'readwrite');
      const pending = request(transaction.objectStore('records'));
      transaction.oncomplete = () => resolve(pending?.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  });

Object.assign(window, library, recording, {
  History,
  lines,
  errors,
  backend,
  stored,
  seed,
  onRecords,
  el: terminals[0],
});
