import { HistoryTerminal } from 'history-terminal';
import { highlightPython } from '../backends/python/highlight.js';
import { coloredCode } from '../shared/colored-code.js';
import { Connection } from '../shared/connection.js';
import { find } from '../shared/elements.js';
import { PYTHON } from '../shared/languages.js';

const terminal = find('history-terminal', HistoryTerminal);
new Connection(terminal, find('.status', HTMLElement)).use(PYTHON);

find('#stop', HTMLElement).addEventListener('click', () => terminal.interrupt());
find('#clear', HTMLElement).addEventListener('click', () => terminal.clear());

for (const snippet of document.querySelectorAll<HTMLElement>('.snippet')) {
  const listing = find('pre', HTMLElement, snippet);
  const code = listing.textContent;
  listing.replaceChildren(...coloredCode(code, highlightPython(code)));

  const button = document.createElement('button');
  button.className = 'button play';
  button.textContent = 'Run';
  button.ariaLabel = `Run: ${snippet.dataset.name ?? code}`;
  snippet.append(button);

  snippet.addEventListener('click', ({ target }) => {
    // A drag over the code is for copying it.
    if (target !== button && getSelection()?.isCollapsed === false) return;
    // The focus moves only where it must, since on a phone it brings up the keyboard.
    if (snippet.hasAttribute('data-needs-keys')) terminal.focus({ preventScroll: true });
    void terminal.run(code);
  });
}
