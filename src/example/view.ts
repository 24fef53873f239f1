/** The shadow DOM of an example. It needs no library, so that a page without a bundler can load the entry. */

const NOTICE_MS = 2000;

const STYLES = /* css */ `
  :host { display: block; margin-bottom: var(--block-margin); }
  :host([hidden]), [hidden] { display: none !important; }
  div { display: flex; justify-content: end; align-items: center; gap: 6px; margin-block: 6px; font: 13px system-ui, sans-serif; }
  /* The bar belongs to the block above it, so the block's margin moves below the example. */
  textarea[hidden] + div { margin-top: calc(6px - var(--block-margin, 0px)); }
  span, details { flex: 1; min-width: 0; overflow-wrap: anywhere; }
  button, textarea { box-sizing: border-box; border: 1px solid color-mix(in srgb, currentColor 25%, transparent); border-radius: 6px; color: inherit; background: color-mix(in srgb, currentColor 6%, transparent); }
  button { min-width: 5em; min-height: 30px; padding: 0 12px; font: inherit; cursor: pointer; touch-action: manipulation; }
  button:hover { background: color-mix(in srgb, currentColor 14%, transparent); }
  textarea { display: block; width: 100%; padding: 10px 12px; font-size: var(--font-size); tab-size: 4; direction: ltr; resize: vertical; }
  [part='heading'] { align-items: baseline; }
  summary { cursor: pointer; }
  ol { max-height: 12em; margin: 6px 0 0; overflow: auto; }
  [part~='run'] { font-weight: 600; }
  /* An iPhone zooms in on a smaller font. */
  @media (pointer: coarse) { button { min-height: 44px; } textarea { font-size: max(16px, var(--font-size)); } }
  @media print { div { display: none; } }
`;

export class View {
  readonly block = document.createElement('slot');
  readonly field = create('textarea', 'editor');
  readonly run = create('button', 'button run', 'Run');
  readonly edit = create('button', 'button edit', 'Edit');
  readonly copy = create('button', 'button copy', 'Copy');
  readonly resetPage = create('button', 'button reset-page', 'Reset page');
  readonly close = create('button', 'button close', 'Close');
  readonly earlier = create('details', 'earlier');
  /** The row above the output. */
  readonly heading = create('div', 'heading', this.earlier, this.resetPage, this.close);
  readonly #status = create('span', 'status');
  #statusTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: HTMLElement) {
    this.#status.role = 'status';
    this.heading.hidden = true;
    // The second press of a double click would take the focus back from the terminal.
    this.run.addEventListener('mousedown', (event) => event.detail > 1 && event.preventDefault());
    for (const button of [this.run, this.edit]) clickOnRelease(button);

    // A constructed sheet passes any content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    const root = host.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [sheet];
    const actions = create('div', 'actions', this.#status, this.copy, this.edit, this.run);
    const output = Object.assign(document.createElement('slot'), { name: 'output' });
    root.append(this.block, this.field, actions, this.heading, output);
  }

  setStatus(text: string): void {
    clearTimeout(this.#statusTimer);
    this.#status.textContent = text;
  }

  /** A status that goes away by itself. */
  notify(text: string): void {
    this.setStatus(text);
    this.#statusTimer = setTimeout(() => this.setStatus(''), NOTICE_MS);
  }
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  part: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (part) element.setAttribute('part', part);
  element.append(...children);
  return element;
}

/** Makes Enter act when it is released, as Space does. Else a held Enter would go on into the terminal, and run its line. */
function clickOnRelease(button: HTMLButtonElement): void {
  let isPressed = false;
  button.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    isPressed = true;
  });
  button.addEventListener('keyup', ({ key }) => {
    if (key !== 'Enter' || !isPressed) return;
    isPressed = false;
    button.click();
  });
}
