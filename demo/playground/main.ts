import { HistoryTerminal } from 'history-terminal';
import { find } from '../shared/elements.js';
import { offerStop } from './stop-button.js';
import { BACKENDS, type Backend } from './backends.js';
import { offerHistoryFiles } from './history-file.js';
import { sourceOf } from './source.js';
import { Terminals } from './terminals.js';

const terminals = new Terminals(find('history-terminal', HistoryTerminal));
let backend: Backend | undefined;

function showBackend(name: string): void {
  backend = BACKENDS[name];
  if (backend) terminals.show(name, backend.interpreter);
  for (const hints of document.querySelectorAll<HTMLElement>('.hints')) {
    hints.hidden = hints.dataset.backend !== name;
  }
}

/** Follows a group of radio buttons. The choice is kept in the address, and so outlives a reload. */
function follow(name: string, use: (value: string) => void): void {
  const apply = (value: string): void => {
    use(value);
    if (backend) find('#source', HTMLElement).replaceChildren(...sourceOf(terminals.shown, backend));
  };
  const radios = [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
  const wanted = new URLSearchParams(location.search).get(name);
  const initial = radios.find(({ value }) => value === wanted) ?? radios[0];
  if (!initial) throw new Error(`the page has no choice of ${name}`);
  initial.checked = true;
  apply(initial.value);

  for (const radio of radios) {
    const choose = (): void => {
      const address = new URL(location.href);
      address.searchParams.set(name, radio.value);
      history.replaceState(null, '', address);
      apply(radio.value);
    };
    radio.addEventListener('change', choose);
    // Arrow keys also make clicks, with no count. Those must leave the focus in the group.
    radio.addEventListener('click', ({ detail }) => {
      if (detail === 0) return;
      // The click comes before the change, and the focus belongs in the terminal that it chooses.
      choose();
      terminals.shown.focus();
    });
  }
}

follow('backend', showBackend);
follow('keymap', (keymap) => terminals.setAttribute('keymap', keymap));
follow('line-mode', (lineMode) => terminals.setAttribute('line-mode', lineMode));

for (const hint of document.querySelectorAll('.hints button')) {
  hint.addEventListener('click', () => {
    terminals.shown.setLine(hint.textContent.trim());
    terminals.shown.focus();
  });
}

offerStop(find('#stop', HTMLButtonElement), terminals);
offerHistoryFiles(terminals);
