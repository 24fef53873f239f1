import type { MaybeAsync } from '../common/async.js';
import type { Feature } from '../editor/feature.js';
import type { Builtin } from '../runner/builtin.js';
import type { Session } from './session.js';

/** An optional part of a terminal: a folder in `extensions`, and one line in a list there. */
export interface Extension {
  /** Commands, keys and keymaps. */
  readonly editor?: Feature;
  /** Lines that start with one of these names do not reach the backend. A function may load its built-in first. */
  readonly builtins?: Readonly<Record<string, () => MaybeAsync<Builtin>>>;
  /** Called when the session gets its terminal. The function that it returns is called at the end. */
  readonly activate?: (session: Session) => (() => void) | void;
}
