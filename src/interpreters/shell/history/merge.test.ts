import { expect, test } from 'vitest';
import { identified } from '../../../history/entry.js';
import { EntryList } from '../../../history/list/entry-list.js';
import { merged } from './merge.js';
import { Mirror } from './mirror.js';

/** The list that a shell with these lines and these stored entries makes. */
async function viewOf(lines, entries) {
  const source = { lines: async (skip, count) => lines.slice(0, lines.length - skip()).slice(-count) };
  const [stored, view] = [new EntryList(), new EntryList()];
  stored.adopt(entries.map(identified));
  const target = { isKnown: () => false, refresh: (entry) => view.refresh(entry) };
  for await (const page of merged(new Mirror(source, Infinity), stored, { loading: false }, target))
    view.prepend(page);
  const ids = [...view.entries()].map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  return [...view.entries()].map((entry) => ({ ...entry, id: undefined }));
}

const run = (line, cwd, exitCode = 0) => ({ line, cwd, exitCode, duration: 5 });
const many = (count) => Array.from({ length: count }, (_, n) => run(`echo ${n % 3000}`, `/${n}`));

test("each of the shell's copies of a line gets its own run, however old", async () => {
  const entries = many(12_000);
  const lines = ['only here', ...entries.map(({ line }) => line)];
  expect(await viewOf(lines, entries)).toEqual([{ line: 'only here' }, ...entries]);
});

test("one of the shell's newest lines gets a run that is far back in the store", async () => {
  const others = many(2500);
  const view = await viewOf(['make', 'ls'], [run('make', '/a', 2), ...others, run('ls', '/b')]);
  expect(view).toEqual([...others, run('make', '/a', 2), run('ls', '/b')]);
});

test('a shell that keeps one copy of a line hides no folder and no success', async () => {
  const runs = [
    run('make', '/a'),
    run('make', '/a'),
    run('make', '/b'),
    run('make', '/b', 1),
    run('make', '/b', 2),
  ];
  expect(await viewOf(['ls', 'make'], runs)).toEqual([runs[1], runs[2], { line: 'ls' }, runs[4]]);
});
