import { ifPossible } from '../common/errors.js';
import { EXAMPLE } from '../common/internals.js';
import type { HistoryTerminal } from '../element/index.js';
import { languageNamed } from '../interpreters/shared/languages.js';
import { codeBlocksIn, codeIn, withDrawnPrompts } from './reading/code-text.js';
import { terminalIn } from './dock.js';
import { Editor } from './editor.js';
import { readTranscript, withoutOutput, type Command } from './reading/transcript.js';
import { inBackground } from './running/load.js';
import { View } from './view.js';

/** What `live` gives an example in place of a terminal in the page. */
export interface Supply {
  readonly terminal: HistoryTerminal;
  /** Resolves when the terminal is defined, and has its interpreter. */
  load(): Promise<void>;
  /** Empties the terminal, and gives it room for these commands. */
  clearFor(commands: readonly Command[]): void;
}

/** What is behind a `<history-example>`: its code, its terminal and its buttons. */
export class Example {
  readonly element: HTMLElement;
  readonly view: View;
  readonly editor: Editor;
  /** It holds the code. That is the element itself, unless a framework owns the block. */
  block: Element;
  supply: (() => Supply) | undefined;

  constructor(element: HTMLElement) {
    this.block = this.element = element;
    this.view = new View(element);
    this.editor = new Editor(this.view.field);
  }

  /** As the page shows them, without the reader's edits. */
  get commands(): Command[] {
    const { block, element } = this;
    const code = codeIn(block);
    const drawn = withDrawnPrompts(code, block);
    if (drawn) return readTranscript(drawn.code, drawn.prompts);
    return readTranscript(code, {
      prompt: element.getAttribute('prompt') ?? undefined,
      continuation: element.getAttribute('continuation-prompt') ?? undefined,
      language: languageNamed(element.getAttribute('language') ?? ''),
    });
  }

  /** Under `live`, asking makes the terminal's element, and loads nothing. */
  findTerminal(): HistoryTerminal | undefined {
    if (this.supply) return this.supply().terminal;
    const id = this.element.getAttribute('for');
    const found = terminalIn(this.#root, id) ?? terminalIn(this.element.ownerDocument, id);
    // It may be of a subclass, or not yet defined, so only its name can be checked.
    return found?.localName.includes('-') ? found : undefined;
  }

  /** Resolves when the terminal is defined, and under `live` has its interpreter. */
  async loadTerminal(): Promise<HistoryTerminal | undefined> {
    const terminal = this.findTerminal();
    if (terminal) await (this.supply?.().load() ?? customElements.whenDefined(terminal.localName));
    return terminal;
  }

  /** The field has the page's code, or else `edit`. */
  openEditor(edit?: string): void {
    const { block, view } = this;
    const hidden = block === this.element ? view.block : codeBlocksIn(block)[0];
    if (!hidden) return;
    this.editor.open(withoutOutput(this.commands), block, hidden, edit);
    view.edit.textContent = 'Reset';
  }

  closeEditor(): void {
    this.editor.close();
    this.view.edit.textContent = 'Edit';
    this.view.setStatus('');
  }

  /** Its edit is stored under this, and so stays with it when other blocks come or go. */
  get key(): string {
    return `${location.pathname} ${codeIn(this.block)}`;
  }

  /** Call it once the example has a terminal. It downloads nothing unless an edit is stored. */
  restoreEdit(): void {
    const stored = ifPossible(() => Object.keys(localStorage).join()) ?? '';
    // A draft's key holds its place as JSON. The path alone spares most pages the reading of their code.
    if (stored.includes(location.pathname) && stored.includes(JSON.stringify(this.key).slice(0, -1)))
      inBackground((running) => running.restoreEdit(this));
  }

  /** All of its page, in their order. */
  get all(): Example[] {
    const elements = [...this.#root.querySelectorAll('history-example:defined')];
    return elements.flatMap((element) => exampleOf(element) ?? []);
  }

  get #root(): ParentNode {
    // The root of an element is a document, a shadow root or an element.
    return this.element.getRootNode() as ParentNode;
  }
}

export function exampleOf(element: Element & { readonly [EXAMPLE]?: Example }): Example | undefined {
  return element[EXAMPLE];
}
