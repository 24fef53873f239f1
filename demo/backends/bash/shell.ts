import { Bash, type BashOptions, type ExecResult } from 'just-bash/browser';
import { withRead } from './read.js';
import { connectToTerminal } from './streaming.js';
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
  #env: Record<string, string>;
  #arrays = '';
  #lastWord = '';
  #exitCode = 0;
  /** False for the scripts that a line starts, which neither see the state nor change it. */
  #expectsLine = false;

  constructor(options: BashOptions) {
    this.#bash = new Bash(options);
    this.#env = this.#bash.getEnv();
    this.#bash.registerTransformPlugin({
      name: 'carry-state',
      transform: ({ ast }) => ({
        ast: this.#expectsLine ? this.#wrap(ast) : { ...ast, statements: withRead(ast.statements) },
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
    const aliases = Object.keys(this.#env).filter((name) => name.startsWith(ALIAS_PREFIX));
    return [...this.#functions.keys(), ...aliases.map((name) => name.slice(ALIAS_PREFIX.length))];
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

  #wrap(line: Script): Script {
    this.#expectsLine = false;
    // One call of a function sets both `$?` and `$_`.
    const restore = parse(`shopt -s expand_aliases
      ${this.#arrays}
      __restore() { unset -f __restore; return ${this.#exitCode}; }
      __restore '${this.#lastWord.replaceAll("'", String.raw`'\''`)}'`);
    const aliases = Object.entries(this.#env).flatMap(([name, text]) =>
      name.startsWith(ALIAS_PREFIX) ? text : [],
    );
    connectToTerminal(line.statements);
    const statements = withRead(
      [...this.#functions.values(), ...restore, ...line.statements, ...SAVE],
      aliases,
    );

    for (const statement of line.statements) {
      const [command, ...others] = statement.pipelines.flatMap(({ commands }) => commands);
      if (command?.type === 'FunctionDef' && others.length === 0)
        this.#functions.set(command.name, statement);
    }
    return { ...line, statements };
  }
}
