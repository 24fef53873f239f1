import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sequenceName } from './key-names.js';
import { configure } from './testing.js';

const { keymaps, commands: allCommands } = configure({}).config;
const readDoc = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

function keysFor(table, command) {
  const bound = [...keymaps[table].bindings].filter(([, { name }]) => name === command);
  return [...new Set(bound.map(([sequence]) => sequenceName(sequence)))].sort();
}

const codeSpans = (cell) =>
  Array.from(cell.matchAll(/(`+) ?(.+?) ?\1/g), ([, , code]) => code.replace('\\|', '|'));

/** What the tables that have a column for a keymap say in it, by command. */
function documented(column) {
  const keys = {};
  for (const block of readDoc('keys').split('\n\n')) {
    const [header, , ...rows] = block.split('\n').map((row) => row.split(/(?:^| )\|(?: |$)/));
    const isFor = (title) => title === 'Every keymap' || title.split(' and ').includes(column);
    const index = header.findIndex((cell) => isFor(cell.trim()));
    for (const cells of index < 0 ? [] : rows) {
      const [listed, [command]] = [cells[index] ?? '', cells.at(-2) ?? ''].map(codeSpans);
      if (listed.length > 0) keys[command] = [...(keys[command] ?? []), ...listed].sort();
    }
  }
  return keys;
}

describe.each(Object.keys(keymaps))('%s', (table) => {
  const { bindings } = keymaps[table];

  test('has just the keys that docs/keys.md gives it', () => {
    const commands = Array.from(bindings.values(), ({ name }) => [name, keysFor(table, name)]);
    expect(documented(table)).toEqual(Object.fromEntries(commands));
  });

  test.each(['\x17', '\x0e', '\x14'])('has a second key for the command of %j', (key) => {
    const others = keysFor(table, bindings.get(key).name).filter((name) => !/Ctrl\+[WNT]$/.test(name));
    expect(others).not.toEqual([]);
  });
});

test('every command is named in the docs', () => {
  const docs = readDoc('keys') + readDoc('inputrc');
  expect([...allCommands.keys()].filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});
