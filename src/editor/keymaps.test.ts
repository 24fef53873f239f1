import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configure } from './index.js';
import { keysOf } from './testing.js';

const { keymaps, commands: allCommands } = configure({}).config;
const readDoc = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

const CHARACTERS = { '\r': 'Enter', '\t': 'Tab', '\x7f': 'Backspace', '\x1b': 'Esc', ' ': 'Space' };
const MODIFIERS = { 2: 'Shift+', 3: 'Alt+', 5: 'Ctrl+', 6: 'Ctrl+Shift+' };
const FUNCTION_KEYS = {
  ...{ A: 'Up', B: 'Down', C: 'Right', D: 'Left', H: 'Home', F: 'End', Z: 'Shift+Tab' },
  ...{ 1: 'Home', 2: 'Insert', 3: 'Delete', 4: 'End', 5: 'PageUp', 6: 'PageDown' },
  ...{ 13: 'Enter', 122: 'Z', 127: 'Backspace' },
};

function keyName(key) {
  const [, number, modifier, final] = /^\x1b[[O](\d*);?(\d*)(.)$/.exec(key) ?? [];
  if (final) return (MODIFIERS[modifier] ?? '') + FUNCTION_KEYS[/[~u]/.test(final) ? number : final];
  if (key.length > 1) return `Alt+${keyName(key[1].toUpperCase())}`;
  return CHARACTERS[key] ?? (key < ' ' ? `Ctrl+${String.fromCharCode(key.charCodeAt(0) + 64)}` : key);
}

function sequenceName(sequence) {
  if (sequence.startsWith('\x1b\x1b')) return `Esc ${keyName(sequence.slice(1))}`;
  return keysOf(sequence.replaceAll('\\', '\\\\')).map(keyName).join(' ');
}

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
    const index = header.findIndex((cell) => cell.trim() === column);
    for (const cells of index < 0 ? [] : rows) {
      const listed = codeSpans(cells[index] ?? '').sort();
      if (listed.length > 0) keys[codeSpans(cells.at(-2))[0]] = listed;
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
