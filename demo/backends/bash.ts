import type { CommandIO, Completions, ReplOptions } from 'history-terminal';
import { Bash, InMemoryFs, type IFileSystem } from 'just-bash/browser';
import { plainText } from './plain-text.js';

type Statement = ReturnType<Bash['transform']>['ast']['statements'][number];

const HOME = '/home/user';
const parser = new Bash();

/** A file system in memory, with these files under the home folder. */
export function homeWith(files: Record<string, string>): IFileSystem {
  const fs = new InMemoryFs();
  for (const folder of [HOME, '/tmp']) fs.mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${HOME}/${name}`, text);
  return fs;
}

/** The settings of a terminal that runs bash. Shells that are given one `fs` see the same files. */
export function bash(fs: IFileSystem): ReplOptions {
  const shell = new Bash({ fs, cwd: HOME, env: { HOME, USER: 'user' } });
  // just-bash starts each line afresh, so the variables and the folder are carried over here.
  let env = shell.getEnv();
  let exitCode = 0;
  const cwd = (): string => env.PWD ?? HOME;
  keepFunctions(shell);

  async function backend(line: string, io: CommandIO): Promise<string> {
    // It also forgets `$?`, which a subshell brings back.
    const script = exitCode === 0 ? line : `(exit ${exitCode}); ${line}`;
    const result = await shell.exec(script, { env, replaceEnv: true, cwd: cwd(), signal: io.signal });
    if (!io.signal.aborted) env = result.env;
    exitCode = io.exitCode = result.exitCode;
    return result.stdout + (result.stderr && `\x1b[31m${result.stderr}\x1b[m`);
  }

  function prompt(): string {
    const folder = `${cwd()}/`.startsWith(`${HOME}/`) ? `~${cwd().slice(HOME.length)}` : cwd();
    return `\x1b[1;34m${plainText(folder)}\x1b[m $ `;
  }

  async function complete(text: string, cursor: number): Promise<Completions> {
    const word = /(?:\\.|[^\s;|&<>()=\\])*$/.exec(text.slice(0, cursor))?.[0] ?? '';
    const typedFolder = word.slice(0, word.lastIndexOf('/') + 1);
    const isCommand = !typedFolder && /(?:^|[;|&(\n])\s*$/.test(text.slice(0, cursor - word.length));
    const folder = isCommand
      ? '/bin'
      : fs.resolvePath(cwd(), unquote(typedFolder.replace(/^~/, HOME)) || '.');
    const start = unquote(word.slice(typedFolder.length));

    const names = (await fs.readdir(folder).catch(() => [])).filter(
      (name) => name.startsWith(start) && (start !== '' || !name.startsWith('.')),
    );
    const items = names.map(async (name) => {
      const stat = await fs.stat(`${folder}/${name}`).catch(() => undefined);
      const ending = stat?.isDirectory ? '/' : ' ';
      return { text: quote(name) + ending, label: name + ending.trim() };
    });
    return { from: cursor - word.length + typedFolder.length, items: await Promise.all(items) };
  }

  return { backend, prompt, complete, isComplete };
}

/** Defines the functions of earlier lines again before each new one. */
function keepFunctions(shell: Bash): void {
  const definitions = new Map<string, Statement>();
  shell.registerTransformPlugin({
    name: 'keep-functions',
    transform({ ast }) {
      const statements = [...definitions.values(), ...ast.statements];
      for (const statement of ast.statements) {
        const [command, ...others] = statement.pipelines.flatMap(({ commands }) => commands);
        if (command?.type === 'FunctionDef' && others.length === 0) definitions.set(command.name, statement);
      }
      return { ast: { ...ast, statements } };
    },
  });
}

/** False while a quote, a block or a here-document is open, or an operator waits for its right side. */
function isComplete(text: string): boolean {
  try {
    parser.transform(text);
  } catch (error) {
    // The parser reports an `if` that ends at `then` as if an empty one had been closed.
    return !/EOF|unterminated/.test(String(error)) && !/\b(?:then|else|do)\s*$/.test(text);
  }
  return !/(?:^|[^\\])(?:\\\\)*(?:\\|(?:\||&&)\s*)$/.test(text);
}

function quote(name: string): string {
  return name.replace(/[\s!"#$&'()*;<=>?[\\\]^`{|}~]/g, '\\$&');
}

function unquote(word: string): string {
  return word.replace(/\\(.)/g, '$1');
}
