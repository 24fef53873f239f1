import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { identified } from '../entry.js';
import { EntryList } from '../list/entry-list.js';
import { lettersIn } from '../list/letter-set.js';
import { linesOf } from '../testing.js';
import { Query } from './query.js';
import { Ranker } from './ranker.js';
import { NO_MATCH } from './score.js';

function listOf(entries) {
  const list = new EntryList();
  list.adopt(entries.map(identified));
  return list;
}

function rankedIn(list, query, limit) {
  const ranker = new Ranker(new Query(query), limit, list, new EntryList());
  while (ranker.step(100));
  return linesOf(ranker.best);
}

/** The lines are given newest first, as fzf gets them. */
function ranked(query, lines, limit = 10_000) {
  return rankedIn(listOf(lines.toReversed().map((line) => ({ line }))), query, limit);
}

const LINES = ['git commit -m fix', 'digit suffix', 'git fix', 'Git Fix', 'café au_lait', 'ls', 'ls'];

test.each([
  ['git fix', ['git commit -m fix', 'git fix', 'Git Fix', 'digit suffix']],
  ['Git', ['Git Fix']],
  ["'it\\ f", ['git fix', 'Git Fix']],
  ["'lait'", ['café au_lait']],
  ['^git !commit', ['git fix', 'Git Fix']],
  ['^ls$ | lait$', ['café au_lait', 'ls']],
  ['cafe', ['café au_lait']],
  ['fíx', []],
  ['!i', ['ls']],
  ['', LINES.slice(0, -1)],
])('%j finds %j', (query, found) => {
  expect(ranked(query, LINES)).toEqual(found);
});

test.each([
  ['gf', 'a big git fix', 'a big [g]it [f]ix'],
  ['fix git', 'git prefix fix', '[g][i][t] prefix [f][i][x]'],
  ['😀b !x', '🙂 😀 b', '🙂 [😀] [b]'],
])('%j marks %j as %j', (query, line, marked) => {
  const mark = (text, { from, to }) => `${text.slice(0, from)}[${text.slice(from, to)}]${text.slice(to)}`;
  expect(new Query(query).matchesIn(line).reduceRight(mark, line)).toBe(marked);
});

test("other tabs' lines come in by their times, and a line's newest entry stands for it", () => {
  const entries = (...pairs) => listOf(pairs.map(([line, time]) => ({ line, time })));
  const ranker = new Ranker(new Query(''), 9, entries(['a', 1], ['c', 3]), entries(['b', 2], ['a', 4]));
  ranker.step(100);
  expect(ranker.best.map(({ line, time }) => line + time)).toEqual(['a4', 'c3', 'b2']);
});

const word = fc.constantFrom(...'git gi it a ab aB Ab abc b cb c1 12 é Éa ß 漢 😀 x'.split(' '));
const lineOf = (size) =>
  fc
    .array(fc.tuple(word, fc.constantFrom('', '', ' ', ' ', '_', '/', '-', '\n', '  ')), {
      minLength: 1,
      maxLength: size,
      size: 'max',
    })
    .map((parts) => parts.flat().join(''));
const term = fc
  .tuple(
    fc.constantFrom('', '', '', '', '', "'", '^', '!', '!^', "!'", '| '),
    fc.string({ unit: fc.constantFrom(...'aaabbbccgitAB1e_/é😀', '\\ '), maxLength: 4 }),
    fc.constantFrom('', '', '', '', '', '$', "'"),
  )
  .map((parts) => parts.join(''));
const query = fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => terms.join(' '));
const SEED = 7;
const lines = [
  ...new Set([...fc.sample(lineOf(10), { seed: SEED, numRuns: 400 }), `a${'x'.repeat(60_000)}a b c`]),
];

test('a limit keeps the start of the order', () => {
  const property = fc.property(query, (text) => {
    expect(ranked(text, [...lines, ...lines], 7)).toEqual(ranked(text, lines).slice(0, 7));
  });
  fc.assert(property, { seed: SEED, numRuns: 50 });
});

test('the index of letters changes no order, also after entries are removed', () => {
  const entries = Array.from({ length: 9000 }, (_, index) => ({ line: `${lines[index % 400]} ${index}` }));
  const [plain, indexed] = [listOf(entries), listOf(entries)];
  while (indexed.indexOneBlock());
  for (const list of [plain, indexed]) list.remove(4000, 150);
  const property = fc.property(query, (text) => {
    expect(rankedIn(indexed, text, 500)).toEqual(rankedIn(plain, text, 500));
  });
  fc.assert(property, { seed: SEED, numRuns: 30 });
});

test('no line scores more than the top score', () => {
  const property = fc.property(query, (text) => {
    const parsed = new Query(text);
    expect(Math.max(...lines.map((line) => parsed.score(line)))).toBeLessThanOrEqual(parsed.topScore);
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});

test('every line that matches passes the filter', () => {
  const property = fc.property(query, (text) => {
    const parsed = new Query(text);
    const { letters, test } = parsed.filter;
    const passes = (line) => (lettersIn(line) & letters) === letters && test(`#${line}#`, 1, line.length + 1);
    expect(lines.filter((line) => parsed.score(line) !== NO_MATCH && !passes(line))).toEqual([]);
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
});

test('an indexed list skips the lines that lack a letter or have them out of order, a block at a time', () => {
  const start = ['ZIP 1', 'unzip', 'éé', 'pz 1'];
  const list = listOf([...start, ...Array(9000).fill('pip 1')].map((line) => ({ line })));
  while (list.indexOneBlock());
  const { filter } = new Query('zp 1 !q a | b');
  expect([8000, 4095, 1].map((from) => list.skipFailing(filter, from))).toEqual([4095, 2, 0]);
});

test('ranking ends once every place is taken by a top score', () => {
  const list = listOf(Array.from({ length: 100 }, (_, index) => ({ line: `git ${index}` })));
  const ranker = new Ranker(new Query('git'), 3, list, new EntryList());
  const steps = Array.from({ length: 4 }, () => ranker.step(1));
  expect(steps).toEqual([true, true, true, false]);
  expect(linesOf(ranker.best)).toEqual(['git 99', 'git 98', 'git 97']);
});

const [major, minor] = (spawnSync('fzf', ['--version'], { encoding: 'utf8' }).stdout ?? '')
  .split('.')
  .map((part) => parseInt(part));
const hasFzf = major > 0 || minor >= 73;
if (!hasFzf)
  console.warn('Skipped unless in CI: the comparison with fzf needs version 0.73 or later on the path.');

describe.skipIf(!hasFzf && !process.env.CI)('against real fzf', () => {
  test('random queries give the same lines in the same order', () => {
    const property = fc.property(query, (text) => {
      const options = { input: lines.join('\0'), encoding: 'utf8', env: { PATH: process.env.PATH } };
      const { stdout } = spawnSync(
        'fzf',
        ['--scheme=history', '--read0', '--print0', `--filter=${text}`],
        options,
      );
      expect(ranked(text, lines)).toEqual(stdout.split('\0').slice(0, -1));
    });
    fc.assert(property, { seed: SEED, numRuns: 200 });
  });
});
