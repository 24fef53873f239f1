import { andThen, type MaybeAsync } from '../../common/maybe-async.js';
import { onDemand } from '../../common/on-demand.js';
import type { RunnerSettings } from '../settings.js';
import type { Builtin } from './builtin.js';
import { shellWords } from '../../shell-syntax/scan.js';

export type { Builtin };

/** The name, alone or before something that reads as an argument. `= []`, `- 1` and `.length` read as code. */
const CALL = /^\s*(?:history|fc)(?:\s*$|[ \t]+(?:[\p{L}\p{N}_'"\\#$]|-[^\s=]|\+\d|[.~]*\/\S))/u;

/** The first prompt does not need the commands, so they are a chunk of their own. */
export const loadBuiltins = onDemand(() => import('./commands.js'));

/** The built-in that the line calls. Undefined if the line is the backend's. */
export function findBuiltin(
  line: string,
  { noBuiltins, isDefined }: Pick<RunnerSettings, 'noBuiltins' | 'isDefined'>,
  signal: AbortSignal,
): MaybeAsync<Builtin | undefined> {
  const [name, ...args] = (!noBuiltins && CALL.test(line) ? shellWords(line.trim()) : undefined) ?? [];
  if (name === undefined) return undefined;
  const load = (): MaybeAsync<Builtin> =>
    andThen(
      loadBuiltins(),
      ({ fc, history }) =>
        (context) =>
          (name === 'fc' ? fc : history)(args, context),
    );
  return andThen(isDefined?.(name, signal), (isShadowed) => (isShadowed ? undefined : load()));
}
