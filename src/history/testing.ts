import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { History } from './history.js';
import { shellSyntax } from './shell/prompt-expansion.js';

await shellSyntax.load();

const FIXTURES = new URL('../../e2e/fixtures/', import.meta.url);

/** The bytes of a file under `e2e/fixtures`. */
export function readFixture(path) {
  return readFileSync(new URL(path, FIXTURES));
}

/** The recorded cases of one conformance file. */
export function readCases(name) {
  const lines = readFixture(`conformance/${name}.jsonl`).toString().split('\n');
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

/** The recorded cases in which the reference is wrong, each with the parts of `want` that it should have given. */
export function knownDifferences(name) {
  const table = JSON.parse(readFixture('known-differences.json').toString());
  return table.filter(({ file }) => file === name).flatMap(({ cases }) => cases);
}

/** The cases of a file, with its known differences put right. Throws at one that no longer differs. */
export function correctedCases(name) {
  const cases = readCases(name);
  for (const { line, input, want } of knownDifferences(name)) {
    const found = cases[line - 1];
    assert.equal(found.keys?.join('') ?? found.lines.join('\n'), input, `${name}:${line} is another case`);
    const corrected = Object.assign(structuredClone(found.want), want);
    assert.notDeepEqual(corrected, found.want, `${name}:${line} is listed, but does not differ`);
    found.want = corrected;
  }
  return cases;
}

export function historyOf(lines, options = {}) {
  const history = new History(options);
  for (const line of lines) history.add(line);
  return history;
}

export const linesOf = (entries) => Array.from(entries, (entry) => entry.line);

const directionOf = (sign) => (sign < 0 ? 'backward' : 'forward');

/** GNU's functions and variables, as calls of a `History`. */
const GNU_CALLS = {
  add_history: (history, line) => history.add(line),
  remove_history: (history, offset) => history.remove(offset),
  replace_history_entry: (history, offset, line) => history.replace(offset, line),
  clear_history: (history) => history.clear(),
  stifle_history: (history, max) => history.stifle(max),
  history_is_stifled: (history) => history.isStifled,
  history_base: (history) => history.base,
  history_length: (history) => history.length,
  history_get: (history, number) => history.get(number),
  using_history: (history) => history.resetPosition(),
  where_history: (history) => history.position,
  history_set_pos: (history, offset) => history.setPosition(offset),
  current_history: (history) => history.current(),
  previous_history: (history) => history.previous(),
  next_history: (history) => history.next(),
  history_search: (history, text, sign) => history.search(text, directionOf(sign)),
  history_search_prefix: (history, text, sign) => history.searchPrefix(text, directionOf(sign)),
  history_search_pos: (history, text, sign, offset) => history.searchFrom(text, directionOf(sign), offset),
};

/** Makes a call by its C name, and returns the result as the recorded cases spell it. */
export function callAsGnu(history, [name, ...args]) {
  const result = GNU_CALLS[name](history, ...args);
  return typeof result === 'boolean' ? Number(result) : (result?.line ?? result ?? null);
}
