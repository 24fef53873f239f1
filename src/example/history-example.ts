import { whenAborted } from '../common/async.js';
import { toError } from '../common/errors.js';
import type { HistoryTerminal } from '../element/index.js';
import { scratchOf, type Scratch } from '../interpreters/shared/scratch.js';
import { codeBlocksIn } from './code-text.js';
import { commandsIn, splitIntoCommands, withOutputBlock } from './commands.js';
import { firstTerminalIn } from './dock.js';
import { catchUp, type Step } from './earlier/catch-up.js';
import { loadFor, startAfresh } from './earlier/interpreter.js';
import type { Outcome } from './earlier/quietly.js';
import { Editor } from './editor.js';
import { OutputArea } from './output-area.js';
import { takeBlockBelow } from './page-blocks.js';
import { runCommands, type ExampleResult } from './run-commands.js';
import { withoutOutput, type Command } from './transcript.js';
import { takeTurn } from './turns.js';
import { View } from './view.js';

const NOTICE_MS = 2000;

// A server has no DOM, and only has to import the class.
const Base = (typeof HTMLElement === 'undefined' ? Object : HTMLElement) as typeof HTMLElement;

/** @internal What `live` gives an example in place of a terminal in the page. */
export interface Supply {
  readonly terminal: HistoryTerminal;
  /** Resolves when the terminal is defined, and has its interpreter. */
  load(): Promise<void>;
  /** Empties the terminal, and gives it room for these commands. */
  clearFor(commands: readonly Command[]): void;
}

interface Run {
  readonly stopper: AbortController;
  readonly results: Promise<ExampleResult[]>;
}

interface RunOptions {
  /** The reader has asked for it, and so is to see it. */
  readonly reader?: { readonly wantsFocus: boolean };
  /** Leaves out the commands that are marked `+SKIP`. */
  readonly skips?: boolean;
}

