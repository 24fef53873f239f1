import '../../../dist/index.js';
import { python } from '../../../dist/python.js';
import { sql } from '../../../dist/sql.js';

const LANGUAGES = {
  python: { make: python, question: '6 * 7', deaf: 'print("busy"); sum(range(10 ** 15))' },
  sql: { make: sql, question: 'select 6 * 7;', deaf: '\\echo busy\ndo $$ begin loop end loop; end $$;' },
};

const element = document.body.appendChild(document.createElement('history-terminal'));
await element.updateComplete;

/** When the last worker was made, and the bytes that IndexedDB was given. */
let workerMadeAt;
let bytes = 0;
window.Worker = class extends Worker {
  constructor(...args) {
    workerMadeAt = performance.now();
    super(...args);
  }
};
const { put } = IDBObjectStore.prototype;
IDBObjectStore.prototype.put = function (value, ...key) {
  bytes += (value?.contents ?? value)?.byteLength ?? 0;
  return put.call(this, value, ...key);
};

async function run(line, expected) {
  const { output, error } = await element.run(line);
  if (!output.includes(expected)) throw new Error(error ?? output);
}

async function until(isSo) {
  while (!(await isSo())) await new Promise((resolve) => setTimeout(resolve, 100));
}

window.subject = {
  async start(language) {
    const { make, question } = LANGUAGES[language];
    const began = performance.now();
    await element.use(make());
    await run(question, '42');
    return performance.now() - began;
  },

  cached: () => until(async () => (await (await caches.open('history-terminal-starts')).keys()).length > 0),

  /** From the new worker on, so without the two seconds that the old one is given to stop. */
  async restart(language) {
    const { deaf, question } = LANGUAGES[language];
    const before = workerMadeAt;
    const { active } = element.terminal.buffer;
    const stopped = element.run(deaf);
    await until(() => active.getLine(active.baseY + active.cursorY - 1)?.translateToString(true) === 'busy');
    element.terminal.input('\x03');
    await stopped;
    await run(question, '42');
    if (workerMadeAt === before) throw new Error('there was no restart');
    return performance.now() - workerMadeAt;
  },

  async fill(rows) {
    await element.use(sql({ persist: 'bench' }));
    await run(
      `create table t (id int primary key, n int, word text);
      insert into t select id, 0, md5(id::text) from generate_series(1, ${rows}) id;`,
      `INSERT 0 ${rows}`,
    );
    await this.cached();
  },

  async commit(rows) {
    bytes = 0;
    const began = performance.now();
    await run(`update t set n = n + 1 where id = ${Math.ceil(Math.random() * rows)};`, 'UPDATE 1');
    return { time: performance.now() - began, bytes };
  },
};
