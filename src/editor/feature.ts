import type { OnDemand } from '../common/on-demand.js';
import type { EditorConfig, EditorOptions, KeymapSpec } from './config.js';
import type { EditorView, Environment, Range } from './contract.js';
import type { Command, EditorState } from './state.js';

/** For each command's name, its keys in inputrc's notation, with spaces between. */
export type Keys = Readonly<Record<string, string>>;

/** What an extension adds to the editor. */
export interface Feature {
  readonly commands?: Readonly<Record<string, Command>>;
  /** Further names, each with the name of the command that it stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Default keys, by layer. `keymaps.ts` describes the layers. */
  readonly keys?: Readonly<Record<string, Keys>>;
  /** Keys that a setting turns on. They override the default keys in every keymap. */
  keysFor?(options: EditorOptions): Keys | undefined;
  /** Further keymaps, by name. */
  readonly keymaps?: Readonly<Record<string, KeymapSpec>>;
  /** The name of the keymap in use, if this feature decides it. */
  chooseKeymap?(state: EditorState, config: EditorConfig): string | undefined;
  /** Wraps a command, or returns it as it is. Macros and the host's functions have no name. A paste is `'paste'`. */
  around?(command: Command, name: string | undefined): Command;
  /** Sees the keys that the editor uses. `name` is that of the command that they are about to call. */
  onKeys?(state: EditorState, keys: readonly string[], name: string | undefined): EditorState;
  /** Takes a range of the line that was selected with the mouse. */
  onSelect?(state: EditorState, range: Range): EditorState;
  /** Adds to what is drawn. */
  decorate?(view: EditorView, state: EditorState, config: EditorConfig, env: Environment): EditorView;
}

/** Stand-ins for the `COMMANDS` of a module that loads later. A key that calls one waits for it. */
export function commandsOnDemand<Name extends string>(
  code: OnDemand<{ readonly COMMANDS: Readonly<Record<Name, Command>> }>,
  names: readonly NoInfer<Name>[],
): Record<string, Command> {
  const standIn =
    (name: Name): Command =>
    (state, call) =>
      code.require().COMMANDS[name](state, call);
  return Object.fromEntries(names.map((name) => [name, standIn(name)]));
}