/** Wraps a code block, and adds buttons that run its commands in a terminal, edit them and copy them. */
export class HistoryExample extends Base {
  /** @internal */
  supply: (() => Supply) | undefined;
  /** @internal The code block, if a framework owns it and so the example is not around it. */
  block: Element = this;
  readonly #view = new View(this);
  readonly #editor = new Editor(this.#view.field, () => this.#showFailure(this.#runForReader(false)));
  readonly #output = new OutputArea(this, this.#view);
  #run: Run | undefined;
  /** Some browsers do not tell a click what kind of pointer made it. */
  #pointerType = '';
  #statusTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    const { run, copy, edit, resetPage, close } = this.#view;
    run.addEventListener('pointerdown', ({ pointerType }) => (this.#pointerType = pointerType));
    run.addEventListener('click', (event) => this.#showFailure(this.#onRunClick(event)));
    copy.addEventListener('click', () => this.#showFailure(this.#copy()));
    edit.addEventListener('click', ({ detail: clicks }) => clicks <= 1 && this.#toggleEditor());
    resetPage.addEventListener('click', () => this.#resetPage());
    close.addEventListener('click', () => (this.#close(), run.focus()));
  }

  /** The `<history-terminal>` that `for` names, or else the first one. Throws if there is none. */
  get terminal(): HistoryTerminal {
    const found = this.#findTerminal();
    if (found) return found;
    const id = this.getAttribute('for');
    throw new Error(`this page has no <history-terminal>${id === null ? '' : ` with the id "${id}"`}`);
  }

  /** Runs the commands, and leaves the focus where it is. A call while they run joins that run. */
  run(): Promise<ExampleResult[]> {
    return this.#start({});
  }

  /** @internal */
  check(): Promise<ExampleResult[]> {
    return this.#start({ skips: true });
  }

  /** @internal */
  connectedCallback(): void {
    if (document.readyState !== 'loading') return takeBlockBelow(this);
    document.addEventListener('DOMContentLoaded', () => takeBlockBelow(this));
  }

  /** @internal */
  disconnectedCallback(): void {
    // A move removes the element and inserts it again at once.
    queueMicrotask(() => !this.isConnected && this.#output.hasTerminal && this.#close());
  }

  #findTerminal(): HistoryTerminal | undefined {
    if (this.supply) return this.supply().terminal;
    const id = this.getAttribute('for');
    const find = (scope: ParentNode): HistoryTerminal | null | undefined =>
      id === null ? firstTerminalIn(scope) : scope.querySelector<HistoryTerminal>(`[id="${CSS.escape(id)}"]`);
    const found = find(this.#root) ?? find(this.ownerDocument);
    // It may be of a subclass, or not yet defined, so only its name can be checked.
    return found?.localName.includes('-') ? found : undefined;
  }

  get #root(): ParentNode {
    // The root of an element is a document, a shadow root or an element.
    return this.getRootNode() as ParentNode;
  }

  /** Those of the page, this one too. */
  get #examples(): HistoryExample[] {
    return [...this.#root.querySelectorAll('history-example')].filter((other) => #view in other);
  }

  get #shown(): Command[] {
    return commandsIn(this.block, this);
  }

  async #commandsFor(terminal: HistoryTerminal, signal: AbortSignal): Promise<readonly Command[]> {
    const [shown, { edited }] = [this.#shown, this.#editor];
    if (edited === undefined) return withOutputBlock(shown, this.block);
    if (shown[0]?.expected !== undefined) return splitIntoCommands(edited, terminal, signal);
    return [{ line: edited, expected: undefined }];
  }

  async #onRunClick({ detail: clicks }: MouseEvent): Promise<void> {
    // A double click would run the commands twice, or stop them at once.
    if (clicks > 1) return;
    const run = this.#run;
    if (run) return run.stopper.signal.aborted ? this.terminal.interrupt() : run.stopper.abort();
    // On a phone the focus would bring up the keyboard, over the output.
    const isTap = clicks > 0 && ['touch', 'pen'].includes(this.#pointerType);
    await this.#runForReader(!isTap);
  }

  async #runForReader(wantsFocus: boolean): Promise<void> {
    await this.#start({ reader: { wantsFocus } });
  }

  #start(options: RunOptions): Promise<ExampleResult[]> {
    if (this.#run) return this.#run.results;
    const stopper = new AbortController();
    this.#setStatus('');
    const results = this.#enter(options, stopper).finally(() => this.#setRun(undefined));
    this.#setRun({ stopper, results });
    return results;
  }

  async #enter({ reader, skips = false }: RunOptions, stopper: AbortController): Promise<ExampleResult[]> {
    const { signal } = stopper;
    if (this.#shown.length === 0) throw new Error('this example has no code');
    const terminal = this.terminal;
    if (this.supply) this.#setStatus('Loading…');
    const loading = this.supply?.().load() ?? customElements.whenDefined(terminal.localName);
    await Promise.race([loading, whenAborted(signal)]).finally(() => this.#setStatus(''));
    if (signal.aborted) return [];
    if (reader) this.#output.present(terminal, reader);

    return takeTurn(terminal, stopper, async () => {
      if (signal.aborted) return [];
      const clear = (): void => this.supply?.().clearFor(withOutputBlock(this.#shown, this.block));
      this.#output.takeOver(terminal);
      clear();
      const scratch = await loadFor(this, terminal, stopper);
      if (scratch instanceof Error) return this.#shown.slice(0, 1).map((first) => failed(first, scratch));
      this.#output.updateButtons();
      const commands = await this.#commandsFor(terminal, signal);
      const outcomes = scratch ? await this.#runEarlier(terminal, scratch, commands, stopper) : [];
      // A command that has been given up may have had last words.
      if (outcomes.includes('stopped')) clear();
      return runCommands(this, commands, terminal, { signal, skips });
    });
  }

  async #runEarlier(
    terminal: HistoryTerminal,
    scratch: Scratch,
    commands: readonly Command[],
    stopper: AbortController,
  ): Promise<Outcome[]> {
    const examples = this.#examples;
    const earlier: Step[] = [];
    for (const example of examples.slice(0, examples.indexOf(this))) {
      if (example.#findTerminal() !== terminal) continue;
      earlier.push({ example, commands: await example.#commandsFor(terminal, stopper.signal) });
    }
    const outcomes = new Map<Step, Outcome>();
    const report = (step: Step, outcome: Outcome): void => {
      outcomes.set(step, outcome);
      this.#setStatus(`Running earlier example ${earlier.indexOf(step) + 1} of ${earlier.length}…`);
    };
    await catchUp({ terminal, scratch, earlier, commands, stopper, report });
    this.#setStatus('');
    this.#view.showEarlier(outcomes);
    return [...outcomes.values()];
  }

  #resetPage(): void {
    const examples = this.#examples;
    for (const example of examples) example.#run?.stopper.abort();
    for (const terminal of new Set(examples.flatMap((example) => example.#output.terminal ?? []))) {
      if (scratchOf(terminal.backend)) terminal.clear();
      startAfresh(terminal);
    }
    this.#view.showEarlier(new Map());
    this.#notify('The page starts afresh');
  }

  #close(): void {
    this.#run?.stopper.abort();
    this.#output.close();
  }

  #toggleEditor(): void {
    const [editor, { block }] = [this.#editor, this];
    const hidden = block === this ? this.#view.block : codeBlocksIn(block)[0];
    if (editor.isOpen || !hidden) editor.close();
    else editor.open(withoutOutput(this.#shown), block, hidden);
    this.#view.edit.textContent = editor.isOpen ? 'Reset' : 'Edit';
  }

  async #copy(): Promise<void> {
    if (!isSecureContext) throw new Error('the browser allows copying only on HTTPS and localhost');
    await navigator.clipboard.writeText(this.#editor.edited ?? withoutOutput(this.#shown));
    this.#notify('Copied');
  }

  #setRun(run: Run | undefined): void {
    this.#run = run;
    this.#view.run.textContent = run ? 'Stop' : 'Run';
    this.toggleAttribute('running', run !== undefined);
  }

  #showFailure(action: Promise<void>): void {
    action.catch((error: unknown) => this.#setStatus(`Failed: ${toError(error).message}`));
  }

  #notify(text: string): void {
    this.#setStatus(text);
    this.#statusTimer = setTimeout(() => this.#setStatus(''), NOTICE_MS);
  }

  #setStatus(text: string): void {
    clearTimeout(this.#statusTimer);
    this.#view.status.textContent = text;
  }
}

function failed({ line, expected }: Command, { message }: Error): ExampleResult {
  return { line, expected, output: '', exitCode: 1, duration: 0, error: message };
}
