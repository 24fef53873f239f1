/** Builds the keymaps from the defaults, an inputrc and the host's bindings, in that order. */
import { askHost } from './changes.js';
import { bindingNamed } from './commands/index.js';
import type { KeyBinding, KeymapName } from './contract.js';
import { readInputrc } from './inputrc.js';
import { DEFAULT_TABLES } from './keymaps.js';
import { CTRL_C, isPrintable, keyNamed, unescapeKeys } from './keys.js';
import type { Binding, EditorConfig, Keymap, TableName } from './state.js';

export interface EditorOptions {
  readonly keymap?: KeymapName;
  readonly inputrc?: string | null;
  /** Keys in inputrc's notation, such as `'\\C-x\\C-r'` or `'Control-t'`. */
  readonly bindings?: Readonly<Record<string, KeyBinding>> | null;
}

export function configure(options: EditorOptions): { config: EditorConfig; warnings: string[] } {
  const { keymap, variables, rules, warnings } = readInputrc(
    options.inputrc ?? '',
    options.keymap ?? 'getline',
  );
  const hosts = Object.entries(options.bindings ?? {}).map(
    ([key, binding]) => [hostSequence(key), hostBinding(key, binding)] as const,
  );

  const build = (table: TableName): Keymap => {
    const bindings = defaultBindings(table);
    // getline is Emacs with a few keys changed, so what a person binds for Emacs holds there too.
    const section = table === 'getline' ? 'emacs' : table;
    for (const rule of rules) if (rule.table === section) bindings.set(rule.sequence, rule.binding);
    for (const [sequence, binding] of hosts) {
      if (table !== 'vi-command' || !isPrintable(sequence)) bindings.set(sequence, binding);
    }
    return { bindings, prefixes: prefixesOf(bindings.keys()) };
  };
  const tables = {
    getline: build('getline'),
    emacs: build('emacs'),
    'vi-insert': build('vi-insert'),
    'vi-command': build('vi-command'),
  };
  return { config: { ...variables, keymap, tables }, warnings };
}

function defaultBindings(table: TableName): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const [name, keys] of DEFAULT_TABLES[table].flatMap((layer) => Object.entries(layer))) {
    for (const key of keys.split(' ')) bindings.set(unescapeKeys(key), bindingNamed(name));
  }
  return bindings;
}

function prefixesOf(sequences: Iterable<string>): Set<string> {
  const prefixes = new Set<string>();
  for (const sequence of sequences) {
    for (let length = 1; length < sequence.length; length++) prefixes.add(sequence.slice(0, length));
  }
  // A function key arrives whole. These two are Alt+[ and Alt+Shift+O, and wait for nothing.
  prefixes.delete('\x1b[');
  prefixes.delete('\x1bO');
  return prefixes;
}

function hostSequence(key: string): string {
  const isSequence = /^[\\\x00-\x1f]/.test(key) && !/\\[CM]-$/.test(key);
  const quoted = /^"(.+)"$/s.exec(key)?.[1];
  const sequence =
    keyNamed(key) ?? (quoted !== undefined || isSequence ? unescapeKeys(quoted ?? key) : undefined);
  if (sequence === undefined) {
    throw new TypeError(`"${key}" is no key: use a name such as Control-t, or a sequence such as \\C-x\\C-r`);
  }
  if (sequence.includes(CTRL_C)) throw new TypeError(`"${key}" cannot be bound: Ctrl+C always interrupts`);
  return sequence;
}

function hostBinding(key: string, binding: KeyBinding): Binding {
  if (typeof binding === 'string') return bindingNamed(binding);
  if (typeof binding !== 'function') throw new TypeError(`"${key}" needs a command's name or a function`);
  return {
    run: (state, { world }) =>
      world.masked ? state : askHost(state, () => binding({ text: state.text, cursor: state.cursor })),
  };
}
