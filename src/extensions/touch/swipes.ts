import type { Terminal } from '@xterm/xterm';

/** A swipe scrolls the terminal, or the page if the terminal has no more to show that way. */
export function listenToSwipes(terminal: Terminal, screen: HTMLElement): void {
  let anchor = 0;
  const move = (event: TouchEvent): void => {
    const [touch, second] = event.touches;
    if (!touch || second || !event.cancelable || event.defaultPrevented) return;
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
    // A touch stays with its first target, even after a redraw has removed that from the page.
    // The cast is needed because a plain `EventTarget` does not know the types of its events.
    target?.addEventListener('touchmove', move as EventListener, { passive: false });
  };
  screen.addEventListener('touchstart', start, { passive: true });
  // A listener that is not passive must exist beforehand, or the moves cannot be cancelled.
  screen.addEventListener('touchmove', () => undefined, { passive: false });
}
