import type { IDisposable, IMarker, Terminal } from '@xterm/xterm';
import { watchColors, type Colors } from '../../output/xterm-internals.js';
import { newBox } from './box.js';
import type { Content, Mounted } from './content.js';
import { MAX_DISPLAYS, MAX_TOTAL_PIXELS, MAX_TOTAL_SIZE } from './limits.js';
import { lookOf, type Look } from './look.js';

interface Shown {
  readonly content: Content;
  /** The starts of its first and its last line. A resize may remove any other row of a line that wraps. */
  readonly first: IMarker;
  readonly last: IMarker;
  readonly box: HTMLElement;
  mounted?: Mounted;
  /** The look that it was last fitted to, as JSON. */
  fitted?: string;
}

/**
 * Keeps each display over its rows. xterm.js's decorations cannot: one vanishes as soon as its first row is out of
 * view, and has a fixed number of rows.
 */
export class Layer {
  readonly #terminal: Terminal;
  readonly #element: HTMLElement;
  readonly #listeners: IDisposable[];
  readonly #resizes: ResizeObserver;
  /** Oldest first. */
  readonly #shown = new Set<Shown>();
  #colors: Colors | undefined;
  #coversRows = false;

  constructor(terminal: Terminal, screen: Element) {
    this.#terminal = terminal;
    this.#element = screen.appendChild(screen.ownerDocument.createElement('div'));
    this.#element.style.cssText =
      'position: absolute; z-index: 7; inset: 0; overflow: clip; pointer-events: none';
    // `onRender` also covers scrolling and resizing, and comes in the frame in which the text moves.
    this.#listeners = [terminal.onRender(() => this.#update())];
    // Nothing can be fitted while the terminal is hidden.
    this.#resizes = new ResizeObserver(() => {
      for (const shown of this.#shown) shown.fitted = undefined;
      this.#update();
    });
    this.#resizes.observe(this.#element);
    watchColors(terminal, (colors) => {
      this.#colors = colors;
      this.#update();
    });
  }

  get look(): Look {
    return lookOf(this.#terminal, this.#colors);
  }

  /** It owns the markers from now on, and the display goes with either. */
  add(content: Content, first: IMarker, last: IMarker): void {
    const shown = { content, first, last, box: newBox(this.#element.ownerDocument) };
    shown.box.style.display = 'none';
    this.#element.append(shown.box);
    this.#shown.add(shown);
    for (const marker of [first, last]) marker.onDispose(() => this.#remove(shown));
    if (first.isDisposed || last.isDisposed) this.#remove(shown);
    for (const oldest of this.#shown) if (this.#isOverLimit) this.#remove(oldest);
    this.#terminal.refresh(0, this.#terminal.rows - 1);
  }

  dispose(): void {
    for (const shown of this.#shown) this.#remove(shown);
    for (const listener of this.#listeners) listener.dispose();
    this.#resizes.disconnect();
    this.#update();
    this.#element.remove();
  }

  get #isOverLimit(): boolean {
    const total = (amount: 'size' | 'pixels'): number =>
      [...this.#shown].reduce((sum, { content }) => sum + content[amount], 0);
    return (
      this.#shown.size > MAX_DISPLAYS || total('size') > MAX_TOTAL_SIZE || total('pixels') > MAX_TOTAL_PIXELS
    );
  }

  #remove(shown: Shown): void {
    if (!this.#shown.delete(shown)) return;
    shown.box.remove();
    shown.first.dispose();
    shown.last.dispose();
  }

  #update(): void {
    if (this.#shown.size === 0 && !this.#coversRows) return;
    const { buffer, rows, markers } = this.#terminal;
    const { type, viewportY } = buffer.active;
    const { look } = this;
    const lookAsJson = JSON.stringify(look);
    const textRows = this.#element.parentElement?.querySelectorAll<HTMLElement>('.xterm-rows > div') ?? [];
    const isCovered = Array<boolean>(rows).fill(false);

    for (const shown of this.#shown) {
      const [top, end] = [shown.first.line - viewportY, this.#endOf(shown) - viewportY];
      const isInView = type === 'normal' && top < rows && end > 0;
      // A reset makes a new buffer, and leaves the old one's markers as they are.
      if (isInView && !markers.includes(shown.first)) {
        this.#remove(shown);
        continue;
      }
      const { style } = shown.box;
      style.display = isInView ? '' : 'none';
      if (!isInView) continue;
      style.top = `${top * look.rowHeight}px`;
      style.setProperty('--height', `${(end - top) * look.rowHeight}px`);
      // A renderer that draws on a canvas has no rows to hide.
      style.background = textRows.length > 0 ? '' : look.background;
      isCovered.fill(true, Math.max(0, top), end);
      shown.mounted ??= shown.content.mount(shown.box);
      if (shown.fitted !== lookAsJson) shown.mounted.fit?.(look);
      shown.fitted = lookAsJson;
    }

    // The text is hidden and not painted over, since a terminal's background may be transparent.
    textRows.forEach((row, index) => (row.style.opacity = isCovered[index] ? '0' : ''));
    this.#coversRows = isCovered.includes(true);
  }

  /** The row below a display. */
  #endOf({ last }: Shown): number {
    let row = last.line + 1;
    while (this.#terminal.buffer.normal.getLine(row)?.isWrapped) row++;
    return row;
  }
}
