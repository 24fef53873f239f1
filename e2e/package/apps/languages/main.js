import 'history-terminal';
import { javascript } from 'history-terminal/javascript';
import { python } from 'history-terminal/python';
import { sql } from 'history-terminal/sql';
import { inWorker } from 'history-terminal/worker';

const shout = () =>
  inWorker({
    name: 'Shout',
    worker: () => new Worker(new URL('./shout.js', import.meta.url), { type: 'module' }),
  });

window.use = (name) =>
  document.querySelector('history-terminal').use({ javascript, python, sql, shout }[name]());
