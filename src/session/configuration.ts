import type { Feature } from '../editor/feature.js';
import { configure, type EditorConfig } from '../editor/index.js';
import { namesOf } from '../settings/accessors.js';
import { defaultsOf, withChanges } from '../settings/setting.js';
import type { RemoteSettings } from './remote.js';
import { REPL_SETTINGS, type ReplOptions, type ReplSettings } from './settings.js';

type Name = keyof ReplSettings;
type Values = Partial<Record<Name, unknown>>;

const NAMES = namesOf(REPL_SETTINGS);

/** Where settings come from. Each overrides those before it, except where it has `undefined`. */
interface Layers {
  /** The defaults, and the backend that the host had set before `use`. */
  readonly base: Values;
  readonly interpreter: Values;
  readonly host: Values;
}

/** The current settings, and what is derived from them. A change that is refused changes nothing. */
export class Configuration {
  /** Replaced at each change, never modified. */
  settings: Readonly<ReplSettings> = defaultsOf(REPL_SETTINGS);
  /** The same, but with whatever stands in for `history`. */
  inEffect = this.settings;
  readonly #features: readonly Feature[];
  readonly #defaults: Values;
  #layers: Layers;
  #remote: RemoteSettings = {};
  #warnings: string[] = [];
  #editorConfig: EditorConfig | undefined;
  #sizeWasChosen = false;

  /** `defaults` replace those of the table. */
  constructor(options: ReplOptions, features: readonly Feature[], defaults: ReplOptions = {}) {
    this.#features = features;
    this.#defaults = defaults;
    const base = { history: this.settings.history, ...defaults };
    this.#layers = { base, interpreter: {}, host: withKnownNames(options) };
    this.#change({ ...base, ...options });
  }

  get editorConfig(): EditorConfig {
    if (this.#editorConfig && !this.#editorConfig.missing?.module) return this.#editorConfig;
    return this.#configure(this.settings, { inputrc: this.settings.inputrc });
  }

  /** What the inputrc has that is not supported. Each warning is returned once. */
  takeWarnings(): string[] {
    return this.#warnings.splice(0);
  }

  /** Takes a setting from the host. Returns the names of the settings that changed. */
  set(name: Name, value: unknown): Name[] {
    const { base, interpreter, host } = this.#layers;
    const layers = {
      base: { ...base, [name]: this.#defaults[name] },
      interpreter,
      host: { ...host, [name]: value },
    };
    return this.#update(layers, name);
  }

  /** Takes the interpreter's settings. A new interpreter's backend overrides the one that the host has set. */
  setInterpreter(settings: ReplOptions, { isNew }: { isNew: boolean }): Name[] {
    const { base, host } = this.#layers;
    const { backend, ...others } = host;
    const demoted = isNew && backend !== undefined ? { base: { ...base, backend }, host: others } : {};
    return this.#update({ ...this.#layers, ...demoted, interpreter: withKnownNames(settings) });
  }

  setRemote(remote: RemoteSettings): void {
    this.#remote = remote;
    this.#change({ bindings: this.settings.bindings });
  }

  /** `assigned` counts even if its layers are as before: `history = undefined` always makes a new one. */
  #update(layers: Layers, assigned?: Name): Name[] {
    const { settings } = this;
    const changes: Values = {};
    for (const name of NAMES) {
      const value = valueIn(layers, name);
      if (value === valueIn(this.#layers, name) && name !== assigned) continue;
      // Frameworks set the same value on each render.
      if (value !== settings[name] || name === 'historySize') changes[name] = value;
    }
    this.#change(changes);
    this.#layers = layers;
    return NAMES.filter((name) => this.settings[name] !== settings[name]);
  }

  #change(options: Values): void {
    const next = withChanges<ReplSettings>(REPL_SETTINGS, this.settings, options);

    if (['keymap', 'inputrc', 'bindings', 'historySearch'].some((name) => name in options))
      this.#configure(next, options);
    const isChosen = typeof options.historySize === 'number';
    // `undefined` or `null` only takes back a size that was chosen.
    const sizeChanged = isChosen || ('historySize' in options && this.#sizeWasChosen);
    if (sizeChanged) this.#sizeWasChosen = isChosen;
    if (sizeChanged || 'history' in options) this.#limit(next, sizeChanged);
    this.settings = next;
    this.inEffect = { ...next, history: next.temporaryHistory ?? this.#remote.history ?? next.history };
  }

  #configure(settings: ReplSettings, changes: Values): EditorConfig {
    // A framework gives a new `bindings` object at each render, which must not reset the user's keymap.
    const keymapVersion =
      (this.#editorConfig?.keymapVersion ?? 0) + Number('keymap' in changes || 'inputrc' in changes);
    const bindings = { ...this.#remote.bindings, ...settings.bindings };
    const { config, warnings } = configure({ ...settings, bindings, keymapVersion }, this.#features);
    if ('inputrc' in changes || this.#editorConfig?.missing) this.#warnings = warnings;
    return (this.#editorConfig = config);
  }

  /** The default size never trims a `History` that the host supplies, and never overrides its own limit. */
  #limit({ history, historySize }: ReplSettings, sizeChanged: boolean): void {
    if (!this.#sizeWasChosen && !sizeChanged && history.isStifled) return;
    const size = this.#sizeWasChosen ? historySize : Math.max(historySize, history.length);
    // Trimmed first, since `stifle` would give the remaining entries other numbers.
    history.list.capacity = size;
    history.stifle(size);
  }
}

function valueIn({ base, interpreter, host }: Layers, name: Name): unknown {
  return [host, interpreter, base].find((layer) => layer[name] !== undefined)?.[name];
}

function withKnownNames(options: ReplOptions): Values {
  const unknown = Object.keys(options).find((name) => !Object.hasOwn(REPL_SETTINGS, name));
  if (unknown !== undefined) throw new TypeError(`${unknown} is no setting: use ${NAMES.join(', ')}`);
  return { ...options };
}
