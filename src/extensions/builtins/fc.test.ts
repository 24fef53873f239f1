import { expect, test } from 'vitest';
import { shell } from './testing.js';

const LINES = ['ls a', 'cat a a', './run'];

test.each([
  ['fc -l 2', '2\t cat a a\n3\t ./run\n'],
  ['fc -l ls cat', '1\t ls a\n2\t cat a a\n'],
  ['fc -l 2 1', '2\t cat a a\n1\t ls a\n'],
  ['fc -lnr -2', '\t ./run\n\t cat a a\n'],
  ['fc -l 3 99', '3\t ./run\n'],
  ['fc -l -0', '4\t fc -l -0\n'],
])('%s lists', async (line, output) => {
  expect((await shell(LINES).run(line)).output).toBe(output);
});

test('-l lists the last sixteen by default', async () => {
  const { output } = await shell(Array(20).fill('x')).run('fc -l');
  expect(output).toMatch(/^5\t x\n(?:.*\n){14}20\t x\n$/);
});

test.each([
  ['fc -s', './run'],
  ['fc -s 1', 'ls a'],
  ['fc -s a=o t=w cat', 'cow o o'],
  ['fc -e - -3', 'ls a'],
])('%s echoes, records and runs %s', async (typed, line) => {
  const { run, lines, recorded, screen } = shell(LINES);
  expect((await run(typed)).line).toBe(line);
  expect([lines, recorded()]).toEqual([[line], [...LINES, line]]);
  expect(screen()).toContain(`$ ${typed}\n${line}`);
});

test.each([
  ['fc', './run'],
  ['fc ./r', './run'],
  ['fc -e vi 1 2', 'ls a\ncat a a'],
  ['fc -r 1 2', 'cat a a\nls a'],
])('%s loads the editor, and Enter runs it', async (typed, text) => {
  const { type, addon, lines, recorded } = shell(LINES);
  await type(typed, '\r');
  expect([addon.line.text, lines]).toEqual([text, []]);
  await type('\r');
  expect([lines, recorded()]).toEqual([[text], [...LINES, text]]);
});

test.each([
  ['fc -x', 2, 'fc: -x: invalid option\nfc: usage: fc [-e ename]'],
  ['fc -l zz', 1, 'fc: no command found'],
  ['fc -s zz', 1, 'fc: no command found'],
  ['fc -s 99', 1, 'fc: no command found'],
  ['fc -s -0', 1, 'fc: no command found'],
])('%s fails with %i', async (line, exitCode, message) => {
  const { run, lines } = shell(LINES);
  expect(await run(line)).toMatchObject({ exitCode, error: expect.stringContaining(message) });
  expect(lines).toEqual([]);
});

test.each(['fc', 'fc -s'])('%s finds nothing in an empty history', async (line) => {
  expect((await shell([]).run(line)).error).toBe('fc: no command found');
});

test('an entry that runs itself is stopped', async () => {
  expect((await shell(['fc -s 1']).run('fc -s 1')).error).toContain('limited to 16 deep');
});

test.each(['fc -s a=aa 1', 'fc 1 2'])('%s refuses to make a line that is too long', async (line) => {
  const long = 'a'.repeat(1_500_000);
  expect((await shell([long, long]).run(line)).error).toContain('limit of 2,000,000');
});

test('the line that -s runs passes ht-line, and can be cancelled there', async () => {
  const { addon, run, lines, recorded } = shell(['show users']);
  const seen = [];
  addon.addEventListener('ht-line', (event) => {
    seen.push(event.detail);
    if (event.detail.line.startsWith('drop')) event.preventDefault();
  });
  await run('fc -s show=drop');
  expect(seen).toEqual([
    { line: 'fc -s show=drop', typed: 'fc -s show=drop' },
    { line: 'drop users', typed: 'fc -s show=drop' },
  ]);
  expect([lines, recorded()]).toEqual([[], ['show users']]);
});
