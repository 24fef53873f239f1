import type { StyledRange } from 'history-terminal';
import { textFile, type Home } from '../backends/bash/home.js';
import { coloredCode } from '../shared/colored-code.js';
import { find } from '../shared/elements.js';

const SHELL_TOKEN =
  /(?<brightBlack>(?<!\S)#.*)|(?<green>"[^"]*"|'[^']*')|(?<blue>\$\w+)|\b(?:for|in|do|done|if|then|else|fi|while)\b/g;

function highlightShell(row: string): StyledRange[] {
  return Array.from(row.matchAll(SHELL_TOKEN), ({ 0: token, index, groups }) => ({
    from: index,
    to: index + token.length,
    color: (['brightBlack', 'green', 'blue'] as const).find((color) => groups?.[color]) ?? 'magenta',
  }));
}

/** The list of files, and a text area that saves each change. */
export class Editor {
  readonly #files: Home;
  readonly #onShow: (name: string | undefined) => void;
  readonly #list = find('#files', HTMLElement);
  readonly #text = find('.sheet textarea', HTMLTextAreaElement);
  #name: string | undefined = 'report.sh';

  constructor(files: Home, onShow: (name: string | undefined) => void) {
    this.#files = files;
    this.#onShow = onShow;
    this.#text.addEventListener('input', () => {
      this.#paint();
      if (this.#name) files.set(this.#name, textFile(this.#text.value, this.#file(this.#name)?.mode));
    });
  }

  /** Shows the files as they are now: a command may have made, changed or removed some. */
  refresh(): void {
    const names = [...this.#files.keys()].filter((path) => this.#file(path)).sort();
    const name = (this.#name = names.find((other) => other === this.#name) ?? names[0]);
    const content = new TextDecoder().decode(this.#file(name ?? '')?.bytes);
    if (this.#text.value !== content) this.#text.value = content;
    this.#text.disabled = name === undefined;
    find('#file-name', HTMLElement).textContent = name ?? 'No files';

    const hadFocus = this.#list.contains(document.activeElement);
    this.#list.replaceChildren(...names.map((other) => this.#buttonFor(other)));
    if (hadFocus) this.#list.querySelector<HTMLElement>('[aria-current=true]')?.focus();
    this.#paint();
    this.#onShow(name);
  }

  #file(path: string): { bytes: Uint8Array; mode: number } | undefined {
    const entry = this.#files.get(path);
    return entry?.type === 'file' ? entry : undefined;
  }

  #buttonFor(name: string): HTMLButtonElement {
    const button = document.createElement('button');
    button.textContent = name;
    button.ariaCurrent = String(name === this.#name);
    button.addEventListener('click', () => {
      this.#name = name;
      this.refresh();
    });
    return button;
  }

  /** The text area is transparent, over a coloured copy of its text. */
  #paint(): void {
    const rows = document.createDocumentFragment();
    for (const text of this.#text.value.split('\n')) {
      const row = rows.appendChild(document.createElement('div'));
      row.append(...coloredCode(text, this.#name?.endsWith('.sh') ? highlightShell(text) : []));
    }
    find('.sheet pre', HTMLElement).replaceChildren(rows);
  }
}
