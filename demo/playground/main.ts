import { HistoryTerminal } from 'history-terminal';
import { Connection } from '../shared/connection.js';
import { find } from '../shared/elements.js';
import { BASH, PYTHON, SQL } from '../shared/languages.js';
import { offerHistoryFiles } from './history-file.js';

const LANGUAGES = new Map(Object.entries({ bash: BASH, python: PYTHON, sql: SQL }));

const terminal = find('history-terminal', HistoryTerminal);
const connection = new Connection(terminal, find('.status', HTMLElement));

function useBackend(name: string): void {
  terminal.historyKey = `demo-${name}`;
  connection.use(LANGUAGES.get(name) ?? BASH);
  for (const hints of document.querySelectorAll<HTMLElement>('.hints')) {
    hints.hidden = hints.dataset.backend !== name;
  }
}

/** Follows a group of radio buttons. The choice is kept in the address, and so outlives a reload. */
function follow(name: string, apply: (value: string) => void, beforeChange?: () => void): void {
  const radios = [...document.querySelectorAll<HTMLInputElement>(`input[name=${name}]`)];
  const wanted = new URLSearchParams(location.search).get(name);
  const initial = radios.find(({ value }) => value === wanted) ?? radios[0];
  if (!initial) throw new Error(`the page has no choice of ${name}`);
  initial.checked = true;
  apply(initial.value);

  for (const radio of radios) {
    radio.addEventListener('change', () => {
      const address = new URL(location.href);
      address.searchParams.set(name, radio.value);
      history.replaceState(null, '', address);
      beforeChange?.();
      apply(radio.value);
    });
    // Arrow keys also make clicks, with no count. Those must leave the focus in the group.
    radio.addEventListener('click', ({ detail }) => {
      if (detail > 0) terminal.focus();
    });
  }
}

follow('backend', useBackend, () => {
  if (terminal.state === 'running') terminal.interrupt();
  terminal.setLine('');
  terminal.clear();
});
follow('keymap', (keymap) => terminal.setAttribute('keymap', keymap));
follow('line-mode', (lineMode) => terminal.setAttribute('line-mode', lineMode));

for (const hint of document.querySelectorAll('.hints button')) {
  hint.addEventListener('click', () => {
    terminal.setLine(hint.textContent.trim());
    terminal.focus();
  });
}

offerHistoryFiles(terminal);
