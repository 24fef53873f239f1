import { HistoryTerminal } from 'history-terminal';
import { python } from 'history-terminal/python';
import { coloredCode } from '../shared/colored-code.js';
import { find } from '../shared/elements.js';
import { offerStop } from '../shared/stop-button.js';

const terminal = find('history-terminal', HistoryTerminal);
void terminal.use(python({ indexURL: '../pyodide/' }), { lazy: true });

offerStop(find('#stop', HTMLButtonElement), terminal);
find('#clear', HTMLElement).addEventListener('click', () => terminal.clear());

for (const snippet of document.querySelectorAll<HTMLElement>('.snippet')) {
  const listing = find('pre', HTMLElement, snippet);
  const code = listing.textContent;
  listing.replaceChildren(...coloredCode(code, terminal.highlight?.(code) ?? []));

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
