/** What `configure` builds: the keymaps, Readline's variables and the features. */
import type { OnDemand } from '../common/on-demand.js';
import type { KeyBinding, KeymapName } from './contract.js';
import { bell } from './effects.js';
import type { Feature } from './feature.js';
import type { Call, Command, EditorState } from './state.js';

export interface EditorOptions {
  readonly keymap?: KeymapName;
  readonly inputrc?: string | null;
  readonly historySearch?: 'incremental' | 'list';
  readonly keymapVersion?: number;
  /** Keys in inputrc's notation, such as `'\\C-x\\C-r'` or `'Control-t'`. */
  readonly bindings?: Readonly<Record<string, KeyBinding>> | null;
}

/** The variables that an inputrc can set. There, `bellStyle` is written `bell-style`. */
export interface Variables {
  readonly bellStyle: 'none' | 'audible' | 'visible';
  readonly commentBegin: string;
  readonly completionIgnoreCase: boolean;
  readonly disableCompletion: boolean;
  readonly emacsModeString: string;
  readonly enableActiveRegion: boolean;
  readonly historyPreservePoint: boolean;
  readonly isearchTerminators: string;
  /** In milliseconds. With 0, an ambiguous sequence waits for the next key. */
  readonly keyseqTimeout: number;
  readonly menuCompleteDisplayPrefix: boolean;
  readonly searchIgnoreCase: boolean;
  readonly showAllIfAmbiguous: boolean;
  readonly showModeInPrompt: boolean;
  readonly skipCompletedText: boolean;
  readonly viCmdModeString: string;
  readonly viInsModeString: string;
}

export const DEFAULT_VARIABLES: Variables = {
  bellStyle: 'audible',
  commentBegin: '#',
  completionIgnoreCase: false,
  disableCompletion: false,
  emacsModeString: '@',
  enableActiveRegion: true,
  historyPreservePoint: false,
  isearchTerminators: '\x1b\n',
  keyseqTimeout: 500,
  menuCompleteDisplayPrefix: false,
  searchIgnoreCase: false,
  showAllIfAmbiguous: false,
  showModeInPrompt: false,
  skipCompletedText: false,
  viCmdModeString: '(cmd)',
  viInsModeString: '(ins)',
};

/** What a key sequence does. Macros and the host's functions have no name. */
export interface Binding {
  readonly name?: string;
  readonly run: Command;
  /** True for a command that builds the numeric argument, where others use it up. */
  readonly buildsArgument?: boolean;
}

export interface KeymapSpec {
  /** The layers of default keys. A later layer overrides an earlier one. */
  readonly layers: readonly string[];
  /** The section of an inputrc that adds to it. Default: the keymap's own name. */
  readonly section?: string;
  /** Set for the halves of a modal keymap, in which Escape is a key of its own. */
  readonly mode?: 'insert' | 'command';
}

export interface Keymap extends KeymapSpec {
  readonly name: string;
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The sequences that a longer one starts with. */
  readonly prefixes: ReadonlySet<string>;
}

export interface EditorConfig extends Variables {
  /** The `keymap` setting, or the `editing-mode` of the inputrc. */
  readonly keymap: KeymapName;
  /** Changes when either of those is set. That overrules a keymap which the user chose with a key. */
  readonly keymapVersion: number;
  readonly keymaps: Readonly<Record<string, Keymap>> & { readonly emacs: Keymap };
  /** Every named command. */
  readonly commands: ReadonlyMap<string, Binding>;
  /** Inserts its call's `key`, as one undo step. */
  readonly paste: Command;
  readonly features: readonly Feature[];
  /** Set if the inputrc is left out, because its reader has yet to load. No key can be understood until then. */
  readonly missing?: OnDemand<unknown>;
}

/** The keymap in use. */
export function keymapOf(state: EditorState, config: EditorConfig): Keymap {
  let name: string | undefined;
  for (const feature of config.features) name ??= feature.chooseKeymap?.(state, config);
  return config.keymaps[name ?? config.keymap] ?? config.keymaps.emacs;
}

/** The command with this name, as the features have wrapped it. It rings the bell if there is none. */
export function commandNamed(name: string, { commands }: EditorConfig): Command {
  return commands.get(name)?.run ?? bell;
}

/** The binding that the call's key has by itself, outside any sequence. */
export function bindingOf(state: EditorState, { key, config }: Call): Binding | undefined {
  return keymapOf(state, config).bindings.get(key);
}
