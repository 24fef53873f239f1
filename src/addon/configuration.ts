import { configure, type EditorConfig } from '../editor/index.js';
import {
  checked,
  initialSettings,
  namesOf,
  REPL_RULES,
  type ReplOptions,
  type ReplSettings,
} from './settings.js';

/** The current settings, and what follows from them. A change that is refused changes nothing. */
export class Configuration {
  settings: Readonly<ReplSettings> = initialSettings(REPL_RULES);
  /** What the inputrc holds that is not supported, and has not been told yet. */
  warnings: string[] = [];
  #editorConfig: EditorConfig | undefined;
  #sizeWasChosen = false;

  constructor(options: ReplOptions) {
    const names: string[] = namesOf(REPL_RULES);
    const unknown = Object.keys(options).find((name) => !names.includes(name));
    if (unknown !== undefined) throw new TypeError(`${unknown} is no setting: use ${names.join(', ')}`);
    this.change({ history: this.settings.history, ...options });
  }

  get editorConfig(): EditorConfig {
    return (this.#editorConfig ??= configure(this.settings).config);
  }

  change(options: Partial<Record<keyof ReplSettings, unknown>>): void {
    const next = { ...this.settings };
    for (const name of namesOf(REPL_RULES)) {
      if (name in options) Reflect.set(next, name, checked<unknown>(name, REPL_RULES[name], options[name]));
    }

    if ('keymap' in options || 'inputrc' in options || 'bindings' in options) {
      const { config, warnings } = configure(next);
      this.#editorConfig = config;
      if ('inputrc' in options) this.warnings = warnings;
    }
    if ('historySize' in options) this.#sizeWasChosen = typeof options.historySize === 'number';
    if ('historySize' in options || 'history' in options) this.#limit(next, 'historySize' in options);
    this.settings = next;
  }

  /** The default size takes no entries from a history that the host brings, and overrides no limit of it. */
  #limit({ history, historySize }: ReplSettings, sizeChanged: boolean): void {
    if (!this.#sizeWasChosen && !sizeChanged && history.isStifled) return;
    const size = this.#sizeWasChosen ? historySize : Math.max(historySize, history.length);
    // Trimmed first, since `stifle` would give the remaining entries other numbers.
    history.list.capacity = size;
    history.stifle(size);
  }
}
