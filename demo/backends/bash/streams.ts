/**
 * just-bash holds output back until a block, a script or the whole line has ended, and drops it at Ctrl+C. But a
 * simple command's own redirection is written at once. So each is redirected to where its output will end up, be that
 * the screen or a file, and each `read` whose input is the keyboard is marked.
 *
 * In a function or a script, that depends on the caller. Commands run one at a time, so a getter in each command's
 * node notes its routes, and the code that it calls is connected to those. Code that we never see, such as `eval`'s,
 * notes nothing, and its output comes when it ends.
 */
import { ERROR_SCREEN, SCREEN } from './devices.js';
import { FROM_KEYBOARD } from './read.js';
import { ERROR, INPUT, OUTPUT, type Redirection, type Routes } from './redirections.js';
import { appending, arePlain, redirectionTo, routesAfter, without, writesFile } from './redirections.js';
import { asExec, EXEC, sourcedAs, sourcing } from './scripts.js';
import { childrenOf, groupOf, parseCommand, statementOf, textOf } from './syntax.js';
import type { Command, FunctionDef, Node, Pipeline, SimpleCommand, Statement } from './syntax.js';

type Block = Extract<Command, { type: 'Group' | 'Subshell' }>;

const TERMINAL: Routes = [SCREEN, SCREEN, ERROR_SCREEN];
const KEYBOARD_MARK = parseCommand('SimpleCommand', `${FROM_KEYBOARD}=1`).assignments;
/** Takes the place of one of ours, since just-bash counts on the list's length. */
const NO_EFFECT = redirectionTo('/dev/null', 255, '<');
/** The commands that hand their streams to the code that they run. Others, such as awk, may read its output. */
const LAUNCHERS = new Set(['bash', 'sh', 'exec', 'time', 'timeout', EXEC]);

export class Streams {
  #aliases: ReadonlyMap<string, string> = new Map();
  /** The descriptors that `exec` has redirected during this line. They are left to just-bash. */
  readonly #taken = new Set<number>();
  /** The command that is starting, and the files that it has opened. */
  #caller: { name: string; routes: () => Routes } | undefined;
  #opened: string[] = [];
  /** The routes of the function that is being entered. */
  #callee: Routes = [];
  /** The function that stands for the file that `source` is about to run. */
  readonly #sourced = sourcedAs('', []);

  /** Call it with each of just-bash's coverage hits. */
  onStep(step: string): void {
    if (!step.startsWith('bash:cmd:')) return;
    this.#callee = (/:(?:Group|Subshell)$/.test(step) && this.#caller?.routes()) || [];
    this.#caller = undefined;
    this.#opened = [];
  }

  /** Call it with each file that a redirection opens. */
  onOpen(path: string): void {
    this.#opened.push(path);
  }

  startLine(aliases: ReadonlyMap<string, string>): void {
    this.#aliases = aliases;
    this.#taken.clear();
  }

  /** A copy of the statements that writes as it runs. */
  connected(statements: Statement[], routes: Routes = TERMINAL): Statement[] {
    if (!routes.some(Boolean)) return statements;
    const copy = structuredClone(statements);
    for (const statement of copy) this.#connect(statement, routes);
    return copy;
  }

  /** For a script that the running command starts. */
  connectedScript(statements: Statement[]): Statement[] {
    const caller = this.#caller;
    return caller && LAUNCHERS.has(caller.name) ? this.connected(statements, caller.routes()) : statements;
  }

  setSourced(path: string, statements: Statement[]): void {
    this.#connectFunction(Object.assign(this.#sourced, sourcedAs(path, statements)));
  }

