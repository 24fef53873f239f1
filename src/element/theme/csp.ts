import type { Terminal } from '@xterm/xterm';
import { avoidStyleAttributes } from '../../output/xterm-internals.js';
import { newSheet } from './styles.js';

/**
 * Under `style-src 'self'` the browser ignores the `<style>` elements that xterm.js makes.
 * Their text is still there, and a constructed sheet may apply it.
 */
export class StyleRepair {
  readonly #terminal: Terminal;
  readonly #root: ShadowRoot;
  readonly #observer = new MutationObserver(() => this.#copyBlocked());
  #sheet: CSSStyleSheet | undefined;

  constructor(terminal: Terminal, root: ShadowRoot) {
    this.#terminal = terminal;
    this.#root = root;
  }

  /** Finds out whether the page blocks styles. Call it in each document that the terminal enters. */
  check(): void {
    this.#observer.disconnect();
    const blocked = this.#blocked();
    if (blocked.length === 0) return;
    // Firefox changes the text node that is there, where others replace it.
    const changes = { childList: true, characterData: true, subtree: true };
    for (const style of blocked) this.#observer.observe(style, changes);
    avoidStyleAttributes(this.#terminal);
    this.#copyBlocked();
  }

  #copyBlocked(): void {
    const root = this.#root;
    const css = this.#blocked().reduce((all, style) => all + style.textContent, '');
    const others = root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    this.#sheet = newSheet(root.ownerDocument, css);
    root.adoptedStyleSheets = [...others, this.#sheet];
  }

  #blocked(): HTMLStyleElement[] {
    return [...this.#root.querySelectorAll('style')].filter((style) => !style.sheet);
  }
}
