import { describe, expect, test } from 'vitest';
import { correctedCases, knownDifferences, readCases } from '../history/testing.js';
import { outcomeOf } from './testing.js';

describe.each(['edit-getline', 'edit-emacs', 'edit-vi'])('%s', (file) => {
  test.each(correctedCases(file))('case %$: $group', (recorded) => {
    expect(outcomeOf(recorded)).toEqual(recorded.want);
  });
});

test.each([
  ['edit-getline', 1],
  ['edit-emacs', 2],
  ['edit-vi', 2],
  ['expand-bash', 1],
  ['transcripts-bash', 1],
])('the known differences of %s are at most %i in a hundred', (file, percent) => {
  expect(knownDifferences(file).length).toBeLessThanOrEqual((readCases(file).length * percent) / 100);
});
