import { Bash, type BashOptions, type ExecResult } from 'just-bash/browser';

type Script = ReturnType<Bash['transform']>['ast'];
type Statement = Script['statements'][number];

const parser = new Bash();

/** Runs after each line, and puts into variables what just-bash does not hand back. */
const SAVE = parse(
  '{ __status=$? __word=$_; __arrays=$(declare -a; declare -A) __functions=$(declare -F); } 2>/dev/null',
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
      transform: ({ ast }) => ({ ast: this.#expectsLine ? this.#wrap(ast) : ast }),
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
    const { __status, __word, __arrays, __functions, ...env } = result.env;
    this.#env = env;
    this.#exitCode = Number(__status ?? result.exitCode);
    this.#lastWord = __word ?? '';
    this.#arrays = __arrays ?? this.#arrays;
    if (__functions !== undefined) {
      const defined = __functions.split(/\s/);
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
    const statements = [...this.#functions.values(), ...restore, ...line.statements, ...SAVE];

    for (const statement of line.statements) {
      const [command, ...others] = statement.pipelines.flatMap(({ commands }) => commands);
      if (command?.type === 'FunctionDef' && others.length === 0)
        this.#functions.set(command.name, statement);
    }
    return { ...line, statements };
  }
}

/** False while a quote, a block or a here-document is open, or an operator waits for its right side. */
export function isComplete(text: string): boolean {
  try {
    parse(text);
  } catch (error) {
    // The parser reports an `if` that ends at `then` as if an empty one had been closed.
    return !/EOF|unterminated/.test(String(error)) && !/\b(?:then|else|do)\s*$/.test(text);
  }
  return !/(?:^|[^\\])(?:\\\\)*(?:\\|(?:\||&&)\s*)$/.test(text);
}

function parse(text: string): Statement[] {
  return parser.transform(text).ast.statements;
}
