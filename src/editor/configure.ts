/** Builds the keymaps from the defaults, an inputrc and the host's bindings, in that order. */
import { OnDemand } from '../common/on-demand.js';
import { askHost, insert, seal } from './changes.js';
import { ALIASES, COMMANDS } from './commands/index.js';
import {
  DEFAULT_VARIABLES,
  type Binding,
  type EditorConfig,
  type EditorOptions,
  type Keymap,
  type KeymapSpec,
} from './config.js';
import type { KeyBinding } from './contract.js';
import type { Feature } from './feature.js';
import { KEYMAPS, LAYERS } from './keymaps.js';
import { CTRL_C, ESCAPE, isPrintable, keyNamed, unescapeKeys } from './keys.js';
import { Registry } from './registry.js';

/** The commands and keys that the editor has without any feature. */
const CORE: Feature = { commands: COMMANDS, aliases: ALIASES, keys: LAYERS };

const reader = new OnDemand('the reader of the inputrc', () => import('./inputrc/index.js'));

export function configure(
  options: EditorOptions,
  features: readonly Feature[],
): { config: EditorConfig; warnings: string[] } {
  const parts = [CORE, ...features];
  const registry = new Registry(parts);
  const plain = {
    keymap: options.keymap ?? 'getline',
    variables: DEFAULT_VARIABLES,
    bindings: [],
    warnings: [],
  };
  const inputrc = reader.module?.readInputrc(options.inputrc ?? '', plain.keymap, registry) ?? plain;
  const hostBindings = Object.entries(options.bindings ?? {}).map(
    ([key, binding]) => [hostSequence(key), hostBinding(key, binding, registry)] as const,
  );

  const keysOf = (name: string, spec: KeymapSpec): Pick<Keymap, 'bindings' | 'prefixes'> => {
    const bindings = defaultBindings(spec, parts, options, registry);
    for (const { section, sequence, binding } of inputrc.bindings) {
      if (section !== (spec.section ?? name)) continue;
      if (binding) bindings.set(sequence, binding);
      else bindings.delete(sequence);
    }
    for (const [sequence, binding] of hostBindings) {
      // A host that binds a printable key means the text, not the command that command mode has on it.
      if (spec.mode !== 'command' || !isPrintable(sequence)) bindings.set(sequence, binding);
    }
    const prefixes = prefixesOf(bindings.keys());
    // Escape changes the mode at once, unless that would leave no way to type a binding.
    if (spec.mode && !bindings.has(ESCAPE + ESCAPE)) prefixes.delete(ESCAPE);
    return { bindings, prefixes };
  };
  // The first prompt needs no keys, and most users only those of one keymap.
  const build = (name: string, spec: KeymapSpec): Keymap => {
    let keys: ReturnType<typeof keysOf> | undefined;
    return {
      ...spec,
      name,
      get bindings() {
        return (keys ??= keysOf(name, spec)).bindings;
      },
      get prefixes() {
        return (keys ??= keysOf(name, spec)).prefixes;
      },
    };
  };
  const added = features.flatMap((feature) => Object.entries(feature.keymaps ?? {}));
  const keymaps = {
    getline: build('getline', KEYMAPS.getline),
    emacs: build('emacs', KEYMAPS.emacs),
    ...Object.fromEntries(added.map(([name, spec]) => [name, build(name, spec)])),
  };

  const paste = registry.bind((state, { key }) => seal(insert(state, key)), 'paste').run;
  const { keymap, variables, warnings } = inputrc;
  return {
    config: {
      ...variables,
      keymap,
      keymapVersion: options.keymapVersion ?? 0,
      keymaps,
      commands: registry.commands,
      paste,
      features,
      missing: options.inputrc && !reader.module ? reader : undefined,
    },
    warnings,
  };
}

function defaultBindings(
  { layers }: KeymapSpec,
  parts: readonly Feature[],
  options: EditorOptions,
  registry: Registry,
): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  const tables = layers.flatMap((layer) => parts.map(({ keys }) => keys?.[layer] ?? {}));
  for (const part of parts) tables.push(part.keysFor?.(options) ?? {});
  for (const [name, keys] of tables.flatMap((table) => Object.entries(table))) {
    for (const key of keys.split(' ')) bindings.set(unescapeKeys(key), registry.named(name));
  }
  return bindings;
}

function prefixesOf(sequences: Iterable<string>): Set<string> {
  const prefixes = new Set<string>();
  for (const sequence of sequences) {
    for (let length = 1; length < sequence.length; length++) prefixes.add(sequence.slice(0, length));
  }
  // A function key arrives whole. By themselves these two are Alt+[ and Alt+Shift+O, not prefixes.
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

function hostBinding(key: string, binding: KeyBinding, registry: Registry): Binding {
  if (typeof binding === 'string') return registry.named(binding);
  if (typeof binding !== 'function') throw new TypeError(`"${key}" needs a command's name or a function`);
  return registry.bind((state, { env }) =>
    env.masked ? state : askHost(state, () => binding({ text: state.text, cursor: state.cursor })),
  );
}
