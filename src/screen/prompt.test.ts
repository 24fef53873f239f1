import { expect, test } from 'vitest';
import { parsePrompt, wrapCells } from './prompt.js';
import { measure, RED, textOf, textsOf } from './testing.js';

const parse = (prompt) => parsePrompt(prompt, measure);
const stylesOf = (prompt) => parse(prompt).lines.flatMap((cells) => cells.map((cell) => cell.style));

test.each([
  ['an empty prompt has one line', '', ['']],
  ['line breaks split a prompt', 'a\r\nb\n', ['a', 'b', '']],
  ['a tab reaches the next stop', '漢\t$', ['漢      $']],
  ['sequences that move the cursor are dropped', 'a\x1b[2A\x1b7\bb', ['ab']],
  ["readline's markers for invisible text are dropped", `\x01${RED}\x02$`, ['$']],
])('%s', (_, prompt, lines) => {
  expect(parse(prompt).lines.map(textOf)).toEqual(lines);
});

test('styles add up across lines until a reset', () => {
  expect(stylesOf(`a${RED}b\n\x1b[1mc\x1b[0md`)).toEqual(['', RED, `${RED}\x1b[1m`, '']);
});

test.each(['\x07', '\x1b\\'])('a link that ends in %j outlasts a reset of the colour', (end) => {
  const link = `\x1b]8;;https://example.com${end}`;
  expect(stylesOf(`${link}${RED}a\x1b[mb\x1b]8;;${end}c`)).toEqual([link + RED, link, '']);
});

test('a window title and a bell are kept apart from the cells', () => {
  const { lines, signals } = parse('\x1b]0;title\x07$ \x07');
  expect(lines.map(textOf)).toEqual(['$ ']);
  expect(signals).toBe('\x1b]0;title\x07\x07');
});

test('wrapping moves a wide character whole to the next row', () => {
  const rows = wrapCells(parse('abc漢def').lines[0], 4);
  expect(textsOf(rows)).toEqual(['abc', '漢de', 'f']);
  expect(rows.map((row) => row.wrapped)).toEqual([false, true, true]);
});

test('an empty line wraps to one row', () => {
  expect(wrapCells([], 4)).toEqual([{ cells: [], wrapped: false }]);
});
