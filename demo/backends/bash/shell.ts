import { Bash, type BashOptions, type ExecResult } from 'just-bash/browser';
import { readFor } from './read.js';
import { execCommand, loadCommand } from './scripts.js';
import type { Streams } from './streams.js';
import { parse, type Script, type Statement } from './syntax.js';

const [ARRAYS, FUNCTIONS] = ['/dev/.arrays', '/dev/.functions'];

/** Runs after each line, and saves what just-bash does not hand back. After `exec >f`, `$(…)` would write to `f`. */
const SAVE = parse(
  `{ __status=$? __word=$_; declare -a >${ARRAYS}; declare -A >>${ARRAYS}; declare -F >${FUNCTIONS}; } 2>/dev/null`,
);
const ALIAS_PREFIX = 'BASH_ALIAS_';
const INTERRUPTED = 130;

/** A bash that remembers. just-bash starts each line afresh, so the state is carried over here. */
export class Shell {
  readonly #bash: Bash;
  readonly #functions = new Map<string, Statement>();
  readonly #streams: Streams;
  #env: Record<string, string>;
  #arrays = '';
  #lastWord = '';
  #exitCode = 0;
  /** False for the scripts that a line starts, which neither see the state nor change it. */
  #expectsLine = false;

  constructor(streams: Streams, options: BashOptions) {
    this.#streams = streams;
    const hit = (step: string): void => {
      options.coverage?.hit(step);
      this.#streams.onStep(step);
    };
    const load = loadCommand((path, statements) => {
      this.#keepFunctions(statements);
      this.#streams.setSourced(path, statements);
    });
    const customCommands = [...(options.customCommands ?? []), execCommand, load];
    this.#bash = new Bash({ ...options, customCommands, coverage: { hit } });
    this.#env = this.#bash.getEnv();
    this.#bash.registerTransformPlugin({
      name: 'terminal',
      transform: ({ ast }) => ({
        ast: { ...ast, statements: this.#expectsLine ? this.#line(ast) : this.#script(ast) },
      }),
    });
  }

  get cwd(): string {
    return this.#env.PWD ?? '/';
  }

  get variables(): ReadonlyMap<string, string> {
    return new Map(
      Object.entries(this.#env).filter(([name]) => /^\w+$/.test(name) && !name.startsWith(ALIAS_PREFIX)),
    );
  }

  /** The names of the functions and aliases. */
  get ownCommands(): string[] {
    return [...this.#functions.keys(), ...this.#aliases.keys()];
  }

  get #aliases(): ReadonlyMap<string, string> {
    const aliases = Object.entries(this.#env).filter(([name]) => name.startsWith(ALIAS_PREFIX));
    return new Map(aliases.map(([name, text]) => [name.slice(ALIAS_PREFIX.length), text]));
  }

  async run(line: string, signal: AbortSignal): Promise<ExecResult> {
    this.#expectsLine = true;
    // At once, since the next line does not wait for this one to stop.
    signal.addEventListener('abort', () => (this.#exitCode = INTERRUPTED));
    const result = await this.#bash.exec(line, { env: this.#env, replaceEnv: true, cwd: this.cwd, signal });
    if (signal.aborted) return result;

    // A line that ends in `exit` or a fatal error never gets to `SAVE`.
    const { __status, __word, BASH_ALIAS_read, ...env } = result.env;
    this.#env = BASH_ALIAS_read && BASH_ALIAS_read !== '__read' ? { ...env, BASH_ALIAS_read } : env;
    this.#exitCode = Number(__status ?? result.exitCode);
    this.#lastWord = __word ?? '';
    if (__status !== undefined) {
      this.#arrays = await this.#bash.readFile(ARRAYS);
      const defined = (await this.#bash.readFile(FUNCTIONS)).split(/\s/);
      for (const name of this.#functions.keys()) if (!defined.includes(name)) this.#functions.delete(name);
    }
    return { ...result, exitCode: this.#exitCode };
  }

  #line({ statements }: Script): Statement[] {
    this.#expectsLine = false;
    // One call of a function sets both `$?` and `$_`.
    const restore = parse(`shopt -s expand_aliases
      ${this.#arrays}
      __restore() { unset -f __restore; return ${this.#exitCode}; }
      __restore '${this.#lastWord.replaceAll("'", String.raw`'\''`)}'`);
    const functions = [...this.#functions.values()];
    const read = readFor([...functions, ...statements], [...this.#aliases.values()]);
    this.#keepFunctions(statements);
    this.#streams.startLine(this.#aliases);
    return [
      ...read,
      ...this.#streams.connected(functions),
      ...restore,
      ...this.#streams.connected(statements),
      ...SAVE,
    ];
  }

  #script({ statements }: Script): Statement[] {
    return [...readFor(statements), ...this.#streams.connectedScript(statements)];
  }

  #keepFunctions(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const [command, ...others] = statement.pipelines.flatMap(({ commands }) => commands);
      if (command?.type === 'FunctionDef' && others.length === 0)
        this.#functions.set(command.name, statement);
    }
  }
}
