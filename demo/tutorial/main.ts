import { HistoryTerminal } from 'history-terminal';
import 'history-terminal/example';
import { python } from 'history-terminal/python';
import { coloredCode } from '../shared/colored-code.js';
import { find } from '../shared/elements.js';

const terminal = find('history-terminal', HistoryTerminal);
void terminal.use(python({ indexURL: '../pyodide/' }), { lazy: true });
find('#clear', HTMLElement).addEventListener('click', () => terminal.clear());

// A docs tool has a highlighter. This page borrows the terminal's, for the rows with a prompt.
for (const block of document.querySelectorAll('history-example pre')) {
  const rows = block.textContent.split(/^/m);
  const colored = (row: string): (Node | string)[] =>
    /^(>>>|\.\.\.) /.test(row) ? coloredCode(row, terminal.highlight?.(row) ?? []) : [row];
  block.replaceChildren(...rows.flatMap(colored));
}
