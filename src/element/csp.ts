import { newSheet } from './styles.js';

/**
 * Under `style-src 'self'` the browser ignores the `<style>` elements and `style` attributes that
 * xterm.js makes. Their text is still there, and the CSS object model may apply it.
 */
export class StyleRepair {
  readonly #root: ShadowRoot;
  #sheet: CSSStyleSheet | undefined;
  #css = '';
  /** Not xterm.js's `onRender`, which keeps quiet about rows that a selection or a link redraws. */
  readonly #observer = new MutationObserver(() => this.#repair());

  constructor(root: ShadowRoot) {
    this.#root = root;
  }

  /** Finds out whether the page blocks styles. Call it in each document that the terminal enters. */
  check(): void {
    this.#observer.disconnect();
    this.#css = '';
    if (this.#blocked().length === 0) return;
    this.#observer.observe(this.#root, { childList: true, subtree: true });
    this.#repair();
  }

  #repair(): void {
    const root = this.#root;
    const css = this.#blocked().reduce((all, style) => all + style.textContent, '');
    if (css !== this.#css) {
      const others = root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
      this.#sheet = newSheet(root.ownerDocument, (this.#css = css));
      root.adoptedStyleSheets = [...others, this.#sheet];
    }
    for (const span of root.querySelectorAll<HTMLElement>('.xterm-rows span[style]')) {
      span.style.cssText = span.getAttribute('style') ?? '';
    }
  }

  #blocked(): HTMLStyleElement[] {
    return [...this.#root.querySelectorAll('style')].filter((style) => !style.sheet);
  }
}
