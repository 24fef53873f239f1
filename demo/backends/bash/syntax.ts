import { Bash } from 'just-bash/browser';

export type Script = ReturnType<Bash['transform']>['ast'];
export type Statement = Script['statements'][number];

const parser = new Bash();

export function parse(text: string): Statement[] {
  return parser.transform(text).ast.statements;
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
