/** The shadow DOM of an example. It needs no library, so that a page without a bundler can load the entry. */

const STYLES = /* css */ `
  :host { display: block; }
  :host([hidden]) { display: none; }
  div { display: flex; justify-content: end; align-items: center; gap: 6px; margin-block: 6px; font: 13px system-ui, sans-serif; }
  span { flex: 1; overflow-wrap: anywhere; }
  button { min-width: 5em; min-height: 30px; padding: 0 12px; border: 1px solid color-mix(in srgb, currentColor 25%, transparent); border-radius: 6px; font: inherit; color: inherit; background: color-mix(in srgb, currentColor 6%, transparent); cursor: pointer; touch-action: manipulation; }
  button:hover { background: color-mix(in srgb, currentColor 14%, transparent); }
  [part~='run'] { font-weight: 600; }
  @media (pointer: coarse) { button { min-height: 44px; } }
  @media print { div { display: none; } }
`;

export interface View {
  readonly run: HTMLButtonElement;
  readonly copy: HTMLButtonElement;
  /** Says that the commands were copied, or what went wrong. */
  readonly status: HTMLElement;
}

export function createView(host: HTMLElement): View {
  const create = <Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    part: string,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[Tag] => {
    const element = document.createElement(tag);
    element.setAttribute('part', part);
    element.append(...children);
    return element;
  };
  const view = {
    run: create('button', 'button run', 'Run'),
    copy: create('button', 'button copy', 'Copy'),
    status: create('span', 'status'),
  };
  view.status.role = 'status';
  // The second press of a double click would take the focus back from the terminal.
  view.run.addEventListener('mousedown', (event) => event.detail > 1 && event.preventDefault());
  clickOnRelease(view.run);

  // A constructed sheet passes any content security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [sheet];
  root.append(document.createElement('slot'), create('div', 'actions', view.status, view.copy, view.run));
  return view;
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
