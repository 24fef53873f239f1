import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasCommanded } from '../extensions/vi/modes.js';
import { undoSteps, redo } from './changes.js';
import { configure, Driver, keysOf } from './testing.js';

const RUNS = { seed: 1, numRuns: 200 };
const TEXTS = [...'ab (")!^2', '\n', 'ß', '漢', '\u0301', '\u200d', '👍', '🏽', '🇩', '👨‍👩‍👧', '\u0600'];
const history = ['cat e\u0301 "a b"', '👨‍👩‍👧 (b)\n  🇩🇪🇩🇪 a', 'ab'];
const complete = ({ cursor }) => ({ from: cursor, items: ['a👍🏽', 'a👍', '\u0301'] });

/** Every command is also on a function key of its own, since some have none by default. */
const bindings = Object.fromEntries(
  [...configure({}).config.commands.keys()].map((name, index) => [`\x1b[${index}z`, name]),
);

const segmenter = new Intl.Segmenter();
const boundariesOf = (text) => [...Array.from(segmenter.segment(text), ({ index }) => index), text.length];

function sequences(keymap) {
  const { keymaps } = configure({ keymap }).config;
  const names = keymap === 'vi' ? ['vi-insert', 'vi-command'] : [keymap];
  const bound = names.flatMap((name) => [...keymaps[name].bindings.keys()]);
  const chunks = (sequence) => keysOf(sequence.replaceAll('\\', '\\\\'));
  const action = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...bound).map(chunks) },
    { weight: 3, arbitrary: fc.constantFrom(...TEXTS).map((text) => [...text]) },
    { weight: 1, arbitrary: fc.constantFrom(...Object.keys(bindings)).map((key) => [key]) },
    { weight: 1, arbitrary: fc.constant(['\x1b']) },
  );
  return fc.array(action, { maxLength: 60, size: 'max' }).map((actions) => actions.flat());
}

/** Checks the driver after each key of random sequences, with the state before it if the line goes on. */
function afterEachKey(keymap, check) {
  const start = fc.array(fc.constantFrom(...TEXTS), { maxLength: 12 }).map((texts) => texts.join(''));
  const { config } = configure({ keymap, bindings });
  const property = fc.property(start, sequences(keymap), (text, keys) => {
    const driver = new Driver({ config, history, complete }).paste(text);
    for (const key of keys) {
      const { state } = driver;
      const lines = driver.accepted.length;
      // Counts multiply, and a huge line would only make this slow.
      if (state.text.length > 500 || state.argument?.value > 50) return;
      check(driver.press(key), driver.accepted.length === lines ? state : undefined);
    }
  });
  fc.assert(property, RUNS);
}

describe.each(['getline', 'emacs', 'vi'])('no key sequence in %s', (keymap) => {
  test('throws, or splits a grapheme', () => {
    afterEachKey(keymap, ({ errors, state: { text, cursor, memory } }) => {
      expect(errors.filter((message) => !message.includes('limit'))).toEqual([]);
      expect(boundariesOf(text)).toContain(cursor);
      expect([text, ...memory.kills].every((kept) => kept.isWellFormed())).toBe(true);
    });
  });

  test('makes undo lose text', () => {
    const originOf = (state) => undoSteps(state, Infinity).text;
    afterEachKey(keymap, ({ state }, before) => {
      let steps = 0;
      for (let change = state.done; change; change = change.below) steps += Number(!change.joined);
      expect(redo(undoSteps(state, Infinity), { count: steps }).text).toBe(state.text);

      // vi's undo starts afresh at the first Escape. Otherwise only another line has another origin.
      const isSameLine =
        state.position === before?.position && hasCommanded.get(state) === hasCommanded.get(before);
      if (isSameLine) expect(originOf(state)).toBe(originOf(before));
    });
  });
});
