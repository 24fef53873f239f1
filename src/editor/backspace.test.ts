import { describe, expect, test } from 'vitest';
import { Driver, edited } from './testing.js';

const keys = String.raw;

describe.each([
  ['a Thai vowel', 'ซ้ำ', 'ซ้'],
  ['a Thai tone mark', 'ซ้', 'ซ'],
  ['a Thai sign typed after a space', ' \u0e49', ' '],
  ['a Devanagari vowel sign', 'कि', 'क'],
  ['the last letter of a conjunct', 'क्ष', 'क्'],
  ['a joiner', 'क्\u200d', 'क्'],
  ['an Arabic vowel', 'بَّ', 'بَّ'.slice(0, 2)],
  ['a Hebrew point', 'ב\u05bc\u05b8', 'ב\u05bc'],
  ['a sign beyond the BMP', '\u{11013}\u{11038}', '\u{11013}'],
  ['a letter with its accent', 'e\u0301', ''],
  ['a syllable of Hangul jamo', '\u1112\u1161\u11ab', ''],
  ['a voiced kana', 'か\u3099', ''],
  ['a keycap', '1\ufe0f\u20e3', ''],
  ['a symbol with its variation selector', '❤\ufe0f', ''],
  ['an ideograph with its variation selector', '葛\u{e0100}', ''],
  ['an emoji with its skin tone', '👍🏽', ''],
  ['a family', '👨‍👩‍👧', ''],
  ['a flag', '🇩🇪🇫🇷', '🇩🇪'],
  ['a flag of tags', '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}', ''],
])('Backspace deletes %s', (_, typed, left) => {
  test('in the line', () => {
    for (const options of [{ keymap: 'getline' }, { keymap: 'vi' }, { masked: true }]) {
      expect(edited(`x${typed}‸y`, keys`\d`, options)).toBe(`x${left}‸y`);
    }
  });

  test("in a search's text", () => {
    expect(new Driver().type(keys`\C-rx${typed}\d`).view.prompt).toContain(`\`x${left}'`);
    expect(new Driver().type(keys`\epx${typed}\d`).view.text).toBe(`x${left}`);
  });
});

test.each([
  ['Delete takes the grapheme', 'emacs', '‸ซ้ำ', keys`\C-d`, '‸'],
  ['an argument counts signs', 'emacs', 'ซ้ำ‸', keys`\e2\d`, 'ซ‸'],
  ['overwriting leaves no space for a sign', 'emacs', 'ซ้‸x', keys`\e[2~\d`, 'ซ‸x'],
  ["vi's R restores nothing for a sign", 'vi', '‸abc', keys`⎋Rซ้\d`, 'ซ‸bc'],
  ['and the character for its base', 'vi', '‸abc', keys`⎋Rซ้\d\d`, '‸abc'],
])('%s', (_, keymap, before, pressed, after) => {
  expect(edited(before, pressed, { keymap })).toBe(after);
});
