import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith } from '../testing.js';
import { KnownFailures } from './known-failures.js';

const fileWith = (text) => join(folderWith({ 'known.txt': text }), 'known.txt');
const failure = (command, heading = 'Sums') => ({ page: 'a.html', heading, command });
const compare = (path, failures) => new KnownFailures(path, false).compare(failures, () => true);

function update(path, failures, isChecked = () => true) {
  const known = new KnownFailures(path, true);
  known.update(known.compare(failures, isChecked));
}

it('knows each failure that it has written, and one that differs only at its end is new', () => {
  const long = 'x'.repeat(200);
  const failures = [failure('a | b'), failure('for x in y:\n\tpass', ''), failure(`${long}1`)];
  const path = join(folderWith({}), 'new.txt');
  update(path, failures);
  expect(compare(path, [...failures, failure(`${long}2`)])).toEqual({
    unknown: [failure(`${long}2`)],
    passing: [],
  });
});

it('survives a new section number, and the way that an editor saves it', () => {
  const path = fileWith('\ufeff# Old ones\r\n\r\n  a.html  |\tSums | 1 + 1 \r\n');
  expect(compare(path, [failure('1 + 1', '4.10. Sums')])).toEqual({ unknown: [], passing: [] });
});

it('lets a line stand for one failure under one heading', () => {
  const failures = [failure('x', 'Other'), failure('x'), failure('x')];
  expect(compare(fileWith('a.html | Sums | x'), failures).unknown).toEqual([
    failure('x', 'Other'),
    failure('x'),
  ]);
});

it('keeps comments and the lines of other pages in an update', () => {
  const path = fileWith('# Slow\na.html | Sums | 1\na.html | Sums | 2\n\nb.html | Sums | 1\n');
  update(path, [failure('2'), failure('3')], (page) => page === 'a.html');
  expect(readFileSync(path, 'utf8')).toBe(
    '# Slow\na.html | Sums | 2\na.html | Sums | 3\n\nb.html | Sums | 1\n',
  );
});

it('refuses a file of another kind, even for an update', () => {
  expect(() => new KnownFailures(fileWith('# Title\nSome prose.\n'), true)).toThrow(
    'known.txt:2: a line must be',
  );
});
