import { expect, test } from 'vitest';
import { historyOf } from '../testing.js';
import { expandAtPrompt } from './prompt-expansion.js';

const expanded = (line) =>
  expandAtPrompt(historyOf(['ls']), line, { expansion: 'bash', histchars: '!^#' }).text;

test.each(['echo $((1<<n))', '(( (1) << n ))', 'echo $[a[0]<<n]', 'echo ${a[1<<n]}', 'echo $((1\n<<n))'])(
  '%j starts no here-document',
  (code) => {
    expect(expanded(`${code}\n!!`)).toBe(`${code}\nls`);
  },
);

test.each(['cat $((1<<n)) <<E', '((a); cat <<E', 'cat ${x:-(} <<E', 'cat ${x:- #} <<E'])(
  '%j starts one',
  (code) => {
    expect(expanded(`${code}\n!!\nE\n!!`)).toBe(`${code}\n!!\nE\nls`);
  },
);

test.each([
  `git commit -m "$(cat <<'E'\nmsg\nE\n)"`,
  'echo "$(a\n)"',
  'echo "`a\n`"',
  'echo "${a:-x\n}"',
  'echo "$((1+\n2))"',
  'echo "$(b "$(a\n)")"',
  `echo "$(b 'a\n')"`,
])('after %j, quotes and comments are what they are in one row', (code) => {
  expect(expanded(`${code} '!!' "!!" !! # !!`)).toBe(`${code} '!!' "ls" ls # !!`);
});
