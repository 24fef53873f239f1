import type { IDisposable, IMarker } from '@xterm/xterm';
import { isTyping } from '../../element/input/key-action.js';
import type { FileLocation } from '../../session/events.js';
import type { FileLinks } from './file-links.js';
import { linksIn, type Link } from './scan.js';

// Set through the CSS object model, which a strict policy allows.
const LAYER =
  'position: absolute; z-index: 11; top: 0; left: 0; overflow: clip; overflow-clip-margin: 2px; outline: 0; pointer-events: none';
const BOX = 'position: absolute; outline: 2px solid var(--ht-focus-color, currentColor); border-radius: 2px';

const STEPS: Partial<Record<string, 1 | -1>> = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

function spoken({ path, line, column }: FileLocation): string {
  return [path, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
}

interface Focused {
  readonly link: Link;
  readonly element: HTMLElement;
  /** Follows the link's first row while output comes. */
  readonly marker: IMarker;
  readonly rendering: IDisposable;
}

/** Puts an element over one link, for the eye and for a screen reader, and takes the keys while that has the focus. */
export class LinkFocus {
  readonly #links: FileLinks;
  readonly #screen: HTMLElement;
  #focused: Focused | undefined;

  constructor(links: FileLinks, screen: HTMLElement) {
    this.#links = links;
    this.#screen = screen;
  }

  /** Each link gets a new element, since a screen reader speaks when the focus moves. */
  moveTo(link: Link): void {
    const { terminal } = this.#links;
    const { baseY, cursorY } = terminal.buffer.active;
    const element = this.#screen.ownerDocument.createElement('div');
    Object.assign(element, { role: 'link', tabIndex: -1, ariaLabel: spoken(this.#links.target(link)) });
    element.addEventListener('keydown', (event) => this.#onKey(event));
    // It stays while another window has the focus.
    element.addEventListener(
      'blur',
      () => this.#focused?.element === element && !this.#hasFocus && this.#remove(),
    );

    this.#remove();
    this.#reveal(link);
    const marker = terminal.registerMarker(Math.floor(link.start / terminal.cols) - baseY - cursorY);
    this.#focused = { link, element, marker, rendering: terminal.onRender(() => this.#draw()) };
    this.#screen.appendChild(element).focus({ preventScroll: true });
    this.#draw();
  }

  /** Gives the focus back to the terminal, if a link has it. */
  leave(): void {
    if (this.#hasFocus) this.#links.terminal.focus();
    this.#remove();
  }

  get #hasFocus(): boolean {
    // The screen is in the element's shadow DOM.
    const { activeElement } = this.#screen.getRootNode() as ShadowRoot;
    return activeElement === this.#focused?.element;
  }

  /** Where the link is now. Undefined once it is erased or overwritten. */
  get #link(): Link | undefined {
    const { terminal } = this.#links;
    if (!this.#focused || this.#focused.marker.isDisposed || terminal.buffer.active.type !== 'normal')
      return undefined;
    const { link, marker } = this.#focused;
    const isSame = ({ path, line, column }: FileLocation): boolean =>
      path === link.location.path && line === link.location.line && column === link.location.column;
    const same = linksIn(terminal, marker.line).filter(({ location }) => isSame(location));
    return same.find(({ start }) => (start - link.start) % terminal.cols === 0) ?? same[0];
  }

  #remove(): void {
    const focused = this.#focused;
    this.#focused = undefined;
    focused?.marker.dispose();
    focused?.rendering.dispose();
    focused?.element.remove();
  }

  /** Not in the top row, which a command's header may cover. */
  #reveal({ start, end }: Link): void {
    const { terminal } = this.#links;
    const { cols, rows } = terminal;
    const [first, last] = [Math.floor(start / cols), Math.floor((end - 1) / cols)];
    const top = Math.max(terminal.buffer.active.viewportY, last - rows + 1);
    terminal.scrollToLine(Math.max(0, Math.min(top, rows > 1 ? first - 1 : first)));
  }

  #draw(): void {
    const { cols, rows, buffer, element: xterm } = this.#links.terminal;
    const [link, element] = [this.#link, this.#focused?.element];
    if (!link || !element) return this.leave();
    const { width = '', height = '' } = xterm?.querySelector<HTMLElement>('.xterm-screen')?.style ?? {};
    element.style.cssText = `${LAYER}; width: ${width}; height: ${height}`;
    const boxes = [];
    for (let cell = link.start; cell < link.end;) {
      const [row, column] = [Math.floor(cell / cols) - buffer.active.viewportY, cell % cols];
      const length = Math.min(link.end - cell, cols - column);
      const box = element.ownerDocument.createElement('div');
      box.style.cssText = `${BOX}; top: ${(100 * row) / rows}%; height: ${100 / rows}%; left: ${(100 * column) / cols}%; width: ${(100 * length) / cols}%`;
      boxes.push(box);
      cell += length;
    }
    element.replaceChildren(...boxes);
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, altKey, metaKey, repeat } = event;
    const link = this.#link;
    const step = key === 'Tab' ? (shiftKey ? -1 : 1) : STEPS[key];
    // The page's shortcuts cannot see into the shadow root, and would act on these keys too.
    event.stopPropagation();
    // The character then goes to the terminal.
    if (isTyping(event)) return this.leave();
    if (altKey || metaKey || (ctrlKey && key === 'Tab') || !(step ?? ['Enter', 'Escape'].includes(key)))
      return;
    event.preventDefault();
    if (!link || key === 'Escape') {
      this.#links.terminal.scrollToBottom();
      this.leave();
    } else if (step) this.moveTo(this.#links.next(link.start, step) ?? link);
    else if (!repeat) this.#links.open(link);
  }
}
