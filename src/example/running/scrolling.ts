/** Keeps an example and its output where the reader is looking. */
import type { HistoryTerminal } from '../../element/index.js';
import { isDocked } from '../dock.js';

/** This much of a terminal, in pixels, is enough to see that output has begun. */
const GLIMPSE = 160;

/** True if the reader would not find it: it is neither in view nor just below the example. */
export function isFar(terminal: HistoryTerminal, example: Element): boolean {
  const { top, height } = terminal.getBoundingClientRect();
  const gap = top - example.getBoundingClientRect().bottom;
  return !isInView(terminal) && !(height > 0 && gap >= 0 && gap < GLIMPSE);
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

/** Glides on to the end of the output, and the prompt there. */
export async function revealEnd(terminal: HistoryTerminal): Promise<void> {
  await terminal.updateComplete;
  const behavior = matchMedia('(prefers-reduced-motion)').matches ? 'instant' : 'smooth';
  terminal.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior });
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
