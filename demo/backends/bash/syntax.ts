import { Bash } from 'just-bash/browser';

export type Script = ReturnType<Bash['transform']>['ast'];
export type Statement = Script['statements'][number];
export type Pipeline = Statement['pipelines'][number];
export type Command = Pipeline['commands'][number];
export type SimpleCommand = Extract<Command, { type: 'SimpleCommand' }>;
export type FunctionDef = Extract<Command, { type: 'FunctionDef' }>;
export type Word = SimpleCommand['args'][number];
export type Node =
  Statement | Pipeline | Command | Command['redirections'][number] | Word | Word['parts'][number];

const parser = new Bash();

export function parse(text: string): Statement[] {
  return parser.transform(text).ast.statements;
}

/** The first command of a text, checked to be of the expected type. */
export function parseCommand<Type extends Command['type']>(
  type: Type,
  text: string,
): Extract<Command, { type: Type }> {
  const command = parse(text)[0]?.pipelines[0]?.commands[0];
  if (command?.type !== type) throw new Error(`${text} is no ${type}`);
  // TypeScript does not narrow by a type parameter.
  return command as Extract<Command, { type: Type }>;
}

export function statementOf(command: Command): Statement {
  const pipeline: Pipeline = { type: 'Pipeline', commands: [command], negated: false };
  return { type: 'Statement', pipelines: [pipeline], operators: [], background: false };
}

export function groupOf(body: Statement[]): Extract<Command, { type: 'Group' }> {
  return { type: 'Group', body, redirections: [] };
}

export const wordOf = (value: string): Word => ({ type: 'Word', parts: [{ type: 'Literal', value }] });

/** A word without its quotes, and with `$` for each part that is known only when it runs. */
export function textOf(word: Pick<Word, 'parts'> | null | undefined): string {
  const texts = word?.parts.map((part) =>
    'parts' in part ? textOf(part) : 'value' in part ? part.value : '$',
  );
  return texts?.join('') ?? '';
}

/** The objects directly below a node. Those that `Node` lacks, such as an `if`'s clauses, are only walked through. */
export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((value: unknown): value is Node => typeof value === 'object' && value !== null);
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
