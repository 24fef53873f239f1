import { readFileSync } from 'node:fs';
import fc from 'fast-check';

const [UPPER, LOWER, DIGITS] = ['ABCDEFGHIJKLMNOPQRSTUVWXYZ', 'abcdefghijklmnopqrstuvwxyz', '0123456789'];
const ALPHABETS = {
  alnum: UPPER + LOWER + DIGITS,
  hex: `${DIGITS}abcdef`,
  HEX: `${DIGITS}ABCDEF`,
  upper: UPPER + DIGITS,
  lower: LOWER + DIGITS,
  letters: UPPER + LOWER,
  digits: DIGITS,
  base64: `${UPPER}${LOWER}${DIGITS}+/`,
  base64url: `${UPPER}${LOWER}${DIGITS}_-`,
};

/** Fills in `«hex:32»` and the like, so that no file of the project holds what looks like a real token. */
export function filledIn(template, seed = 1) {
  return template
    .replaceAll('«uuid»', '«hex:8»-«hex:4»-«hex:4»-«hex:4»-«hex:12»')
    .replace(/«(\w+):(\d+)»/g, (_, name, length, index) => {
      const character = fc.noBias(fc.constantFrom(...ALPHABETS[name]));
      return fc.sample(character, { seed: seed * 1000 + index, numRuns: Number(length) }).join('');
    });
}

export function labelledLines(path) {
  const text = readFileSync(new URL(`../../e2e/fixtures/secrets/${path}.jsonl`, import.meta.url), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((row, index) => filledIn(JSON.parse(row), index + 1));
}
