/** Brings a terminal to the example that runs in it, and back to where its page had it. */
import type { HistoryTerminal } from '../element/index.js';

/** This much of a terminal, in pixels, is enough to see that output has begun. */
const GLIMPSE = 160;
const ROWS = { least: 6, most: 24 };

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

/** True if the reader would not find it: it is neither in view nor just below the example. */
export function isFar(terminal: HistoryTerminal, example: Element): boolean {
  const { top, height } = terminal.getBoundingClientRect();
  const gap = top - example.getBoundingClientRect().bottom;
  return !isInView(terminal) && !(height > 0 && gap >= 0 && gap < GLIMPSE);
}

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

/** Makes a change above an element, and scrolls so that the element stays where the reader sees it. */
export function keepingInPlace(element: Element, change: () => void): void {
  const before = element.getBoundingClientRect();
  change();
  if (before.bottom < 0 || before.top > innerHeight) return;
  const top = element.getBoundingClientRect().top - before.top;
  if (top !== 0) scrollerOf(element).scrollBy({ top, behavior: 'instant' });
}

/** Scrolls no further than it must. A terminal grows when it starts, by a phone's keys. */
export async function reveal(terminal: HistoryTerminal): Promise<void> {
  await terminal.ready;
  await terminal.updateComplete;
  if (isDocked(terminal) && isInView(terminal)) return;
  terminal.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

/** Gives a terminal room for so many rows, within limits. */
export function fitRows(terminal: HistoryTerminal, rows: number): void {
  terminal.rows = Math.min(Math.max(rows, ROWS.least), ROWS.most);
}

function isInView(terminal: Element): boolean {
  const { top, bottom, height } = terminal.getBoundingClientRect();
  return height > 0 && Math.min(bottom, innerHeight) - Math.max(top, 0) >= Math.min(height - 1, GLIMPSE);
}

function scrollerOf({ parentElement: parent }: Element): Element | Window {
  if (!parent || parent === document.documentElement) return window;
  const scrolls = /auto|scroll/.test(getComputedStyle(parent).overflowY);
  return scrolls && parent.scrollHeight > parent.clientHeight + 1 ? parent : scrollerOf(parent);
}
