import type { HistoryTerminal } from '../../element/index.js';

const SHOWN_MS = 1200;

// Set through the CSS object model, which passes any content security policy. `::part` overrides it.
const STYLE = `position: absolute; z-index: 12; right: 16px; bottom: 12px; padding: 4px 12px; border-radius: 6px;
  font: 600 15px system-ui, sans-serif; color: Canvas; background: CanvasText; opacity: 0.85; pointer-events: none`;

/** Shows the name of the last key in a corner of the terminal. */
export class Caption {
  readonly #terminal: HistoryTerminal;
  readonly #element: HTMLElement;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(terminal: HistoryTerminal) {
    this.#terminal = terminal;
    this.#element = terminal.ownerDocument.createElement('kbd');
    this.#element.part.add('caption');
    this.#element.ariaHidden = 'true';
    this.#element.style.cssText = STYLE;
  }

  show(text: string): void {
    this.hide();
    this.#element.textContent = text;
    this.#terminal.shadowRoot?.querySelector('[part~=frame]')?.append(this.#element);
    this.#timer = setTimeout(() => this.hide(), SHOWN_MS);
  }

  hide(): void {
    clearTimeout(this.#timer);
    this.#element.remove();
  }
}
