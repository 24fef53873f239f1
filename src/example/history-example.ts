import { whenAborted } from '../common/async.js';
import { toError } from '../common/errors.js';
import type { HistoryTerminal } from '../element/index.js';
import { codeIn, withDrawnPrompts } from './code-text.js';
import { runCommands, type ExampleResult } from './run-commands.js';
import { readTranscript, withoutOutput, type Command } from './transcript.js';
import { createView } from './view.js';

const COPIED_MS = 2000;

// A server has no DOM, and only has to import the class.
const Base = (typeof HTMLElement === 'undefined' ? Object : HTMLElement) as typeof HTMLElement;

interface Run {
  readonly stopper: AbortController;
  readonly results: Promise<ExampleResult[]>;
}

/** Wraps a code block, and adds buttons that run its commands in a terminal and copy them. */
export class HistoryExample extends Base {
  readonly #view = createView(this);
  #run: Run | undefined;
  /** Some browsers do not tell a click what kind of pointer made it. */
  #pointerType = '';
  #statusTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    super();
    const { run, copy } = this.#view;
    run.addEventListener('pointerdown', ({ pointerType }) => (this.#pointerType = pointerType));
    run.addEventListener('click', (event) => this.#showFailure(this.#onRunClick(event)));
    copy.addEventListener('click', () => this.#showFailure(this.#copy()));
  }

  /** The `<history-terminal>` that `for` names, or else the first one. Throws if there is none. */
  get terminal(): HistoryTerminal {
    const id = this.getAttribute('for');
    const selector = id === null ? 'history-terminal' : `[id="${CSS.escape(id)}"]`;
    // The root of an element is a document, a shadow root or an element.
    const root = this.getRootNode() as ParentNode;
    const find = (scope: ParentNode): HistoryTerminal | null =>
      scope.querySelector<HistoryTerminal>(selector);
    const found = find(root) ?? find(this.ownerDocument);
    // It may be of a subclass, or not yet defined, so only its name can be checked.
    if (found?.localName.includes('-')) return found;
    throw new Error(`this page has no <history-terminal>${id === null ? '' : ` with the id "${id}"`}`);
  }

  /** Runs the commands, and leaves the focus where it is. A call while they run joins that run. */
  run(): Promise<ExampleResult[]> {
    if (this.#run) return this.#run.results;
    const stopper = new AbortController();
    const results = this.#enter(stopper.signal).finally(() => this.#setRun(undefined));
    this.#setRun({ stopper, results });
    return results;
  }

  get #commands(): Command[] {
    const code = codeIn(this);
    const drawn = withDrawnPrompts(code, this);
    if (drawn) return readTranscript(drawn.code, drawn.prompts);
    return readTranscript(code, {
      prompt: this.getAttribute('prompt') ?? undefined,
      continuation: this.getAttribute('continuation-prompt') ?? undefined,
    });
  }

  async #enter(signal: AbortSignal): Promise<ExampleResult[]> {
    const commands = this.#commands;
    if (commands.length === 0) throw new Error('this example has no code');
    const { terminal } = this;
    await Promise.race([customElements.whenDefined(terminal.localName), whenAborted(signal)]);
    return runCommands(terminal, commands, signal);
  }

  async #onRunClick({ detail: clicks }: MouseEvent): Promise<void> {
    // A double click would run the commands twice, or stop them at once.
    if (clicks > 1) return;
    const { terminal } = this;
    const run = this.#run;
    if (run) return run.stopper.signal.aborted ? terminal.interrupt() : run.stopper.abort();

    // On a phone the focus would bring up the keyboard, over the output.
    const isTap = clicks > 0 && ['touch', 'pen'].includes(this.#pointerType);
    void reveal(terminal);
    if (!isTap) terminal.focus({ preventScroll: true });
    await this.run();
  }

  async #copy(): Promise<void> {
    if (!isSecureContext) throw new Error('the browser allows copying only on HTTPS and localhost');
    await navigator.clipboard.writeText(withoutOutput(this.#commands));
    this.#setStatus('Copied');
    this.#statusTimer = setTimeout(() => this.#setStatus(''), COPIED_MS);
  }

  #setRun(run: Run | undefined): void {
    this.#run = run;
    this.#view.run.textContent = run ? 'Stop' : 'Run';
    this.toggleAttribute('running', run !== undefined);
    if (run) this.#setStatus('');
  }

  #showFailure(action: Promise<void>): void {
    action.catch((error: unknown) => this.#setStatus(`Failed: ${toError(error).message}`));
  }

  #setStatus(text: string): void {
    clearTimeout(this.#statusTimer);
    this.#view.status.textContent = text;
  }
}

/** A terminal grows when it starts, by a phone's keys. */
async function reveal(terminal: HistoryTerminal): Promise<void> {
  const scroll = (): void => terminal.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  scroll();
  if (!terminal.matches(':defined')) return;
  await terminal.ready;
  await terminal.updateComplete;
  scroll();
}
