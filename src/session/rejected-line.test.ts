import { expect, test } from 'vitest';
import { KEY, rig } from '../addon/testing.js';
import { History } from '../history/history.js';

const unrecorded = (addon) => addon.run('x', { record: false });
const attach = (addon) => addon.attach(() => 'shown');

function swapBackend(addon) {
  addon.backend = null;
  addon.backend = () => 'new';
}

test.each([
  ['a line that is not recorded', unrecorded],
  ['an attached program', attach],
  ['a time without a backend', swapBackend],
])('Up brings back a rejected line after %s', async (_name, interlude) => {
  const { addon, type } = rig();
  await type('!nope\r');
  await interlude(addon);
  await type(KEY.up);
  expect(addon.line.text).toBe('!nope');
});

test('and after a program that was attached before the line had ended', async () => {
  const { addon, terminal, type } = rig();
  terminal.input('!nope\r');
  await attach(addon);
  await type(KEY.up);
  expect(addon.line.text).toBe('!nope');
});

test.each([
  ['a recorded line', (addon) => addon.run('x'), 'x'],
  ['a new history', (addon) => addon.attach(() => void (addon.history = new History())), ''],
])('%s ends that', async (_name, interlude, recalled) => {
  const { addon, type } = rig();
  await type('!nope\r');
  await interlude(addon);
  await unrecorded(addon);
  await type(KEY.up, KEY.up);
  expect(addon.line.text).toBe(recalled);
});
