import type { Terminal } from '@xterm/xterm';
import type { LineSelection } from './line-selection.js';

function write(event: ClipboardEvent, text: string): void {
  event.clipboardData?.setData('text/plain', text);
  event.preventDefault();
  event.stopPropagation();
}

/** Copies and cuts. Text of the line comes from the editor, so it has no prompts; any other comes from xterm.js. */
export class Clipboard {
  readonly #terminal: Terminal;
  readonly #selection: LineSelection;
  readonly #element: HTMLElement;

  constructor(terminal: Terminal, selection: LineSelection, element: HTMLElement, signal: AbortSignal) {
    this.#terminal = terminal;
    this.#selection = selection;
    this.#element = element;
    // These come from the browser's menus.
    const onEvent = (event: ClipboardEvent): void => {
      if (!selection.text) return;
      write(event, selection.text);
      this.#finish(event.type === 'cut');
    };
    for (const type of ['copy', 'cut'] as const)
      element.addEventListener(type, onEvent, { capture: true, signal });
  }

  /** The browser may refuse this unless a key or a tap came just before. */
  copy({ cuts = false, text = this.#selection.text || this.#terminal.getSelection() } = {}): void {
    const document = this.#element.ownerDocument;
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    document.addEventListener('copy', (event) => write(event, text), options);
    // While the page has no selection, WebKit copies only if this event is cancelled.
    document.addEventListener('beforecopy', (event) => event.preventDefault(), options);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor needs HTTPS, and a permission in a frame.
    const isCopied = document.execCommand('copy');
    listening.abort();
    if (!isCopied && 'clipboard' in navigator) navigator.clipboard.writeText(text).catch(() => undefined);
    this.#finish(cuts);
  }

  #finish(cuts: boolean): void {
    if (cuts) return this.#selection.kill();
    // As in a text field, a part of the line stays selected.
    this.#selection.adopt();
    this.#terminal.clearSelection();
    this.#selection.wasCopied = true;
  }
}
