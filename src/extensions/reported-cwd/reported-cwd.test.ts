import { expect, test } from 'vitest';
import { rig } from '../../addon/testing.js';

const report = (address) => `\x1b]7;${address}\x07`;

test.each([
  ['file://host/home/me', '/home/me'],
  ['file:///a%20b/%E6%97%A5', '/a b/日'],
  ['file://host/', '/'],
  ['file://host/c# 100%?', '/c# 100%?'],
  ['file://pc/C:/Users/me', 'C:/Users/me'],
  ['https://example.test/a', '/before'],
  ['file://host', '/before'],
  ['', '/before'],
])('OSC 7 with %j gives %j', async (address, cwd) => {
  const { addon } = rig();
  addon.cwd = '/before';
  await addon.write(report(address));
  expect(addon.cwd).toBe(cwd);
});

test('a result has the folder that the line before has reported, and only a change is an event', async () => {
  const { addon } = rig({ backend: (line) => report(`file://${line}`) });
  const folders = [];
  addon.addEventListener('ht-cwd', ({ detail }) => folders.push(detail.cwd));
  const results = await Promise.all(['/a', '/a', '/b'].map((line) => addon.run(line)));
  expect(results.map(({ cwd }) => cwd)).toEqual([undefined, '/a', '/a']);
  expect(results.every(({ duration }) => Number.isInteger(duration))).toBe(true);
  expect([folders, addon.connection]).toEqual([['/a', '/b'], null]);
});

test('a folder must be a path or null', () => {
  expect(() => (rig().addon.cwd = 7)).toThrow("cwd must be a folder's path, or null");
});
