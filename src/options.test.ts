import { expect, test } from 'vitest';
import { rig } from './addon/testing.js';
import { formatHistory, History, MemoryHistoryStore, parseHistory } from './history/index.js';
import { inWorker } from './interpreters/worker/index.js';
import { checkExamples, matchers, terminal } from './playwright/index.js';
import { newTerminal } from './storage/testing.js';

const driver = () => terminal({ page: () => undefined });
const persistence = () => newTerminal(new MemoryHistoryStore()).persistence;

async function inBackend(call) {
  const { addon, errors } = rig({ backend: (_line, io) => call(io) });
  await addon.run('go');
  throw errors[0];
}

test.each(
  Object.entries({
    run: (options) => rig().addon.run('a', options),
    readLine: (options) => rig().addon.readLine('', options),
    use: (options) => rig().addon.use(null, options),
    attach: (options) => rig().addon.attach(() => undefined, options),
    'io.readLine': (options) => inBackend((io) => io.readLine('', options)),
    'io.raw': (options) => inBackend((io) => io.raw(options)),
    History: (options) => new History(options),
    add: (options) => new History().add('a', options),
    parseHistory: (options) => parseHistory('a', options),
    formatHistory: (options) => formatHistory([], options),
    importHistory: (options) => persistence().import('a', options),
    exportHistory: (options) => persistence().export(options),
    inWorker: (options) => inWorker({ name: 'a', worker: () => undefined, ...options }),
    "the driver's run": (options) => driver().run('a', options),
    type: (options) => driver().type('a', options),
    press: (options) => driver().press('a', options),
    toHaveOutput: (options) => matchers.toHaveOutput(driver(), 'a', options),
    toHaveLine: (options) => matchers.toHaveLine(driver(), 'a', options),
    checkExamples: (options) => checkExamples(undefined, options),
  }),
)('%s refuses a misspelt option by its name', async (_, call) => {
  const calling = (async () => call({ recrod: false }))();
  await expect(calling).rejects.toThrow(TypeError);
  await expect(calling).rejects.toThrow('recrod');
});
