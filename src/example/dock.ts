/** Brings a terminal to the example that runs in it, and back to where its page had it. */
import type { HistoryTerminal } from '../element/index.js';

interface Home {
  /** Stands where the terminal did. One that `live` has made has no such place. */
  readonly marker?: Element;
  readonly slot: string | null;
}

const homes = new WeakMap<HistoryTerminal, Home>();
const terminalsAway = new WeakMap<Element, HistoryTerminal>();

/** The first terminal in the page's own order, wherever it is now. */
export function firstTerminalIn(scope: ParentNode): HistoryTerminal | undefined {
  for (const found of scope.querySelectorAll<HistoryTerminal>('history-terminal, template')) {
    if (found.localName === 'history-terminal' && !homes.has(found)) return found;
    if (terminalsAway.has(found)) return terminalsAway.get(found);
  }
  return undefined;
}

export const isDocked = (terminal: HistoryTerminal): boolean => homes.has(terminal);

export function dock(terminal: HistoryTerminal, example: Element): void {
  if (terminal.parentNode === example) return;
  if (!homes.has(terminal)) {
    const marker = terminal.isConnected ? document.createElement('template') : undefined;
    homes.set(terminal, { marker, slot: terminal.getAttribute('slot') });
    if (marker) terminalsAway.set(marker, terminal);
    if (marker) terminal.before(marker);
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
  if (home.marker) home.marker.replaceWith(terminal);
  else terminal.remove();
}
