import { andThen, type MaybeAsync } from '../common/async.js';
import type { StoredEntry } from '../history/entry.js';
import type { History } from '../history/history.js';
import { shellSyntax } from '../history/shell/prompt-expansion.js';
import type { Archive } from '../history/store/archive.js';
import type { Session } from '../session/session.js';
import type { ReplSettings } from '../session/settings.js';

/** What a built-in works with. */
export interface BuiltinContext {
  readonly history: History;
  readonly archive: Archive;
  readonly settings: Readonly<ReplSettings>;
  /** The entry of the line that called the built-in, if that was recorded. */
  readonly ownEntry: StoredEntry | undefined;
  readonly signal: AbortSignal;
  /** Resolves when more may be written. */
  readonly write: (text: string) => Promise<void>;
  /** Starts the next prompt with this text. */
  readonly edit: (text: string) => void;
  /** Echoes a line and enters it, as if it had been typed but without expansion. */
  readonly rerun: (line: string) => Promise<void>;
}

export type Builtin = (args: readonly string[], context: BuiltinContext) => Promise<void>;

/** A name, alone or before something that reads as an argument. `= []`, `- 1` and `.length` read as code. */
const CALL = /^\s*(\w+)(?:\s*$|[ \t]+(?:[\p{L}\p{N}_'"\\#$]|-[^\s=]|\+\d|[.~]*\/\S))/u;

/** The built-in that the line calls. Undefined if the line is the backend's. */
export function findBuiltin(
  line: string,
  { settings, builtins }: Session,
  signal: AbortSignal,
): MaybeAsync<{ load: () => MaybeAsync<Builtin>; args: string[] } | undefined> {
  const { noBuiltins, isDefined } = settings();
  const [, name = ''] = CALL.exec(line) ?? [];
  const load = !noBuiltins && Object.hasOwn(builtins, name) ? builtins[name] : undefined;
  if (!load) return undefined;
  return andThen(shellSyntax.module ?? shellSyntax.load(), ({ shellWords }) => {
    const args = shellWords(line.trim())?.slice(1);
    return (
      args && andThen(isDefined?.(name, signal), (isShadowed) => (isShadowed ? undefined : { load, args }))
    );
  });
}
