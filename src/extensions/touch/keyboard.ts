/** A window is this much taller than its visible part only if a keyboard covers it. */
const MIN_KEYBOARD_HEIGHT = 80;
const MIN_SCREEN_HEIGHT = 60;

/**
 * Keeps the bottom of the frame, with the prompt and the bar, above an on-screen keyboard. Phones lay that over
 * the page without changing its size.
 */
export function avoidKeyboard(frame: HTMLElement, window: Window, signal: AbortSignal): void {
  const viewport = window.visualViewport;
  const update = (): void => {
    const isCovered =
      viewport !== null && window.innerHeight - viewport.height * viewport.scale >= MIN_KEYBOARD_HEIGHT;
    const { bottom, height } = frame.getBoundingClientRect();
    const covered =
      isCovered && frame.matches(':focus-within') ? bottom - viewport.offsetTop - viewport.height : 0;
    const room = height - (frame.querySelector('.touch-keys')?.clientHeight ?? 0) - MIN_SCREEN_HEIGHT;
    frame.style.setProperty('--covered', `${Math.max(0, Math.min(covered, room))}px`);
  };
  for (const type of ['resize', 'scroll']) {
    for (const target of [viewport, window])
      target?.addEventListener(type, update, { signal, passive: true });
  }
  for (const type of ['focusin', 'focusout']) frame.addEventListener(type, update, { signal });
  signal.addEventListener('abort', () => frame.style.removeProperty('--covered'));
  update();
}
