/** Tells examples which backends hold nothing of value, so that code may run there which nobody has asked for. */
import type { Backend, Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import type { MaybeAsync } from '../../common/async.js';
import type { Language } from './languages.js';

/** One of the package's own languages, whose whole state ends with the page. */
export interface Scratch {
  readonly language: Language;
  /** How many lines it has been given. */
  lines: number;
  /** It changes whenever a restart has lost the state. */
  generation: number;
  /** The standard output alone of the last line, if that also wrote to the standard error. */
  stdout?: string;
  /** Python's answer to the last `ScopeRequest`. */
  peers?: readonly number[];
  /** Only a database has this. */
  isInTransaction?: () => Promise<boolean>;
}

/** It is registered, since an example and a language may be built apart. */
const SCRATCH = Symbol.for('history-terminal.scratch');

/** Undefined for a host's own backend, a real shell and a stored database. */
export function scratchOf(backend: (Backend & { [SCRATCH]?: Scratch }) | null): Scratch | undefined {
  return backend?.[SCRATCH];
}

/** True if it will have such a backend once it has loaded. */
export const isScratch = (interpreter: Interpreter): boolean => SCRATCH in interpreter;

/** Each load gets a `Scratch` to keep up to date. The mark is on the backend, so a host that replaces that removes it. */
export function scratchInterpreter(
  language: Language,
  initial: ReplOptions,
  load: (host: InterpreterHost, scratch: Scratch) => MaybeAsync<ReplOptions>,
): Interpreter {
  async function interpreter(host: InterpreterHost): Promise<ReplOptions> {
    const scratch: Scratch = { language, lines: 0, generation: 0 };
    const settings = await load(host, scratch);
    const backend: Backend = (line, io) => {
      scratch.lines++;
      scratch.stdout = undefined;
      return settings.backend?.(line, io);
    };
    return { ...initial, ...settings, backend: Object.assign(backend, { [SCRATCH]: scratch }) };
  }
  return Object.assign(interpreter, { initial, [SCRATCH]: true });
}
