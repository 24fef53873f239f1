import { codeBlocksIn } from './reading/code-text.js';

/** The field that takes a code block's place while the reader edits it. */
export class Editor {
  /** Is called for Ctrl+Enter and Cmd+Enter. */
  onSubmit: (() => void) | undefined;
  /** Is called when the reader has changed the text. */
  onInput: (() => void) | undefined;
  readonly #field: HTMLTextAreaElement;
  /** What the field hides, and the text that it started with. */
  #open: { hidden: HTMLElement; original: string } | undefined;

  constructor(field: HTMLTextAreaElement) {
    this.#field = field;
    Object.assign(field, { hidden: true, ariaLabel: 'Code', spellcheck: false, wrap: 'off' });
    for (const name of ['autocapitalize', 'autocorrect']) field.setAttribute(name, 'off');
    field.addEventListener('input', () => {
      this.#fit();
      this.onInput?.();
    });
    // A site's shortcuts see only the example as the target, and would take letters such as `s` and `/`.
    for (const type of ['keydown', 'keypress', 'keyup']) {
      field.addEventListener(type, (event) => event.stopPropagation());
    }
    field.addEventListener('keydown', (event) => {
      if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      if (!event.repeat) this.onSubmit?.();
    });
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  /** Undefined unless the reader has changed something. */
  get edited(): string | undefined {
    const { value } = this.#field;
    return this.#open && value !== this.#open.original ? value : undefined;
  }

  /** It takes the size and the font of `block`, so that nothing moves. */
  open(code: string, block: Element, hidden: HTMLElement, edit = code): void {
    const field = this.#field;
    const [pre = block] = codeBlocksIn(block);
    const { fontFamily, fontSize, lineHeight } = getComputedStyle(pre.querySelector('code') ?? pre);
    Object.assign(field.style, { fontFamily, lineHeight, minHeight: `${pre.clientHeight}px` });
    field.style.setProperty('--font-size', fontSize);
    hidden.style.display = 'none';
    field.hidden = false;
    field.value = code;
    this.#open = { hidden, original: field.value };
    field.value = edit;
    this.#fit();
  }

  close(): void {
    this.#open?.hidden.style.removeProperty('display');
    this.#open = undefined;
    this.#field.hidden = true;
  }

  #fit(): void {
    this.#field.rows = this.#field.value.split('\n').length;
  }
}
