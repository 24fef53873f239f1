import type { Terminal } from '@xterm/xterm';
import { html, nothing, type TemplateResult } from 'lit';
import { toError } from '../../common/errors.js';
import { OnDemand } from '../../common/on-demand.js';
import { WithContext, type Controller, type ElementExtension } from '../../element/controller.js';
import { isCtrlShift } from '../../element/input/key-action.js';
import { keepFocus } from '../../element/shadow-dom.js';
import { cssColor, PALETTE } from '../../element/theme/palette.js';
import type { Finder } from './finder.js';

const code = new OnDemand('the find bar', () => import('./finder.js'));

const STYLES = /* css */ `
  .search { position: absolute; z-index: 1; top: 6px; right: 16px; display: flex; align-items: center; gap: 4px; box-sizing: border-box; max-width: calc(100% - 22px); padding: 4px; border: 1px solid var(--ht-border-color, light-dark(#d5d7db, #30343c)); border-radius: 6px; font: 13px system-ui, sans-serif; direction: ltr; }
  .search input { min-width: 4em; width: 12em; padding: 3px 6px; border: 0; font: inherit; color: inherit; background: none; }
  .search span { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
  .search button { min-width: 26px; height: 26px; }
  .xterm-find-result-decoration { background: color-mix(in srgb, ${cssColor('yellow', PALETTE.yellow)} 25%, transparent); }
  .xterm-find-active-result-decoration { outline: 1px solid; background: none; }
`;

/** The bar that finds text in the scrollback. It opens at once, so that no key reaches the line; the finder loads then. */
class FindBar extends WithContext implements Controller {
  #terminal: Terminal | undefined;
  /** Set while the bar is open. */
  #finder: Promise<Finder | undefined> | undefined;
  #query = '';
  #count = '';

  terminalAttached(terminal: Terminal, isFirst: boolean): void {
    if (isFirst) terminal.textarea?.addEventListener('focus', () => this.#close());
    this.#terminal = terminal;
  }

  shortcut(event: KeyboardEvent): boolean {
    if (!isCtrlShift(event, 'f') || !this.#terminal) return false;
    if (!this.#finder || !code.module) this.#reload(this.#terminal);
    this.dom.update();
    const field = this.dom.root.querySelector('input');
    field?.focus();
    field?.select();
    this.#find('again');
    return true;
  }

  renderOverFrame(): TemplateResult | typeof nothing {
    if (!this.#finder) return nothing;
    const button = (label: string, face: string, act: () => void): TemplateResult =>
      html`<button type="button" aria-label=${label} title=${label} @mousedown=${keepFocus} @click=${act}>
        ${face}
      </button>`;
    return html`<div class="search panel" part="search" role="search" @keydown=${this.#onKey}>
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

  /** After a failure, the shortcut tries again. */
  #reload(terminal: Terminal): void {
    this.#finder = Promise.resolve(this.#finder).then((finder) => finder ?? this.#load(terminal));
  }

  async #load(terminal: Terminal): Promise<Finder | undefined> {
    const show = (count: string): void => {
      this.#count = count;
      this.dom.update();
    };
    try {
      const { Finder } = await code.load();
      return new Finder(terminal, show);
    } catch (error) {
      show(toError(error).message);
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
    this.dom.update();
  }

  readonly #onInput = (event: Event): void => {
    event.stopPropagation();
    this.#query = this.dom.root.querySelector('input')?.value ?? '';
    this.dom.update();
    this.#find('again');
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const { key, shiftKey, target, isComposing } = event;
    // The page cannot see that the focus is in a text field.
    event.stopPropagation();
    if (isComposing) return;
    const isEnter = key === 'Enter' && target === this.dom.root.querySelector('input');
    if (key === 'Escape') this.#terminal?.focus();
    else if (isEnter || key === 'ArrowUp' || key === 'ArrowDown')
      this.#find(key === 'ArrowDown' || shiftKey ? 'newer' : 'older');
    else if (!this.shortcut(event)) return;
    event.preventDefault();
  };
}

export const find: ElementExtension = { controller: (context) => new FindBar(context), styles: STYLES };
