/** Makes the element that a display lies in. The terminal gets its events, but for those that scroll it or save a picture. */
export function newBox(document: Document): HTMLElement {
  const box = document.createElement('div');
  // With `xterm-hover`, xterm.js looks for no link in the text under it.
  Object.assign(box, { className: 'xterm-hover', part: 'display' });
  box.style.cssText = `position: absolute; left: 0; width: 100%; height: var(--height); overflow: auto;
    scrollbar-width: thin; pointer-events: auto; cursor: default`;

  box.addEventListener(
    'wheel',
    (event) => {
      const [x, y] = event.shiftKey ? [event.deltaX || event.deltaY, 0] : [event.deltaX, event.deltaY];
      if (canScroll(box, x, y)) event.stopPropagation();
    },
    { passive: true },
  );

  let start: Touch | undefined;
  box.addEventListener('touchstart', ({ touches }) => (start = touches[0]), { passive: true });
  box.addEventListener(
    'touchmove',
    (event) => {
      const [touch] = event.touches;
      // The terminal listens for a swipe on this same element.
      if (start && touch && canScroll(box, start.clientX - touch.clientX, start.clientY - touch.clientY))
        event.stopImmediatePropagation();
    },
    { passive: true },
  );

  // The terminal would put its text field under the mouse, and the browser's menu would not be the picture's.
  for (const type of ['mousedown', 'contextmenu'] as const) {
    box.addEventListener(type, (event) => {
      if (event.button === 2 && event.target !== box) event.stopPropagation();
    });
  }
  return box;
}

/** A sideways move is the box's if it is too narrow. Up or down, it is the terminal's once the box is at its end. */
function canScroll(box: HTMLElement, x: number, y: number): boolean {
  if (Math.abs(x) > Math.abs(y)) return box.scrollWidth > box.clientWidth;
  return y < 0 ? box.scrollTop > 0 : box.scrollTop + box.clientHeight < box.scrollHeight - 1;
}
