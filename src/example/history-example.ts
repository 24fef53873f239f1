import { toError } from '../common/errors.js';
import { CHECK, EXAMPLE } from '../common/internals.js';
import type { HistoryTerminal } from '../element/index.js';
import { Example } from './example.js';
import { takeBlockBelow } from './reading/page-blocks.js';
import type { ExampleResult } from './running/run-commands.js';
import type { RunOptions } from './running/index.js';
import { inBackground, loadRunning, running } from './running/load.js';
import { withoutOutput } from './reading/transcript.js';

// A server has no DOM, and only has to import the class.
const Base = (typeof HTMLElement === 'undefined' ? Object : HTMLElement) as typeof HTMLElement;

interface Run {
  readonly stopper: AbortController;
  readonly results: Promise<ExampleResult[]>;
}

/** Wraps a code block, and adds buttons that run its commands in a terminal, edit them and copy them. */
export class HistoryExample extends Base {
  readonly #example = new Example(this);
  #run: Run | undefined;
  /** Some browsers do not tell a click what kind of pointer made it. */
  #pointerType = '';

  constructor() {
    super();
    const { run, copy, edit, resetPage, close } = this.#example.view;
    run.addEventListener('pointerdown', ({ pointerType }) => (this.#pointerType = pointerType));
    run.addEventListener('click', (event) => this.#onRunClick(event));
    copy.addEventListener('click', () => this.#showFailure(this.#copy()));
    edit.addEventListener('click', ({ detail: clicks }) => clicks <= 1 && this.#toggleEditor());
    resetPage.addEventListener('click', () => running?.resetPage(this.#example));
    close.addEventListener('click', () => (this.#close(), run.focus()));
    this.#example.editor.onSubmit = () => this.#runForReader(false);
    this.#example.editor.onInput = () => this.#keepEdit();
  }

  /** The `<history-terminal>` that `for` names, or else the first one. Throws if there is none. */
  get terminal(): HistoryTerminal {
    const terminal = this.#example.findTerminal();
    if (terminal) return terminal;
    const id = this.getAttribute('for');
    throw new Error(`this page has no <history-terminal>${id === null ? '' : ` with the id "${id}"`}`);
  }

  /** Runs the commands, and leaves the focus where it is. A call while they run joins that run. */
  run(): Promise<ExampleResult[]> {
    return this.#start({});
  }

  /** @internal */
  [CHECK](): Promise<ExampleResult[]> {
    return this.#start({ isCheck: true });
  }

  /** @internal */
  get [EXAMPLE](): Example {
    return this.#example;
  }

  /** @internal */
  connectedCallback(): void {
    const settle = (): void => {
      takeBlockBelow(this);
      if (this.#example.supply) return;
      // Where the page has a terminal of its own, Run must take the keys at once.
      if (this.#example.findTerminal()) inBackground();
      this.#example.restoreEdit();
    };
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', settle);
    else queueMicrotask(settle);
  }

  /** @internal */
  disconnectedCallback(): void {
    // A move removes the element and inserts it again at once.
    queueMicrotask(() => !this.isConnected && this.querySelector('[slot=output]') && this.#close());
  }

  #onRunClick({ detail: clicks }: MouseEvent): void {
    // A double click would run the commands twice, or stop them at once.
    if (clicks > 1) return;
    const run = this.#run;
    if (run) return run.stopper.signal.aborted ? this.terminal.interrupt() : run.stopper.abort();
    // On a phone the focus would bring up the keyboard, over the output.
    const isTap = clicks > 0 && ['touch', 'pen'].includes(this.#pointerType);
    this.#runForReader(!isTap);
  }

  #runForReader(wantsFocus: boolean): void {
    this.#showFailure(this.#start({ reader: { wantsFocus, focused: document.activeElement } }));
  }

  #start(options: RunOptions): Promise<ExampleResult[]> {
    if (this.#run) return this.#run.results;
    const stopper = new AbortController();
    const results = this.#enter(stopper, options).finally(() => this.#setRun(undefined));
    this.#setRun({ stopper, results });
    return results;
  }

  async #enter(stopper: AbortController, options: RunOptions): Promise<ExampleResult[]> {
    const example = this.#example;
    if (example.commands.length === 0) throw new Error('this example has no code');
    const { terminal } = this;
    example.view.setStatus('Loading…');
    // The reader may go on typing while it waits.
    const { edited } = example.editor;
    return (await loadRunning()).run(example, terminal, stopper, { ...options, edited });
  }

  #close(): void {
    this.#run?.stopper.abort();
    running?.close(this.#example);
  }

  #toggleEditor(): void {
    const example = this.#example;
    if (example.editor.isOpen) example.closeEditor();
    else {
      example.openEditor();
      example.view.field.focus({ preventScroll: true });
    }
    // On opening, this loads what the first key will need.
    this.#keepEdit();
  }

  #keepEdit(): void {
    inBackground((loaded) => loaded.keepEdit(this.#example));
  }

  async #copy(): Promise<void> {
    const { editor, commands, view } = this.#example;
    if (!isSecureContext) throw new Error('the browser allows copying only on HTTPS and localhost');
    await navigator.clipboard.writeText(editor.edited ?? withoutOutput(commands));
    view.notify('Copied');
  }

  #setRun(run: Run | undefined): void {
    this.#run = run;
    this.#example.view.run.textContent = run ? 'Stop' : 'Run';
    this.toggleAttribute('running', run !== undefined);
  }

  #showFailure(action: Promise<unknown>): void {
    action.catch((error: unknown) => this.#example.view.setStatus(`Failed: ${toError(error).message}`));
  }
}

/** Each entry calls this itself, since a bundler drops what a shared chunk does as it loads. */
export function defineExample(): void {
  // A server has no registry, and a page may load two copies of this module.
  if (typeof customElements !== 'undefined' && !customElements.get('history-example')) {
    customElements.define('history-example', HistoryExample);
  }
}
