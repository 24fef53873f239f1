import { FitAddon } from '@xterm/addon-fit/lib/addon-fit.mjs';
import type { Terminal } from '@xterm/xterm';
import { WithContext, type Controller } from '../controller.js';

/** About the height of a row, in em, for a placeholder that has not measured its font. */
const ROW_HEIGHT = 1.35;

/** Gives the terminal the `cols` and `rows` that are set, or else as many as fit. */
export class SizeController extends WithContext implements Controller {
  readonly #fit = new FitAddon();
  #terminal: Terminal | undefined;
  /** Set while the terminal is attached. */
  #observer: ResizeObserver | undefined;
  /** True if `cols` is more than fits, so that the frame scrolls sideways. */
  #overflows = false;

  hostUpdated(): void {
    const { rows } = this.host;
    const placeholder = this.dom.root.querySelector<HTMLElement>('.placeholder');
    placeholder?.style.setProperty('height', rows ? `${rows * ROW_HEIGHT}em` : '');
    this.#resize();
  }

  terminalCreated(terminal: Terminal): void {
    this.#terminal = terminal;
    terminal.loadAddon(this.#fit);
    terminal.onCursorMove(() => this.#overflows && this.#revealCursor(terminal));
    this.#resize();
  }

  terminalAttached(): void {
    const dom = this.dom;
    this.#observer?.disconnect();
    this.#observer = new dom.window.ResizeObserver(() => dom.updateSoon());
    for (const selector of ['.screen', '.xterm-screen', '.font']) this.#observer.observe(dom.get(selector));
    this.#resize();
  }

  terminalDetached(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  hostDisposed(): void {
    this.#terminal = undefined;
  }

  #resize(): void {
    const terminal = this.#terminal;
    if (!terminal) return;
    const { cols, rows } = this.host;
    const box = this.#observer && this.dom.get('.screen');
    // A box that is hidden or collapsed says nothing about the size that it will have again.
    const fitting = box?.clientWidth && box.clientHeight ? this.#fit.proposeDimensions() : undefined;
    const usable = fitting && fitting.cols > 2 ? fitting : terminal;
    terminal.resize(cols ?? usable.cols, rows ?? usable.rows);
    this.#overflows = terminal.cols > usable.cols;
  }

  /** Scrolls as little to the right as will show the cursor, so a new prompt is seen from its start. */
  #revealCursor({ buffer, cols }: Terminal): void {
    const frame = this.dom.get('.frame');
    const cellWidth = this.dom.get('.xterm-screen').offsetWidth / cols;
    const cursorEnd = this.dom.get('.screen').offsetLeft + (buffer.active.cursorX + 2) * cellWidth;
    frame.scrollLeft = cursorEnd - frame.clientWidth;
  }
}
