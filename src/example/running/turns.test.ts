import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { takeTurn } from './turns.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

test('a terminal does not keep the results of its examples', async () => {
  const terminal = {};
  const run = () => takeTurn(terminal, new AbortController(), async () => [{ output: 'long' }]);
  const results = await run().then((value) => new WeakRef(value));
  await new Promise(setImmediate);
  collectGarbage();
  expect(results.deref()).toBeUndefined();
  expect(await run()).toHaveLength(1);
});
