import { IndexedDBHistoryStore } from 'history-terminal';
import 'history-terminal/example';
import { javascript } from 'history-terminal/javascript';
import { live } from 'history-terminal/live';
import { python } from 'history-terminal/python';
import { jupyter, shell, terminado, ttyd } from 'history-terminal/shell';
import { sql } from 'history-terminal/sql';
import { inWorker } from 'history-terminal/worker';

const toy = (options) =>
  inWorker({
    name: 'Toy',
    worker: () => new Worker(new URL('./toy.js', import.meta.url), { type: 'module' }),
    expose: { title: (suffix) => document.title + suffix },
    options,
  });

const el = document.querySelector('history-terminal');

async function stored() {
  await el.syncHistory();
  return (await new IndexedDBHistoryStore().read('default')).map(({ line }) => line);
}

Object.assign(window, {
  el,
  stored,
  inWorker,
  javascript,
  jupyter,
  live,
  python,
  shell,
  sql,
  terminado,
  toy,
  ttyd,
});
