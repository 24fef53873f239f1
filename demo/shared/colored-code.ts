import type { StyledRange } from 'history-terminal';

/** Code as nodes for the page, coloured by a highlighter's ranges. Those must be in order, and apart. */
export function coloredCode(code: string, ranges: readonly StyledRange[]): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let end = 0;
  for (const { from, to, color } of ranges) {
    const token = document.createElement('span');
    token.dataset.color = String(color);
    token.textContent = code.slice(from, to);
    nodes.push(code.slice(end, from), token);
    end = to;
  }
  return [...nodes, code.slice(end)];
}
