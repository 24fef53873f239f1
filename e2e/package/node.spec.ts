import { readFileSync } from 'node:fs';
import { expect, installed, test } from './fixtures.js';
import { run } from './npm.js';

const STORES = ['IndexedDBHistoryStore', 'MemoryHistoryStore'];
const EXPORTS = {
  '.': ['HistoryTerminal', ...STORES],
  './element': ['HistoryTerminal'],
  './history': ['History', 'MemoryHistoryStore', 'bashExpansion', 'formatHistory', 'parseHistory'],
  './xterm': ['ReplAddon'],
  './javascript': ['javascript'],
  './python': ['python'],
  './sql': ['sql'],
  './shell': ['jupyter', 'shell', 'terminado', 'ttyd'],
  './worker': ['inWorker', 'serve'],
  './example': ['HistoryExample'],
  './live': ['live'],
  './recording': ['play', 'record'],
  './playwright': ['checkExamples', 'matchers', 'terminal'],
  './react': [],
  './standalone': ['HistoryTerminal', ...STORES],
};

/** Lit adds these wherever it is imported. */
const LIT_GLOBAL = /^(customElements|lit[A-Z]\w+|reactiveElementVersions)$/;

/** What a process may have done before the import. All but the first leave data in Node's Buffer pool. */
const PRELUDES = {
  'in plain Node': '',
  'after Buffer.from': `Buffer.from('ok');`,
  'in a server that has answered a request': `
    const http = await import('node:http');
    const server = http.createServer((_request, response) => response.end(Buffer.from('hello')));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await new Promise((resolve) => {
      const options = { host: '127.0.0.1', port: server.address().port, agent: false };
      http.get(options, (response) => response.resume().on('end', resolve));
    });
    server.close();`,
  'after Vite': `await import(${JSON.stringify(import.meta.resolve('vite'))});`,
};

/** Runs in the other process. Gives the entry's exports, and the globals that importing it changed. */
async function importAndCompare(specifier) {
  // Node defines many globals on first use, so they are read first.
  const read = () =>
    new Map([
      ...Object.getOwnPropertyNames(globalThis).map((name) => [name, globalThis[name]]),
      ...Object.entries(Buffer).map(([name, value]) => [`Buffer.${name}`, value]),
    ]);
  read();
  const before = read();
  const names = Object.keys(await import(specifier));
  const after = read();
  const all = new Set([...before.keys(), ...after.keys()]);
  return { names, changed: [...all].filter((name) => !Object.is(before.get(name), after.get(name))) };
}

for (const [situation, prelude] of Object.entries(PRELUDES)) {
  test(`every entry imports ${situation}, and changes no global but Lit's own`, async ({ project }) => {
    const { exports } = JSON.parse(readFileSync(installed(project, 'package.json'), 'utf8'));
    const found = {};
    // A process for each, so that none leans on what another has set up.
    for (const entry of Object.keys(exports).filter((name) => !name.endsWith('.json'))) {
      const code = `${prelude}
        console.log(JSON.stringify(await (${importAndCompare})('history-terminal${entry.slice(1)}')));`;
      const output = await run(project, process.execPath, '--input-type=module', '--eval', code);
      const { names, changed } = JSON.parse(output);
      expect(
        changed.filter((name) => !LIT_GLOBAL.test(name)),
        entry,
      ).toEqual([]);
      found[entry] = names;
    }
    expect(found).toEqual(EXPORTS);
  });
}

test('the entries share their classes', async ({ project }) => {
  const code = `
    import * as main from 'history-terminal';
    import { HistoryTerminal } from 'history-terminal/element';
    import { History, MemoryHistoryStore } from 'history-terminal/history';
    import { ReplAddon } from 'history-terminal/xterm';
    console.log(
      main.HistoryTerminal === HistoryTerminal,
      main.MemoryHistoryStore === MemoryHistoryStore,
      new ReplAddon().history instanceof History,
    );`;
  expect(await run(project, process.execPath, '--input-type=module', '--eval', code)).toMatch(
    /true.*true.*true/,
  );
});
