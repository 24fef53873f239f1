/** just-bash shows a plug-in the code of `bash x.sh`, but not that of `./x.sh` or `source x.sh`. These stand in. */
import { defineCommand, type Command as CustomCommand } from 'just-bash/browser';
import { childrenOf, groupOf, parse, parseCommand, statementOf, textOf, wordOf } from './syntax.js';
import type { Command, FunctionDef, Node, SimpleCommand, Statement } from './syntax.js';

export const EXEC = '__exec';
const [LOAD, SOURCED] = ['__load', '__source'];

/** Puts `__exec` before a name that is a path. */
export function asExec(command: SimpleCommand): SimpleCommand {
  const { name, args } = command;
  return name && textOf(name).includes('/')
    ? { ...command, name: wordOf(EXEC), args: [name, ...args] }
    : command;
}

/** Runs a script through `bash`, and anything else as it is. */
export const execCommand = defineCommand(
  EXEC,
  async (args, { fs, cwd, exec, exportedEnv, stdin, signal }) => {
    if (!exec) throw new Error('no shell to run it in');
    const path = fs.resolvePath(cwd, args[0] ?? '');
    const stat = await fs.stat(path).catch(() => undefined);
    const isScript = stat?.isFile && stat.mode & 0o111 && !/^(?:\/usr)?\/bin\//.test(path);
    // Its type hides that `stdin` is a string of bytes.
    const input = { stdin: stdin as unknown as string, stdinKind: 'bytes' } as const;
    return exec(isScript ? 'bash' : 'command', { args, cwd, env: exportedEnv, signal, ...input });
  },
);

/** Reads a file for `source`, and fails if it cannot. */
export function loadCommand(onLoad: (path: string, statements: Statement[]) => void): CustomCommand {
  return defineCommand(LOAD, async ([path = ''], { fs, cwd }) => {
    const statements = await fs
      .readFile(fs.resolvePath(cwd, path))
      .then(parse)
      .catch(() => undefined);
    if (statements) onLoad(path, statements);
    return { stdout: '', stderr: '', exitCode: statements ? 0 : 1 };
  });
}

/** A sourced file as a function. That too runs in the caller's shell, takes arguments and can `return`. */
export function sourcedAs(sourceFile: string, statements: Statement[]): FunctionDef {
  const body = structuredClone(statements);
  for (const statement of body) declareGlobally(statement, sourceFile);
  return { ...parseCommand('FunctionDef', `${SOURCED}() { :; }`), sourceFile, body: groupOf(body) };
}

function declareGlobally(node: Node, sourceFile: string): void {
  if (node.type === 'FunctionDef') return void (node.sourceFile = sourceFile);
  if (node.type === 'SimpleCommand' && /^(?:declare|typeset)$/.test(textOf(node.name))) {
    node.args.unshift(wordOf('-g'));
  }
  for (const child of childrenOf(node)) declareGlobally(child, sourceFile);
}

/** `source FILE ARGS` as `if __load FILE; then DEFINITION; __source ARGS; else source FILE ARGS; fi`. */
export function sourcing(
  command: SimpleCommand,
  definition: FunctionDef,
  connect: (call: SimpleCommand) => Command,
): Command {
  const load = { ...parseCommand('SimpleCommand', LOAD), args: command.args.slice(0, 1) };
  const { name, args } = parseCommand('SimpleCommand', `${SOURCED} "$@"`);
  const call = { ...command, name, args: command.args.length > 1 ? command.args.slice(1) : args };
  const clause = { condition: [statementOf(load)], body: [definition, connect(call)].map(statementOf) };
  const elseBody = [statementOf(connect(command))];
  return groupOf([statementOf({ type: 'If', clauses: [clause], elseBody, redirections: [] })]);
}
