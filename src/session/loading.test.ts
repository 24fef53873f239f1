/** Keys and lines that need code which is still on its way. */
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ctrl, KEY, pasted, rig, until } from '../addon/testing.js';
import { loadAll } from '../common/on-demand.js';
import { newNetwork, unloadAll } from '../common/testing.js';
import { historyOf, linesOf } from '../history/testing.js';

const complete = (_text, cursor) => ({ from: cursor, items: ['alpha', 'beta'] });
const newRig = (settings) =>
  rig({ history: historyOf(['cat one', 'echo two', 'ls']), complete, ...settings });

test('the same keys run the same lines, whenever their code arrives', async () => {
  async function outcomeOf(keys, settings) {
    const { terminal, addon, lines, errors } = newRig(settings);
    for (const key of [...keys, ctrl('g'), ctrl('g'), '\r', '\r']) terminal.input(key);
    await addon.run('end');
    const { line } = addon;
    terminal.dispose();
    return { lines, line, errors };
  }
  const key = fc.constantFrom(
    ...'ceo x0bD\r\t\x1b',
    ...[ctrl('r'), ctrl('o'), KEY.f1, KEY.f7, KEY.up, KEY.down, KEY.pageUp, KEY.shiftLeft, KEY.backspace],
    ...['\x18(', '\x18)', '\x18e', '\x1b\x02', '\x1b\n', '\rfc -s\r'],
  );
  const settings = fc.record({
    keymap: fc.constantFrom('getline', 'emacs', 'vi'),
    inputrc: fc.constantFrom('', '"\\C-o": "a\\C-rcat\\C-e"\n"x": backward-char'),
  });
  const delays = fc.array(fc.nat(6), { minLength: 1 });
  const property = fc.asyncProperty(
    fc.array(key, { size: 'medium' }),
    settings,
    delays,
    async (keys, chosen, tasks) => {
      let count = 0;
      await unloadAll(async () => {
        for (let left = tasks[count++ % tasks.length]; left >= 0; left--) await new Promise(setImmediate);
      });
      const late = await outcomeOf(keys, chosen);
      await loadAll();
      expect(late).toEqual(await outcomeOf(keys, chosen));
      vi.restoreAllMocks();
    },
  );
  await fc.assert(property, { seed: 25, numRuns: 120 });
});

test('typing, editing, recall, expansion and Enter need none of it', async () => {
  await newNetwork();
  const { type, lines } = newRig();
  await type('ecxo', KEY.left, KEY.backspace, 'h\r', KEY.up, KEY.up, ' !!\r');
  expect(lines).toEqual(['echo', 'ls echo']);
});

test('a key waits for its code, with the keys and lines behind it, and Ctrl+C ends the wait', async () => {
  const network = await newNetwork();
  const { type, addon, lines, screen } = newRig();
  await type('a', ctrl('r'), 'b\r');
  expect([addon.waitsFor, lines]).toEqual([null, []]);
  await type(ctrl('c'), ctrl('r'), 'cat\r');
  const after = addon.run('after');
  network.set('up');
  await after;
  expect([lines, screen()]).toEqual([['cat one', 'after'], expect.stringContaining('$ ab')]);
});

test('if the code fails to load, the keys behind become text and run nothing, and the key tries again', async () => {
  const network = await newNetwork();
  const { type, addon, lines, screen, errors } = newRig();
  await type('a ', ctrl('r'), 'rm\rnext\r');
  network.set('down');
  await until(() => expect(screen()).toContain('cannot load the search'));
  expect([addon.line.text, lines, errors.length]).toEqual(['a rm', [], 1]);
  expect(screen()).toMatch(/^next$/m);
  network.set('up');
  await type(ctrl('r'), 'cat\r');
  await until(() => expect(lines).toEqual(['cat one']));
});

test('after a key has failed, the first Enter only warns', async () => {
  const network = await newNetwork();
  const { type, addon, lines, errors } = newRig();
  network.set('down');
  await type('a', ctrl('r'));
  await until(() => expect(errors).toHaveLength(1));
  await type('b\r');
  expect([lines, addon.line.text]).toEqual([[], 'ab']);
  await type('\r');
  expect([lines, addon.line.text]).toEqual([['ab'], '']);
});

test('without the reader of an inputrc, typed text is kept and no line runs', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  const network = await newNetwork('down');
  const { type, addon, lines, errors } = newRig({ inputrc: '"x": "y"\nnonsense' });
  for (const key of 'ab\r') await type(key);
  expect([addon.line.text, lines]).toEqual(['ab', []]);
  network.set('up');
  await type('x\r');
  await until(() => expect(lines).toEqual(['aby']));
  expect(errors.at(-1).message).toMatch(/^inputrc line 2/);
});

test('an unknown command is refused at once, and one that has yet to load is not', async () => {
  await newNetwork();
  const { addon } = newRig();
  expect(() => (addon.bindings = { '\\C-t': 'vi-nothing' })).toThrow('is no command');
  addon.bindings = { '\\C-t': 'vi-match' };
});

test('a built-in that fails to load is a failed line, and one that was interrupted meanwhile does nothing', async () => {
  const network = await newNetwork('down');
  const { type, addon, lines } = newRig();
  expect(await addon.run('history -c')).toMatchObject({
    exitCode: 1,
    error: expect.stringContaining('cannot load'),
  });
  network.set('held');
  await type('history -c\r');
  await type(ctrl('c'));
  network.set('up');
  await addon.run('history 0');
  expect([lines, linesOf(addon.history).slice(0, 3)]).toEqual([[], ['cat one', 'echo two', 'ls']]);
});

test.each([{}, { isComplete: () => true }])(
  "a text of several rows waits for the shell's grammar, with %o",
  async (settings) => {
    const network = await newNetwork();
    const { type, addon, lines, errors } = newRig({ historyMultiline: 'cmdhist', ...settings });
    await type(pasted("echo 'a\n!!'\n!!"), '\r');
    expect(lines).toEqual([]);
    network.set('up');
    await until(() => expect(lines).toEqual(["echo 'a\n!!'\nls"]));
    expect([linesOf(addon.history).at(-1), errors]).toEqual(["echo 'a\n!!'; ls", []]);
  },
);
