import type { HistoryTerminal } from 'history-terminal';
import type { Transport } from 'history-terminal/shell';
import { find } from '../shared/elements.js';
import { createSplitter } from './splitter.js';
import type { SavedTab } from './workspace.js';

const MOST_PANES = 4;

export interface TabsHost {
  createTerminal(id: string, start: { cwd?: string; transport?: Transport }): HistoryTerminal;
  onActive(terminal: HistoryTerminal): void;
}

interface Tab {
  readonly number: number;
  readonly button: HTMLButtonElement;
  readonly panel: HTMLElement;
  /** The pane that last had the focus. */
  active: HistoryTerminal;
}

/** Tabs of terminals, each tab split into panes. There is always at least one terminal. */
export class TerminalTabs {
  readonly #root: HTMLElement;
  readonly #list: HTMLElement;
  readonly #host: TabsHost;
  readonly #tabs: Tab[] = [];
  /** What programs have called their terminals. */
  readonly #titles = new WeakMap<HistoryTerminal, string>();
  #selected: Tab;
  #lastTab = 0;
  #lastTerminal = 0;

  constructor(root: HTMLElement, saved: readonly SavedTab[], host: TabsHost) {
    this.#root = root;
    this.#list = find('[role=tablist]', HTMLElement, root);
    this.#host = host;
    const restored = saved.map((tab) => this.#restore(tab));
    this.#selected =
      restored.find((_, index) => saved[index]?.isSelected) ?? restored[0] ?? this.#createTab();
    this.#select(this.#selected);
    this.#list.addEventListener('keydown', (event) => this.#moveByKey(event));
    // Ctrl+D comes from the pane with the focus, which is the active one.
    root.addEventListener('ht-eof', () => this.close());
  }

  get active(): HistoryTerminal {
    return this.#selected.active;
  }

  /** What the constructor needs to bring back the panes that `keeps` chooses. */
  save(keeps: (terminal: HistoryTerminal) => boolean): SavedTab[] {
    return this.#tabs.flatMap((tab) => {
      const panes = panesOf(tab)
        .filter(keeps)
        .map((pane) => ({
          number: numberOf(pane),
          cwd: pane.cwd ?? undefined,
          isActive: pane === tab.active,
        }));
      return panes.length > 0 ? { number: tab.number, panes, isSelected: tab === this.#selected } : [];
    });
  }

  addTab(transport?: Transport): void {
    this.#select(this.#createTab(this.#createTerminal({ transport })));
    this.active.focus();
  }

  split(): void {
    const terminal = this.#createTerminal({ cwd: this.active.cwd ?? undefined });
    this.active.after(createSplitter('Resize terminals'), terminal);
    shareEvenly(this.#selected);
    this.#activate(this.#selected, terminal);
    terminal.focus();
  }

  /** For a phone, which shows one pane at a time. */
  nextPane(): void {
    const panes = panesOf(this.#selected);
    this.#activate(this.#selected, panes[panes.indexOf(this.active) + 1] ?? panes[0] ?? this.active);
    this.active.focus();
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

  #restore({ number, panes }: SavedTab): Tab {
    const terminals = panes.map((pane) => this.#createTerminal({ cwd: pane.cwd }, pane.number));
    const tab = this.#createTab(terminals[0], number);
    for (const terminal of terminals.slice(1)) tab.panel.append(createSplitter('Resize terminals'), terminal);
    tab.active = terminals.find((_, index) => panes[index]?.isActive) ?? tab.active;
    return tab;
  }

  #createTerminal(
    start: { cwd?: string; transport?: Transport },
    number = this.#lastTerminal + 1,
  ): HistoryTerminal {
    this.#lastTerminal = Math.max(this.#lastTerminal, number);
    const pane = this.#host.createTerminal(`terminal-${number}`, start);
    pane.terminal.onTitleChange((title) => {
      this.#titles.set(pane, title);
      for (const tab of this.#tabs) this.#showTitle(tab);
    });
    return pane;
  }

  #showTitle({ button, active, number }: Tab): void {
    button.textContent = this.#titles.get(active)?.trim() || `Shell ${number}`;
  }

  #createTab(terminal = this.#createTerminal({}), number = this.#lastTab + 1): Tab {
    this.#lastTab = Math.max(this.#lastTab, number);
    const button = this.#list.appendChild(document.createElement('button'));
    const panel = this.#root.appendChild(document.createElement('div'));
    Object.assign(button, { role: 'tab', id: `tab-${number}` });
    Object.assign(panel, { role: 'tabpanel', id: `panel-${number}` });
    button.setAttribute('aria-controls', panel.id);
    panel.setAttribute('aria-labelledby', button.id);

    const tab: Tab = { number, button, panel, active: panel.appendChild(terminal) };
    this.#showTitle(tab);
    this.#tabs.push(tab);
    button.addEventListener('click', () => {
      this.#select(tab);
      tab.active.focus();
    });
    panel.addEventListener('focusin', ({ target }) => {
      const pane = panesOf(tab).find((any) => any === target);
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
    this.#showTitle(tab);
    this.#host.onActive(terminal);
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

const numberOf = ({ id }: HistoryTerminal): number => Number(id.replace('terminal-', ''));

function neighbourOf<Item>(items: readonly Item[], item: Item): Item | undefined {
  const index = items.indexOf(item);
  return items[index - 1] ?? items[index + 1];
}

function shareEvenly(tab: Tab): void {
  for (const pane of panesOf(tab)) pane.style.flexGrow = '';
  for (const splitter of tab.panel.querySelectorAll('.splitter')) splitter.ariaValueNow = '50';
}
