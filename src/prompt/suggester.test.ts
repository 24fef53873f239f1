import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KEY, rig } from '../addon/testing.js';
import { identified } from '../history/entry.js';
import { EntryList } from '../history/list/entry-list.js';
import { suggesterFor } from './suggester.js';

test('the suggestion follows the folder, and avoids what failed', async () => {
  const { addon, type, screen } = rig({
    backend: (line, io) => void (io.exitCode = Number(line.endsWith('?'))),
  });
  for (const [cwd, line] of [
    ['/a', 'make a'],
    ['/b', 'make b'],
    ['/a', 'make ?'],
  ]) {
    addon.cwd = cwd;
    await addon.run(line);
  }
  await type('ma');
  expect(screen()).toMatch(/\$ make a$/);
  addon.cwd = '/c';
  await type();
  expect(screen()).toMatch(/\$ make b$/);
  await type('ke ?', KEY.backspace, KEY.end);
  expect(addon.line.text).toBe('make b');
});

test('whatever was asked before, it gives the newest line of the best kind', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 's'), minLength: 1, maxLength: 3 });
  const entry = fc.record({
    line: text,
    cwd: fc.constantFrom(undefined, '/a', '/b'),
    exitCode: fc.constantFrom(undefined, 0, 1),
  });
  const questions = fc.array(fc.tuple(text, fc.constantFrom(null, '/a', '/a', '/b')), { size: 'medium' });
  const isSecret = (line) => line.endsWith('s');
  fc.assert(
    fc.property(fc.array(entry, { size: 'medium' }), questions, (entries, asked) => {
      const list = new EntryList();
      list.prepend(entries.slice(0, 20).map(identified));
      list.adopt(entries.slice(20).map(identified));
      const suggest = suggesterFor(list, isSecret);
      for (const [start, here] of asked) {
        const matches = entries.filter(({ line }) => line.startsWith(start) && !isSecret(line));
        const best =
          matches.findLast(({ cwd, exitCode }) => cwd === here && exitCode === 0) ??
          matches.findLast(({ exitCode }) => exitCode !== 1) ??
          matches.at(-1);
        expect(suggest(start, here)).toBe(best?.line);
      }
    }),
  );
});
