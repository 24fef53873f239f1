import { live } from 'history-terminal/live';
import { python } from 'history-terminal/python';
import { coloredCode } from '../shared/colored-code.js';

live({ language: 'python', python: { indexURL: '../pyodide/' } });

// A docs tool has a highlighter. This page borrows the prompt's, for all rows but those of output.
const highlight = python().initial?.highlight;
for (const block of document.querySelectorAll('pre')) {
  const isSession = block.textContent.startsWith('>>>');
  const colored = (row: string): (Node | string)[] =>
    !isSession || /^(>>>|\.\.\.) /.test(row) ? coloredCode(row, highlight?.(row) ?? []) : [row];
  block.replaceChildren(...block.textContent.split(/^/m).flatMap(colored));
}
