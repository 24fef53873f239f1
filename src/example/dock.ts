/** Brings a terminal to the example that runs in it, and back to where its page had it. */
import type { HistoryTerminal } from '../element/index.js';

/** The attribute of the place where `live` keeps a terminal that is closed. */
export const LIVE_HOME = 'data-live-home';

interface Home {
  /** Stands where the terminal did. */
  readonly marker: Element;
  readonly slot: string | null;
}

const homes = new WeakMap<HistoryTerminal, Home>();
const terminalsAway = new WeakMap<Element, HistoryTerminal>();

/** The terminal with that `id`, or else the page's first, by where the page has put them and not where they are now. */
export function terminalIn(scope: ParentNode, id: string | null = null): HistoryTerminal | undefined {
  const selector = id === null ? 'history-terminal' : `[id="${CSS.escape(id)}"]`;
  for (const found of scope.querySelectorAll<HistoryTerminal>(`${selector}, template`)) {
    if (homes.has(found) || found.closest(`[${LIVE_HOME}]`)) continue;
    const terminal = terminalsAway.get(found) ?? found;
    if (terminal.matches(selector)) return terminal;
  }
  return undefined;
}

export const isDocked = (terminal: HistoryTerminal): boolean => homes.has(terminal);

export function dock(terminal: HistoryTerminal, example: Element): void {
  if (terminal.parentNode === example) return;
  if (!homes.has(terminal)) {
    const marker = document.createElement('template');
    homes.set(terminal, { marker, slot: terminal.getAttribute('slot') });
    terminalsAway.set(marker, terminal);
    terminal.before(marker);
  }
  const hadFocus = terminal.matches(':focus-within');
  terminal.slot = 'output';
  example.append(terminal);
  if (hadFocus) terminal.focus({ preventScroll: true });
}

export function undock(terminal: HistoryTerminal): void {
  const home = homes.get(terminal);
  if (!home) return;
  homes.delete(terminal);
  if (home.slot === null) terminal.removeAttribute('slot');
  else terminal.slot = home.slot;
  home.marker.replaceWith(terminal);
}
