import type { TerminalInput } from '../../session/terminal-input.js';

const EDITS: Partial<Record<string, string>> = {
  deleteContentBackward: '\x7f',
  insertLineBreak: '\r',
  insertParagraph: '\r',
};

/**
 * Takes the text that comes without a key: pastes, input methods, dictation and phones' keyboards.
 * xterm.js reads these from its text area in timers, and so loses, doubles and reorders them.
 */
export function listenToText(input: TerminalInput, frame: HTMLElement, textarea: HTMLTextAreaElement): void {
  const { terminal } = input;
  const intercept = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => {
    const take = (event: HTMLElementEventMap[Type]): void => {
      event.stopPropagation();
      listener(event);
    };
    frame.addEventListener(type, take, { capture: true });
  };

  intercept('paste', (event) => {
    event.preventDefault();
    const text = event.clipboardData?.getData('text/plain');
    if (text) input.paste(text);
  });
  // By now xterm.js has copied it. Without a selection, the next Ctrl+C interrupts.
  frame.addEventListener('copy', () => terminal.clearSelection());

  /** A key that xterm.js has sent, and that may still type into the text area. */
  let sentKey: KeyboardEvent | undefined;
  terminal.onKey(({ domEvent }) => (sentKey = domEvent));
  for (const type of ['keydown', 'keyup'])
    frame.addEventListener(type, () => (sentKey = undefined), { capture: true });

  /** In screen reader mode the text stays until Enter, because the reader echoes typing from the text area. */
  const empty = (): void => {
    if (!terminal.options.screenReaderMode || input.isMasked) textarea.value = '';
  };

  intercept('input', ({ inputType, data, isComposing }) => {
    if (isComposing) return;
    empty();
    if (inputType.includes('Composition')) return;
    const text = inputType === 'insertText' ? (data ?? '\r') : EDITS[inputType];
    const wasSent = sentKey !== undefined && !sentKey.defaultPrevented;
    sentKey = undefined;
    if (text && !wasSent) terminal.input(text);
  });

  for (const type of ['compositionstart', 'compositionupdate'] as const) intercept(type, () => undefined);
  intercept('compositionend', ({ data }) => {
    empty();
    if (data) terminal.input(data);
  });
}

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
