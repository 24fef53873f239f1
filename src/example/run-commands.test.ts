import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { runCommands } from './run-commands.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('a terminal does not keep the results of its examples', async () => {
  const terminal = { run: async (line) => ({ line, output: 'long', exitCode: 0 }) };
  const run = () => runCommands(terminal, [{ line: 'a' }], new AbortController().signal);
  const results = await run().then((value) => new WeakRef(value));
  await new Promise(setImmediate);
  collectGarbage();
  expect(results.deref()).toBeUndefined();
  expect(await run()).toHaveLength(1);
});
