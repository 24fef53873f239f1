import type { ITerminalAddon, Terminal } from '@xterm/xterm';
import { WebLinksAddon } from '@xterm/addon-web-links/lib/addon-web-links.mjs';
import type { Repl } from '../../addon/repl.js';

/** Opens a web address, and nothing else, in a page that cannot reach back. */
export function openLink(event: MouseEvent, address: string): void {
  if (event.button === 0 && /^https?:\/\//i.test(address))
    window.open(address, '_blank', 'noopener,noreferrer');
}

export function linksAddon(): ITerminalAddon {
  return new WebLinksAddon(openLink);
}

/** A click in the line moves the cursor. */
export function listenToClicks(repl: Repl, screen: HTMLElement): void {
  const { terminal } = repl;
  // Not `click`: drawing replaces the element under a pressed button, and then none may come.
  screen.addEventListener('mouseup', ({ button, detail, clientX, clientY }) => {
    if (button !== 0 || detail > 1 || terminal.hasSelection() || repl.isRaw) return;
    const { left, top, width, height } = screen.getBoundingClientRect();
    repl.click({
      row: terminal.buffer.active.viewportY + Math.floor(((clientY - top) / height) * terminal.rows),
      column: Math.floor(((clientX - left) / width) * terminal.cols),
    });
  });
}

/** A swipe scrolls the terminal, or the page if the terminal has no more to show that way. */
export function listenToSwipes(terminal: Terminal, screen: HTMLElement): void {
  let anchor = 0;
  const move = (event: TouchEvent): void => {
    const [touch, second] = event.touches;
    if (!touch || second || !event.cancelable) return;
    const { viewportY, baseY } = terminal.buffer.active;
    const distance = anchor - touch.clientY;
    if (distance < 0 ? viewportY === 0 : viewportY === baseY) return;
    event.preventDefault();
    const rowHeight = screen.clientHeight / terminal.rows;
    const rows = Math.trunc(distance / rowHeight);
    anchor -= rows * rowHeight;
    terminal.scrollLines(rows);
  };
  const start = ({ touches, target }: TouchEvent): void => {
    anchor = touches[0]?.clientY ?? 0;
    // A touch stays with its first target, even when scrolling has drawn that out of the page.
    target?.addEventListener('touchmove', move as EventListener, { passive: false });
  };
  screen.addEventListener('touchstart', start, { passive: true });
  // Tells the browser beforehand that moves here may be taken.
  screen.addEventListener('touchmove', () => undefined, { passive: false });
}
