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
