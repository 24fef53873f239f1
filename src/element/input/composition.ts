import type { TerminalInput } from '../../session/terminal-input.js';

/** Shows the text that an input method is composing, at the cursor and wholly on the screen. */
export function showComposition(
  input: TerminalInput,
  frame: HTMLElement,
  screen: HTMLElement,
  textarea: HTMLTextAreaElement,
): void {
  const { terminal } = input;
  const preview = frame.ownerDocument.createElement('span');
  preview.className = 'composition';

  // xterm.js keeps the text area at the cursor.
  const place = (): void => {
    if (!preview.isConnected) return;
    const { style } = preview;
    const { clientWidth, clientHeight } = screen;
    style.maxWidth = `${clientWidth}px`;
    style.lineHeight = textarea.style.lineHeight;
    style.left = `${Math.max(0, Math.min(textarea.offsetLeft, clientWidth - preview.offsetWidth))}px`;
    style.top = `${Math.min(textarea.offsetTop, clientHeight - preview.offsetHeight)}px`;
  };
  const show = ({ data }: CompositionEvent): void => {
    preview.textContent = input.isMasked ? '' : data;
    textarea.after(preview);
    terminal.scrollToBottom();
    place();
  };
  frame.addEventListener('compositionupdate', show, { capture: true });
  frame.addEventListener('compositionend', () => preview.remove(), { capture: true });
  terminal.onRender(place);
}
