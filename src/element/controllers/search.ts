import type { Terminal } from '@xterm/xterm';
import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../common/errors.js';
import { isCtrlShift } from '../input/key-action.js';
import type { Finder } from '../search/finder.js';
import type { ShadowDom } from '../shadow-dom.js';
import { keepFocus } from '../touch/keys.js';
import type { TerminalController } from './controller.js';

/** The bar that finds text in the scrollback. It opens at once, so that no key reaches the line; the finder loads then. */
export class SearchController implements TerminalController {
  readonly #dom: ShadowDom;
  #terminal: Terminal | undefined;
  /** Set while the bar is open. */
  #finder: Promise<Finder | undefined> | undefined;
  #query = '';
  #count = '';

  constructor(dom: ShadowDom) {
    this.#dom = dom;
  }

  terminalAttached(terminal: Terminal): void {
    if (!this.#terminal) terminal.textarea?.addEventListener('focus', () => this.#close());
    this.#terminal = terminal;
  }

  shortcut(event: KeyboardEvent): boolean {
    if (!isCtrlShift(event, 'f') || !this.#terminal) return false;
    this.#finder ??= this.#load(this.#terminal);
    this.#dom.update();
    const field = this.#dom.root.querySelector('input');
    field?.focus();
    field?.select();
    this.#find('again');
    return true;
  }

  render(): TemplateResult | typeof nothing {
    if (!this.#finder) return nothing;
    const button = (label: string, face: string, act: () => void): TemplateResult =>
      html`<button type="button" aria-label=${label} title=${label} @mousedown=${keepFocus} @click=${act}>
        ${face}
      </button>`;
    return html`<div class="search" part="search" role="search" @keydown=${this.#onKey}>
      <input
        aria-label="Find in the terminal"
        placeholder="Find"
        spellcheck="false"
        autocapitalize="off"
        .value=${this.#query}
        @input=${this.#onInput}
      />
      <span role="status">${this.#query && this.#count}</span>
      ${button('Older match', '↑', () => this.#find('older'))}
      ${button('Newer match', '↓', () => this.#find('newer'))}
      ${button('Close', '✕', () => this.#terminal?.focus())}
    </div>`;
  }

  async #load(terminal: Terminal): Promise<Finder | undefined> {
    const show = (count: string): void => {
      this.#count = count;
      this.#dom.update();
    };
    try {
      const { Finder } = await import('../search/finder.js');
      return new Finder(terminal, show);
    } catch (error) {
      show(`Cannot load the search: ${toError(error).message}`);
      return undefined;
    }
  }

  #find(direction: Parameters<Finder['find']>[1]): void {
    const query = this.#query;
    void this.#finder?.then((finder) => finder?.find(query, direction));
  }

  #close(): void {
    if (!this.#finder) return;
    void this.#finder.then((finder) => finder?.dispose());
    this.#finder = undefined;
    this.#dom.update();
  }

  readonly #onInput = (event: Event): void => {
    event.stopPropagation();
    this.#query = this.#dom.root.querySelector('input')?.value ?? '';
    this.#dom.update();
    this.#find('again');
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const { key, shiftKey, target, isComposing } = event;
    // The page cannot see that the focus is in a text field.
    event.stopPropagation();
    if (isComposing) return;
    const isEnter = key === 'Enter' && target === this.#dom.root.querySelector('input');
    if (key === 'Escape') this.#terminal?.focus();
    else if (isEnter || key === 'ArrowUp' || key === 'ArrowDown')
      this.#find(key === 'ArrowDown' || shiftKey ? 'newer' : 'older');
    else if (!this.shortcut(event)) return;
    event.preventDefault();
  };
}
