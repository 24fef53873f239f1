import { expect, test } from 'vitest';
import { joinRows } from './join-rows.js';

test.each([
  ['for f in a b\ndo\necho $f\ndone', 'for f in a b; do echo $f; done'],
  ['for f\nin a\ndo :\ndone', 'for f in a; do :; done'],
  ['if true\nthen a\nelse\nb\nfi', 'if true; then a; else b; fi'],
  ['a |\nb &&\n\nc', 'a | b && c'],
  ['f()\n{\na\n}', 'f() { a; }'],
  ['case a in\na)\nx\n;;\nb) y ;;\nesac', 'case a in a) x; ;; b) y ;; esac'],
  ['x=(a\nb)', 'x=(a b)'],
  ['echo do\nb', 'echo do; b'],
  ['echo a \\\nb', 'echo a b'],
])('%j becomes %j', (rows, joined) => {
  expect(joinRows(rows)).toBe(joined);
});

test.each(['echo "a\n\nb"', 'cat <<E\na\nE\nb', 'a # comment\nb'])('%j needs its line breaks', (rows) => {
  expect(joinRows(rows)).toBe(rows);
});
