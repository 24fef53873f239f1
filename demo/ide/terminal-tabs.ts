import type { HistoryTerminal } from 'history-terminal';
import { find } from '../shared/elements.js';
import { createSplitter } from './splitter.js';

const MOST_PANES = 4;

interface Tab {
  readonly button: HTMLButtonElement;
  readonly panel: HTMLElement;
  /** The pane that last had the focus. */
  active: HistoryTerminal;
}

/** Tabs of terminals, each tab split into panes. There is always at least one terminal. */
export class TerminalTabs {
  readonly #root: HTMLElement;
  readonly #list: HTMLElement;
  readonly #createTerminal: () => HistoryTerminal;
  readonly #tabs: Tab[] = [];
  #selected: Tab;
  #tabsMade = 0;

  constructor(root: HTMLElement, createTerminal: () => HistoryTerminal) {
    this.#root = root;
    this.#list = find('[role=tablist]', HTMLElement, root);
    this.#createTerminal = createTerminal;
    this.#selected = this.#createTab();
    this.#select(this.#selected);
    this.#list.addEventListener('keydown', (event) => this.#moveByKey(event));
    // Ctrl+D comes from the pane with the focus, which is the active one.
    root.addEventListener('ht-eof', () => this.close());
  }

  get active(): HistoryTerminal {
    return this.#selected.active;
  }

  addTab(): void {
    this.#select(this.#createTab());
    this.active.focus();
  }

  split(): void {
    const terminal = this.#createTerminal();
    this.active.after(createSplitter('Resize terminals'), terminal);
    shareEvenly(this.#selected);
    this.#activate(this.#selected, terminal);
    terminal.focus();
  }

  /** Closes the active pane, and its tab if it was the only one. */
  close(): void {
    const tab = this.#selected;
    const closing = tab.active;
    const neighbour = neighbourOf(panesOf(tab), closing);
    (closing.previousElementSibling ?? closing.nextElementSibling)?.remove();
    closing.dispose();
    closing.remove();
    if (neighbour) {
      shareEvenly(tab);
      this.#activate(tab, neighbour);
    } else {
      const next = neighbourOf(this.#tabs, tab) ?? this.#createTab();
      this.#tabs.splice(this.#tabs.indexOf(tab), 1);
      tab.button.remove();
      tab.panel.remove();
      this.#select(next);
    }
    this.active.focus();
  }

  #createTab(): Tab {
    const number = ++this.#tabsMade;
    const button = this.#list.appendChild(document.createElement('button'));
    const panel = this.#root.appendChild(document.createElement('div'));
    Object.assign(button, { role: 'tab', id: `tab-${number}`, textContent: `Shell ${number}` });
    Object.assign(panel, { role: 'tabpanel', id: `panel-${number}` });
    button.setAttribute('aria-controls', panel.id);
    panel.setAttribute('aria-labelledby', button.id);

    const tab: Tab = { button, panel, active: panel.appendChild(this.#createTerminal()) };
    this.#tabs.push(tab);
    button.addEventListener('click', () => {
      this.#select(tab);
      tab.active.focus();
    });
    panel.addEventListener('focusin', ({ target }) => {
      const pane = panesOf(tab).find((terminal) => terminal === target);
      if (pane) this.#activate(tab, pane);
    });
    return tab;
  }

  #select(selected: Tab): void {
    this.#selected = selected;
    for (const tab of this.#tabs) {
      tab.button.ariaSelected = String(tab === selected);
      tab.button.tabIndex = tab === selected ? 0 : -1;
      tab.panel.hidden = tab !== selected;
    }
    selected.button.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.#activate(selected, selected.active);
  }

  #activate(tab: Tab, terminal: HistoryTerminal): void {
    tab.active = terminal;
    for (const pane of panesOf(tab)) pane.classList.toggle('active', pane === terminal);
    find('#split', HTMLButtonElement, this.#root).disabled = panesOf(tab).length >= MOST_PANES;
  }

  #moveByKey(event: KeyboardEvent): void {
    const index = this.#tabs.indexOf(this.#selected);
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % this.#tabs.length,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const tab = target === undefined ? undefined : this.#tabs.at(target);
    if (!tab) return;
    event.preventDefault();
    this.#select(tab);
    tab.button.focus();
  }
}

function panesOf({ panel }: Tab): HistoryTerminal[] {
  return [...panel.querySelectorAll('history-terminal')];
}

function neighbourOf<Item>(items: readonly Item[], item: Item): Item | undefined {
  const index = items.indexOf(item);
  return items[index - 1] ?? items[index + 1];
}

function shareEvenly(tab: Tab): void {
  for (const pane of panesOf(tab)) pane.style.flexGrow = '';
  for (const splitter of tab.panel.querySelectorAll('.splitter')) splitter.ariaValueNow = '50';
}
