import type { Terminal } from '@xterm/xterm';
import type { Position } from '../../screen/frame.js';
import type { TerminalInput } from '../terminal-input.js';

type Point = Pick<MouseEvent, 'clientX' | 'clientY'>;

/** The position in the terminal's buffer that is drawn at a point of the viewport. */
export function positionAt(terminal: Terminal, screen: Element, { clientX, clientY }: Point): Position {
  const { left, top, width, height } = screen.getBoundingClientRect();
  return {
    row: terminal.buffer.active.viewportY + Math.floor(((clientY - top) / height) * terminal.rows),
    column: Math.floor(((clientX - left) / width) * terminal.cols),
  };
}

export function listenToClicks(input: TerminalInput, element: HTMLElement, signal: AbortSignal): void {
  const { terminal } = input;
  const screen = element.querySelector<HTMLElement>('.xterm-screen') ?? element;
  let isTap = false;
  const onMouseUp = (event: MouseEvent): void => {
    // With that option, xterm.js moves the cursor itself.
    const isPlain =
      event.button === 0 && event.detail <= 1 && !(event.altKey && terminal.options.altClickMovesCursor);
    if (isPlain && !terminal.hasSelection() && !input.isRaw)
      input.click(positionAt(terminal, screen, event), isTap);
  };
  element.addEventListener('pointerdown', ({ pointerType }) => (isTap = pointerType !== 'mouse'), { signal });
  // Not `click`, which does not fire if a redraw replaces the element under the pressed button.
  screen.addEventListener('mouseup', onMouseUp, { signal });
}