  #connect(node: Node, routes: Routes): void {
    if (node.type === 'Pipeline') return this.#connectPipeline(node, routes);
    if (node.type === 'ProcessSubstitution' || node.type === 'Redirection') return;
    const inner = node.type === 'CommandSubstitution' ? without(routes, OUTPUT) : routes;
    for (const child of childrenOf(node)) this.#connect(child, inner);
  }

  #connectPipeline(pipeline: Pipeline, routes: Routes): void {
    pipeline.commands = pipeline.commands.map((command, index, { length }) => {
      const piped = [index > 0, index < length - 1, pipeline.pipeStderr?.[index]];
      return this.#connectCommand(
        command,
        without(routes, ...[INPUT, OUTPUT, ERROR].filter((fd) => piped[fd])),
      );
    });
  }

  #connectCommand(command: Command, routes: Routes): Command {
    const { redirections } = command;
    if (command.type === 'FunctionDef') return this.#connectFunction(command);
    if (command.type === 'SimpleCommand') return this.#connectSimple(command, routes);
    if (redirections.some(writesFile) && arePlain(redirections)) {
      const block = { ...groupOf([statementOf({ ...command, redirections: [] })]), redirections };
      return this.#connectBlock(block, () => routes);
    }
    this.#connect(command, routesAfter(redirections, routes));
    return command;
  }

  #connectSimple(command: SimpleCommand, routes: Routes): Command {
    const name = textOf(command.name);
    const alias = this.#aliases.get(name);
    if (isExec(command)) return withRedirections(command, () => this.#take(command).redirections);
    // An alias's own redirections would come before ours, and lose.
    if (alias !== undefined) return /[<>]/.test(alias) ? command : this.#redirect(command, routes, alias);

    this.#connect(command, routes);
    if (!command.name) return command;
    if (/^(?:source|\.)$/.test(name) && command.args.length > 0) {
      return sourcing(command, this.#sourced, (call) => this.#redirect(call, routes));
    }
    return this.#redirect(asExec(command), routes);
  }

  #redirect(command: SimpleCommand, routes: Routes, alias?: string): SimpleCommand {
    const name = alias?.split(' ')[0] ?? textOf(command.name);
    const isPlain = arePlain(command.redirections);
    const own = isPlain ? appending(command.redirections) : command.redirections;
    const readsKeys = name === 'read' && routesAfter(own, routes)[INPUT] !== undefined;

    const connected = withRedirections(command, () => {
      const left = without(routes, ...this.#taken);
      const inherited = [OUTPUT, ERROR].map((fd) =>
        left[fd] ? redirectionTo(left[fd], fd, '>>') : NO_EFFECT,
      );
      const all = [...inherited.filter((_, index) => routes[index + 1]), ...own];
      this.#opened = [];
      this.#caller = isPlain ? { name, routes: () => routesAfter(all, left, this.#opened) } : undefined;
      return all;
    });
    return Object.defineProperty(connected, 'assignments', {
      get: () => [...(readsKeys && !this.#taken.has(INPUT) ? KEYBOARD_MARK : []), ...command.assignments],
    });
  }

  #connectFunction(definition: FunctionDef): FunctionDef {
    const { body, redirections } = definition;
    // Our redirection of a call would undo an `exec` in it.
    for (const node of descendantsOf(body)) if (isExec(node)) this.#take(node);
    if (body.type === 'Group' || body.type === 'Subshell') {
      definition.body = this.#connectBlock(body, () => routesAfter(redirections, this.#callee));
    }
    return definition;
  }

  /** Its body is connected each time that it is entered, when its routes are known. */
  #connectBlock(block: Block, inherited: () => Routes): Block {
    const isPlain = arePlain(block.redirections);
    const redirections = isPlain ? appending(block.redirections) : block.redirections;
    return Object.defineProperty({ ...block, redirections }, 'body', {
      get: () =>
        this.connected(block.body, routesAfter(redirections, inherited(), isPlain ? this.#opened : [])),
    });
  }

  #take(exec: SimpleCommand): SimpleCommand {
    const routes = routesAfter(exec.redirections, TERMINAL);
    for (const fd of [INPUT, OUTPUT, ERROR]) if (!routes[fd]) this.#taken.add(fd);
    return exec;
  }
}

function isExec(node: Node): node is SimpleCommand & { args: [] } {
  return node.type === 'SimpleCommand' && textOf(node.name) === 'exec' && node.args.length === 0;
}

function descendantsOf(node: Node): Node[] {
  return childrenOf(node).flatMap((child) => [child, ...descendantsOf(child)]);
}

/** just-bash asks for a command's redirections when its arguments are expanded, just before it runs. */
function withRedirections(command: SimpleCommand, get: () => Redirection[]): SimpleCommand {
  return Object.defineProperty({ ...command }, 'redirections', { get });
}
