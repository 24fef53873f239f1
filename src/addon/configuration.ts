import { configure, type EditorConfig } from '../editor/index.js';
import { namesOf } from '../settings/accessors.js';
import { defaultsOf, withChanges } from '../settings/setting.js';
import { REPL_SETTINGS, type ReplOptions, type ReplSettings } from './settings.js';

/** The current settings, and what is derived from them. A change that is refused changes nothing. */
export class Configuration {
  /** Replaced at each change, never modified. */
  settings: Readonly<ReplSettings> = defaultsOf(REPL_SETTINGS);
  #warnings: string[] = [];
  #editorConfig: EditorConfig | undefined;
  #sizeWasChosen = false;

  constructor(options: ReplOptions) {
    const names: string[] = namesOf(REPL_SETTINGS);
    const unknown = Object.keys(options).find((name) => !names.includes(name));
    if (unknown !== undefined) throw new TypeError(`${unknown} is no setting: use ${names.join(', ')}`);
    this.change({ history: this.settings.history, ...options });
  }

  get editorConfig(): EditorConfig {
    return (this.#editorConfig ??= configure(this.settings).config);
  }

  /** What the inputrc has that is not supported. Each warning is returned once. */
  takeWarnings(): string[] {
    return this.#warnings.splice(0);
  }

  change(options: Partial<Record<keyof ReplSettings, unknown>>): void {
    const next = withChanges<ReplSettings>(REPL_SETTINGS, this.settings, options);

    const setsKeymap = 'keymap' in options || 'inputrc' in options;
    if (setsKeymap || 'bindings' in options || 'historySearch' in options) {
      // A framework gives a new `bindings` object at each render, which must not reset the user's keymap.
      const keymapVersion = (this.#editorConfig?.keymapVersion ?? 0) + Number(setsKeymap);
      const { config, warnings } = configure({ ...next, keymapVersion });
      this.#editorConfig = config;
      if ('inputrc' in options) this.#warnings = warnings;
    }
    const isChosen = typeof options.historySize === 'number';
    // `undefined` or `null` only takes back a size that was chosen.
    const sizeChanged = isChosen || ('historySize' in options && this.#sizeWasChosen);
    if (sizeChanged) this.#sizeWasChosen = isChosen;
    if (sizeChanged || 'history' in options) this.#limit(next, sizeChanged);
    this.settings = next;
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
