import type { IBufferLine, Terminal } from '@xterm/xterm';
import { positionAt } from '../../session/browser/clicks.js';

const LONG_PRESS_MS = 450;
/** A finger that moves more pixels than this before the long press is swiping. */
const MAX_DRIFT = 10;

/** A range of cells. A cell's index is its row in the buffer times the columns, plus its column. */
interface Span {
  readonly from: number;
  readonly to: number;
}

/** xterm.js selects only with a mouse. Here a long press selects a word, and dragging on extends that. */
export function listenToLongPresses(terminal: Terminal, screen: HTMLElement, onSelect: () => void): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let start: Touch | undefined;
  /** Set from the long press until the finger is lifted. */
  let word: Span | undefined;

  const cellAt = (touch: Touch): number => {
    const { row, column } = positionAt(terminal, screen, touch);
    return Math.max(0, row) * terminal.cols + Math.max(0, Math.min(column, terminal.cols - 1));
  };
  const select = ({ from, to }: Span): void =>
    terminal.select(from % terminal.cols, Math.floor(from / terminal.cols), to - from);

  const onLongPress = (): void => {
    word = start && wordAt(terminal, cellAt(start));
    if (!word) return;
    select(word);
    onSelect();
  };
  const onMove = (event: TouchEvent): void => {
    const [touch] = event.touches;
    if (!touch || !start) return;
    const hasMoved = Math.hypot(touch.clientX - start.clientX, touch.clientY - start.clientY) > MAX_DRIFT;
    if (!word) return hasMoved ? stop() : undefined;
    event.preventDefault();
    select({ from: Math.min(word.from, cellAt(touch)), to: Math.max(word.to, cellAt(touch) + 1) });
  };
  const stop = (event?: Event): void => {
    // The click that would follow clears the selection.
    if (word && event?.cancelable) event.preventDefault();
    clearTimeout(timer);
    start = word = undefined;
  };
  const onStart = ({ touches, target }: TouchEvent): void => {
    stop();
    if (touches.length > 1) return;
    start = touches[0];
    timer = setTimeout(onLongPress, LONG_PRESS_MS);
    // A touch stays with its first target, even after a redraw has removed that from the page.
    // The cast is needed because a plain `EventTarget` does not know the types of its events.
    target?.addEventListener('touchmove', onMove as EventListener, { passive: false });
    for (const type of ['touchend', 'touchcancel']) target?.addEventListener(type, stop);
  };
  screen.addEventListener('touchstart', onStart, { passive: true });
  // Android opens its menu at a long press. Beside the text it still does, for pasting.
  screen.addEventListener('contextmenu', (event) => {
    if (!word) onLongPress();
    if (!word) return;
    event.preventDefault();
    event.stopPropagation();
  });
}

/** The cells between blanks around one cell. Undefined if that is blank itself. */
function wordAt({ buffer, cols }: Terminal, cell: number): Span | undefined {
  const lineOf = (index: number): IBufferLine | undefined => buffer.active.getLine(Math.floor(index / cols));
  const isText = (index: number): boolean => {
    const content = index < 0 ? undefined : lineOf(index)?.getCell(index % cols);
    return content !== undefined && (content.getWidth() === 0 || content.getChars().trim() !== '');
  };
  const continues = (index: number): boolean => index % cols > 0 || lineOf(index)?.isWrapped === true;
  if (!isText(cell)) return undefined;
  let [from, to] = [cell, cell + 1];
  while (continues(from) && isText(from - 1)) from--;
  while (continues(to) && isText(to)) to++;
  return { from, to };
}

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
