import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { insert } from '../editor/changes.js';
import { ask } from '../editor/effects.js';
import { lineField, memoryField } from '../editor/fields.js';
import { configure, Driver, FEATURES, keysOf } from '../editor/testing.js';
import { completion } from './completion/index.js';
import { macros } from './macros/index.js';
import { search } from './search/index.js';
import { suggestions } from './suggestions/index.js';
import { vi } from './vi/index.js';

const keys = String.raw;

function driverWith(features, keymap) {
  return new Driver({
    config: configure({ keymap }, features).config,
    history: ['cat a', 'ls'],
    complete: () => ({ from: 0, items: ['complete'] }),
    suggest: (text) => (text === 'c' ? 'at a' : ''),
  });
}

const everyKey = Object.values(configure({}).config.keymaps).flatMap(({ bindings }) => [...bindings.keys()]);

describe.each([
  ['search', [search.editor], 'emacs', keys`\C-rcat`, '‸cat a', 'cat‸'],
  ['completion', [completion.editor], 'getline', keys`c\t`, 'complete‸', 'c     ‸'],
  ['suggestions', [suggestions.editor], 'emacs', keys`c\C-e`, 'cat a‸', 'c‸'],
  ['macros', [macros.editor], 'emacs', keys`\C-x(a\C-x)\C-xe`, 'aa‸', 'a‸'],
  ['vi', [vi.editor], 'vi', 'one two⎋bx', 'one ‸wo', 'one x‸two'],
  ['any feature', FEATURES, 'vi', keys`c\C-e\t\C-r`, 'complete‸', 'c‸'],
])('without %s', (_, removed, keymap, pressed, withIt, withoutIt) => {
  const others = FEATURES.filter((feature) => !removed.includes(feature));

  test('its keys no longer do its work', () => {
    expect(driverWith(FEATURES, keymap).type(pressed).line).toBe(withIt);
    expect(driverWith(others, keymap).type(pressed).line).toBe(withoutIt);
  });

  test.each(['getline', 'emacs', 'vi'])('%s still edits, recalls and submits', (name) => {
    const driver = driverWith(others, name).type(keys`ecxo\e[D\dh\r\e[A\e[A\r`);
    expect(driver.accepted).toEqual(['echo', 'ls']);
  });

  test('no key throws', () => {
    const property = fc.property(fc.array(fc.constantFrom(...everyKey), { size: 'large' }), (sequences) => {
      const driver = driverWith(others, keymap);
      for (const key of sequences.flatMap((sequence) => keysOf(sequence.replaceAll('\\', '\\\\')))) {
        if (driver.state.text.length > 500 || driver.state.argument?.value > 50) break;
        driver.press(key);
      }
      expect(driver.errors).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

test('a new feature gets keys, state, a request, an overlay and a panel with no change to the core', () => {
  const picks = memoryField('picker.picks');
  const picked = lineField('picker.picked');
  const open = (state, { items }) => ({
    ...state,
    overlay: {
      key(current, { key }) {
        if (!items[key]) return undefined;
        const counted = picks.set(picked.set(current, true), (picks.get(current) ?? 0) + 1);
        return insert({ ...counted, overlay: undefined }, items[key]);
      },
      view: () => ({ panel: { items: items.map((label) => ({ label })), selected: -1 } }),
    },
  });
  const picker = {
    commands: { pick: (state) => ask(state, { run: (host) => host.complete(state), apply: open }) },
    keys: { emacs: { pick: keys`\C-xp` } },
  };

  const driver = driverWith([...FEATURES, picker], 'emacs').type(keys`\C-xp`);
  expect(driver.view.panel.items).toEqual([{ label: 'complete' }]);
  expect(driver.type(keys`0\C-xp!`).line).toBe('complete!‸');
  expect([driver.view.panel, picked.get(driver.state)]).toEqual([undefined, true]);
  const { state } = driver.type(keys`\r`);
  expect([picks.get(state), picked.get(state)]).toEqual([1, undefined]);
});
