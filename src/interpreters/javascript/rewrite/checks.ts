/** Inserts the checks for Ctrl+C. Code can go on without end only through a loop or a call, so each gets one. */
import type { AnyNode, BlockStatement } from 'acorn';
import type { Edits } from './edits.js';
import { marked, RUNTIME } from './runtime.js';

/** `entry` is given where a loop belongs to an entry that awaits, which Ctrl+C can end while it waits. */
export function addCheck(node: AnyNode, edits: Edits, entry?: number): void {
  const tick = `${RUNTIME}.tick()`;
  const startBlock = ({ start, end, body }: BlockStatement): void => {
    const directive = body.findLast((statement) => 'directive' in statement);
    edits.wrap({ start: directive?.end ?? start + 1, end }, marked(`;${tick};`));
  };

  switch (node.type) {
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return edits.wrap(node.body, marked(`{${RUNTIME}.tick(${entry ?? ''});`), marked('}'));
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      if (node.body.type === 'BlockStatement') return startBlock(node.body);
      return edits.wrap(node.body, marked(`(${tick},`), marked(')'));
    // As in Node, neither of these runs for Ctrl+C.
    case 'TryStatement':
      if (node.handler) startBlock(node.handler.body);
      if (node.finalizer) startBlock(node.finalizer);
  }
}
