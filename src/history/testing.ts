import { readFileSync } from 'node:fs';
import { History } from './history.js';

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

/** The recorded cases in which the reference is wrong, with what it should have given at that line. */
const KNOWN_DIFFERENCES = [
  {
    file: 'expand-bash',
    lines: ['!!:Gs/main//'],
    reason: 'The manual says that :G applies to each word. bash passes over one after a deletion.',
    want: { 0: { text: 'cc .c -o  2>&1 | less' } },
  },
  {
    file: 'transcripts-bash',
    lines: [
      'echo two',
      'echo first',
      'echo second',
      'echo third',
      "history -p '!!:0' '!$'",
      "fc -s first=1st 'echo f'",
      '!nope',
      'fc -s echo',
      "fc -s first=1st 'echo f'",
      'fc -ln -3 -2',
      '^e^e',
      'history',
    ],
    reason: 'When fc -s was itself not recorded, bash deletes the entry before it in its place.',
    want: {
      9: '\t echo 1st\n\t echo 1st\n',
      11: '    1  echo first\n    2  echo second\n    3  echo 1st\n    4  echo 1st\n    5  echo 1st\n    6  echo 1st\n    7  history\n',
    },
  },
];

/** The cases of a file, with its known differences put right. */
export function correctedCases(name) {
  const cases = readCases(name);
  for (const { lines, want } of KNOWN_DIFFERENCES.filter(({ file }) => file === name)) {
    Object.assign(cases.find((found) => String(found.lines) === String(lines)).want, want);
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
