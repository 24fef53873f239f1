import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bashExpansion } from '../shell/bash-expansion.js';
import { LINE_TOO_LONG, MAX_LINE_LENGTH } from '../limits.js';
import { expandAtPrompt } from '../shell/prompt-expansion.js';
import { historyOf } from '../testing.js';

const BASH = { expansion: 'bash', histchars: '!^#' };

describe('docs/expansion.md', () => {
  const page = readFileSync(new URL('../../../docs/expansion.md', import.meta.url), 'utf8');
  const entries = Array.from(page.matchAll(/^ {4}\d {2}(.*)/gm), ([, line]) => line);
  const examples = Array.from(page.matchAll(/\| `([^`]+)` +\| `([^`]+)` +\|$/gm), ([, typed, result]) => [
    typed,
    result,
  ]);

  test('has an example in every row of its tables of examples', () => {
    const tables = page.split('\n\n').filter((block) => /\| Example +\| Result +\|/.test(block));
    expect(examples.length).toBeGreaterThan(40);
    expect(examples).toHaveLength(tables.flatMap((table) => table.split('\n').slice(2)).length);
  });

  test.each(examples)('%s gives %s', (typed, result) => {
    expect(expandAtPrompt(historyOf(entries), typed, BASH).text).toBe(result);
  });
});

test.each([
  ['echo $! $!$! !!', 'echo $! $!$! ls a'],
  ['echo !$!$ !!:$!!', 'echo aa als a'],
  ['ls [!x] ${!y} !(z) !$', 'ls [!x] ${!y} !(z) a'],
  ["echo '\n!!\n' !$", "echo '\n!!\n' a"],
  ['x # !!\n!!', 'x # !!\nls a'],
  ['cat <<E\n!!\nE\n!!', 'cat <<E\n!!\nE\nls a'],
])("by bash's rules %j gives %j", (typed, text) => {
  expect(expandAtPrompt(historyOf(['ls a']), typed, BASH)).toEqual({ status: 'expanded', text });
});

// As bash 5.2 does.
test.each([
  'echo "$(echo "hi!")"',
  'echo "$(echo "$(echo "hi!")")"',
  'echo "$(echo "hi!"; echo "ho!")"',
  'echo "$(echo "a") hi!"',
  'echo "`echo "hi!"`"',
  'echo "`echo \'!!\'`"',
  'echo "${a[$(echo "hi!")]}"',
  'echo "$(\necho "hi!"\n)"',
])('%j is left alone, also after a reference', (typed) => {
  const history = historyOf(['ls a']);
  expect(expandAtPrompt(history, typed, BASH)).toEqual({ status: 'unchanged', text: typed });
  expect(expandAtPrompt(history, `!!; ${typed}`, BASH).text).toBe(`ls a; ${typed}`);
});

test.each([
  ['echo "$(echo "!!")"', 'echo "$(echo "ls a")"'],
  ['echo "`echo a` \'!$\'"', 'echo "`echo a` \'a\'"'],
  ['echo "${v:-\'!$\'}"', 'echo "${v:-\'a\'}"'],
])('nested quotes do not protect %j', (typed, text) => {
  expect(expandAtPrompt(historyOf(['ls a']), typed, BASH).text).toBe(text);
});

test.each(['echo one\n', '\necho one\r\n  '])('the entry %j does not split a line at the prompt', (entry) => {
  const history = historyOf([entry]);
  expect(expandAtPrompt(history, 'time !! two', BASH).text).toBe('time echo one two');
  expect(history.expand('!!').text).toBe(entry);
});

describe('a quick preview', () => {
  const names = Array.from({ length: 100 }, (_, n) => `job${n}x`);
  const history = historyOf([...names, 'a '.repeat(200_000), 'ls a']);
  const preview = (typed, quick) => expandAtPrompt(history, typed, BASH, { preview: true, quick });

  test.each([
    ['substitutions', `a${' !#'.repeat(10)} !#:s/a/a/${':g&'.repeat(300)}`],
    ['quoting', '!-2:x'],
    ['words', '!-2:$'],
    ['searches', names.map((name) => `!?${name}?`).join(' ')],
  ])('gives up on costly %s, which a full one expands', (_, typed) => {
    expect(preview(typed, true)).toEqual({ status: 'unchanged', text: typed });
    expect(preview(typed, false).status).toBe('expanded');
  });

  test.each(['sudo !! !job1:0 !?b7?:gs/j/J/', '!none', `x${' !#'.repeat(40)}`])(
    'agrees about %s',
    (typed) => {
      expect(preview(typed, true)).toEqual(preview(typed, false));
    },
  );
});

test('a preview is not remembered', () => {
  const history = historyOf(['ls a']);
  expandAtPrompt(history, '^a^b', BASH, { preview: true });
  expect(expandAtPrompt(history, '!!:&', BASH).text).toBe(':&: no previous substitution');
});

describe('limits', () => {
  const long = 'a'.repeat(MAX_LINE_LENGTH / 2);

  test.each([
    ['doubling', `x${' !#'.repeat(40)}`],
    ['repeating', '!! !!'],
    ['substituting', `!!:gs/a/${'&'.repeat(1000)}/`],
    ['rows', '!!\n!!'],
    ['typing', `!1:0 ${long}${long}`],
  ])('a line grown too long by %s is an error', (_, typed) => {
    expect(expandAtPrompt(historyOf([long]), typed, BASH)).toEqual({ status: 'error', text: LINE_TOO_LONG });
  });

  test('a line of just the limit expands', () => {
    expect(historyOf([long]).expand('!!!!').text).toHaveLength(MAX_LINE_LENGTH);
  });

  test('work that leaves no output is bounded too', () => {
    expect(historyOf([long]).expand(`!!${':s/a/a/'.repeat(1000)}`).text).toContain('limit of 50,000,000');
  });

  test.each(['!#:0 ', '[!', '$!', "'", '"$(', '!?b?% ', '\\'])('%j can fill a long line', (unit) => {
    const { status } = historyOf(['a b'], bashExpansion).expand(`!! ${unit.repeat(100_000)}]`);
    expect(status).toBe('expanded');
  });
});

test('no line makes an expansion throw, and one that is unchanged comes back as it was', () => {
  const unit = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.constantFrom(...'!!!!^:$*%-#?&/\\\'"`()[]{} \n012aghpqrstxG😀', '!!', ':s/', '\ud83d'),
    },
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const text = fc.string({ unit, maxLength: 24 });
  const holds = (entries, lines, options) => {
    const history = historyOf(entries, options);
    for (const line of lines) {
      for (const result of [history.expand(line), expandAtPrompt(history, line, BASH)]) {
        expect(result.text).toEqual(result.status === 'unchanged' ? line : expect.any(String));
      }
    }
  };
  const options = fc.constantFrom({}, bashExpansion, { wordDelimiters: '', noExpandChars: '' });
  fc.assert(fc.property(fc.array(text, { maxLength: 3 }), fc.array(text), options, holds), {
    seed: 1,
    numRuns: 1000,
  });
});
