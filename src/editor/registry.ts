import { digitArgument, universalArgument } from './argument.js';
import type { Binding } from './config.js';
import type { Feature } from './feature.js';
import type { Command } from './state.js';

/** Turns commands and their names into bindings, each wrapped by the features' `around`. */
export class Registry {
  readonly commands = new Map<string, Binding>();
  readonly #features: readonly Feature[];

  constructor(features: readonly Feature[]) {
    this.#features = features;
    for (const [name, command] of features.flatMap(({ commands = {} }) => Object.entries(commands))) {
      this.commands.set(name, this.bind(command, name));
    }
    for (const [alias, name] of features.flatMap(({ aliases = {} }) => Object.entries(aliases))) {
      this.commands.set(alias, this.named(name));
    }
  }

  /** Throws if no command has the name. As in Readline, case does not matter. */
  named(name: string): Binding {
    const binding = this.commands.get(name.toLowerCase());
    if (!binding) throw new TypeError(`"${name}" is no command`);
    return binding;
  }

  /** It is wrapped at its first call, since most commands never have one. */
  bind(command: Command, name?: string): Binding {
    const wrap = (): Command =>
      this.#features.reduce((inner, feature) => feature.around?.(inner, name) ?? inner, command);
    let wrapped: Command | undefined;
    return {
      name,
      run: (state, call) => (wrapped ??= wrap())(state, call),
      buildsArgument: command === digitArgument || command === universalArgument,
    };
  }
}
