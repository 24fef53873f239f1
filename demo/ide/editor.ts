import type { StyledRange } from 'history-terminal';
import type { IFileSystem } from 'just-bash/browser';
import { coloredCode } from '../shared/colored-code.js';
import { find } from '../shared/elements.js';
import { PROJECT_FOLDER } from './project.js';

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
  readonly #fs: IFileSystem;
  readonly #onShow: (name: string | undefined) => void;
  readonly #list = find('#files', HTMLElement);
  readonly #text = find('.sheet textarea', HTMLTextAreaElement);
  #name: string | undefined = 'report.sh';

  constructor(fs: IFileSystem, onShow: (name: string | undefined) => void) {
    this.#fs = fs;
    this.#onShow = onShow;
    this.#text.addEventListener('input', () => {
      this.#paint();
      if (this.#name) void fs.writeFile(`${PROJECT_FOLDER}/${this.#name}`, this.#text.value);
    });
  }

  /** Shows the files as they are now: a command may have made, changed or removed some. */
  async refresh(): Promise<void> {
    const names = await this.#fileNames();
    const name = (this.#name = names.find((other) => other === this.#name) ?? names[0]);
    const content = name ? await this.#fs.readFile(`${PROJECT_FOLDER}/${name}`) : '';
    if (this.#text.value !== content) this.#text.value = content;
    this.#text.disabled = name === undefined;
    find('#file-name', HTMLElement).textContent = name ?? 'No files';

    const hadFocus = this.#list.contains(document.activeElement);
    this.#list.replaceChildren(...names.map((other) => this.#buttonFor(other)));
    if (hadFocus) this.#list.querySelector<HTMLElement>('[aria-current=true]')?.focus();
    this.#paint();
    this.#onShow(name);
  }

  async #fileNames(): Promise<string[]> {
    const paths = this.#fs.getAllPaths().filter((path) => path.startsWith(`${PROJECT_FOLDER}/`));
    const stats = await Promise.all(paths.map((path) => this.#fs.lstat(path)));
    return paths
      .filter((_, index) => stats[index]?.isFile)
      .map((path) => path.slice(PROJECT_FOLDER.length + 1))
      .sort();
  }

  #buttonFor(name: string): HTMLButtonElement {
    const button = document.createElement('button');
    button.textContent = name;
    button.ariaCurrent = String(name === this.#name);
    button.addEventListener('click', () => {
      this.#name = name;
      void this.refresh();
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
