import type { Terminal } from '@xterm/xterm';
import { Condition } from '../common/condition.js';
import { toError } from '../common/errors.js';
import { restartLine, type EditorConfig, type EditorState, type Line } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import { Display } from '../output/display.js';
import type { Outcome, Prompt, Submission } from '../prompt/prompt.js';
import { Prompter } from '../prompt/prompter.js';
import { maskOf, readLine } from '../prompt/read-line.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { isReadyToRun } from '../runner/completeness.js';
import { Job } from '../runner/job.js';
import { NO_BACKEND, Runner } from '../runner/runner.js';
import type { RunResult } from '../runner/types.js';
import { BrowserInput } from './browser/index.js';
import type { Emit, ErrorSource } from './events.js';
import type { ReplSettings } from './settings.js';
import { TerminalInput } from './terminal-input.js';

export const DISPOSED = 'the terminal was disposed';

export interface ReplHost {
  readonly settings: () => Readonly<ReplSettings>;
  readonly editorConfig: () => EditorConfig;
  readonly archive: () => Archive;
  readonly emit: Emit;
  /** Called whenever `isRunning` may have changed. */
  readonly onStateChange: () => void;
  /** True if the host decides what each `keydown` does, as the element does. */
  readonly routesKeys: boolean;
}

/** A line from `run`, and the caller who waits for its result. */
interface RunCall {
  readonly line: string;
  readonly resolve: (result: RunResult) => void;
}

/** idle → reading → running → idle. It stays idle only without a backend. A question can be open in any phase. */
type Phase =
  | { readonly name: 'idle' }
  | { readonly name: 'reading'; readonly prompt: Prompt; readonly call?: RunCall }
  | { readonly name: 'running'; readonly job: Job }
  | { readonly name: 'disposed' };

/** The read-run loop, and the one place where its parts are made and wired together. */
export class Repl {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly input: TerminalInput;
  readonly #host: ReplHost;
  #browser: BrowserInput | undefined;
  #phase: Phase = { name: 'idle' };
  /** What the next prompt starts with. */
  #prefill: Line | undefined;
  /** The user's lines that were set aside, as for a line from `run`. The last comes back first. */
  #unsent: EditorState[] = [];
  /** The calls of `run` whose line has not started. */
  readonly #calls = new Set<RunCall>();
  /** Set from the end of a line until its `ht-done` is sent. The next line waits for that. */
  #done: Condition | undefined;
  /** Set while there is no backend. Keys typed then may have been a password for someone else. */
  #dropStrayKeys: (() => void) | undefined;
  readonly #closed = new AbortController();

  constructor(terminal: Terminal, host: ReplHost) {
    const { settings, editorConfig, archive, emit, onStateChange } = (this.#host = host);
    const job = (): Job | undefined => this.#job;
    this.display = new Display(
      terminal,
      () => this.prompter.active?.scene(),
      (error) => emit('ht-error', { error: toError(error), source: 'callback' }),
    );
    this.prompter = new Prompter({
      display: this.display,
      settings,
      editorConfig,
      archive,
      job,
      report: (error) => this.report(error, 'callback'),
      onUpdate: () => {
        onStateChange();
        this.browser?.update();
      },
    });
    this.input = new TerminalInput({
      display: this.display,
      prompter: this.prompter,
      job,
      onResize: (size) => emit('ht-resize', size),
      beforeInput: () => this.browser?.selection.adopt(),
    });
    // A terminal may be opened later. A headless one never is.
    const opening =
      'open' in terminal ? terminal.onRender(() => this.browser && opening?.dispose()) : undefined;
  }

  /** Undefined until the terminal is open in a page. */
  get browser(): BrowserInput | undefined {
    const { element } = this.display.terminal;
    if (!element || this.#phase.name === 'disposed') return undefined;
    return (this.#browser ??= new BrowserInput(this.input, this.display, element, !this.#host.routesKeys));
  }

  /** True from Enter, also while `isComplete` has yet to answer, until the job has ended. */
  get isRunning(): boolean {
    return this.#phase.name === 'running' || this.prompter.active?.isSubmitting === true;
  }

  /** The line being edited, or the one that the next prompt will have. Empty at a masked prompt. */
  get line(): Line {
    const line = this.input.isMasked ? undefined : (this.prompter.active?.state ?? this.#commandLine);
    return { text: line?.text ?? '', cursor: line?.cursor ?? 0 };
  }

  /** The line that is worth keeping as a draft. An answer to a question is not. */
  get unsentLine(): Line | undefined {
    const { active } = this.prompter;
    if (active?.options.kind === 'line') return this.input.isMasked ? undefined : active.unsentLine;
    return this.#prompt?.unsentLine ?? this.#commandLine;
  }

  /** Shows the command prompt if there is a backend and no job, and removes it if there is no backend. */
  updatePrompt(rejected?: string): void {
    this.prompter.betweenKeys(() => {
      if (this.#host.settings().backend === null) return this.#suspend();
      this.#dropStrayKeys?.();
      this.#dropStrayKeys = undefined;
      if (this.#phase.name === 'idle') this.#read(rejected);
    });
  }

  /** Call it after the history was replaced. Keeps the text, and nothing else of the editor's. */
  restartLine(): void {
    this.prompter.betweenKeys(() => {
      this.#unsent = this.#unsent.map(restartLine);
      this.prompter.restart();
    });
  }

  run(line: string): Promise<RunResult> {
    return new Promise((resolve) => {
      const call = { line, resolve };
      this.#calls.add(call);
      this.display.reveal();
      this.prompter.push([{ type: 'line', enter: () => this.#enterCall(call) }]);
    });
  }

  setLine(line: Line): void {
    this.display.reveal();
    const set = (): void => {
      const { active } = this.prompter;
      if (active && !active.isSubmitting) return active.setLine(line);
      // After Enter the text is for the next prompt, unless `isComplete` then keeps this one open.
      this.#prefill = line;
      active?.ifContinued(() => {
        this.#prefill = undefined;
        active.setLine(line);
      });
    };
    if (this.#job && !this.prompter.active) set();
    else this.prompter.inTurn(set);
  }

  readLine(prompt: string, options: ReadLineOptions): Promise<string | null> {
    const { settings } = this.#host;
    const question = {
      prompt,
      options,
      closed: this.#closed.signal,
      onInterrupt: () => this.#job?.interrupt(),
    };
    // Text from an earlier `setLine` fills this prompt only if there is no backend and no mask.
    if (maskOf(options) !== undefined || settings().backend !== null) {
      return readLine(this.prompter, { ...question, kind: 'question' });
    }
    const prefill = this.#prefill;
    this.#prefill = undefined;
    return readLine(this.prompter, {
      ...question,
      kind: 'line',
      prefill,
      isComplete: (text) => (settings().isComplete ?? (() => true))(text),
    });
  }

  /** Shows an error above the prompt, and sends `ht-error`. */
  report(thrown: unknown, source: ErrorSource): void {
    const error = toError(thrown);
    this.display.printError(error.message || error.name);
    this.#host.emit('ht-error', { error, source });
  }

  dispose(): void {
    const job = this.#job;
    this.#setPhase({ name: 'disposed' });
    for (const part of [this.#browser, this.input, this.display, this.prompter]) part?.dispose();
    job?.interrupt();
    this.#refuseCalls(DISPOSED);
    this.#closed.abort();
  }

  get #prompt(): Prompt | undefined {
    return this.#phase.name === 'reading' ? this.#phase.prompt : undefined;
  }

  get #job(): Job | undefined {
    return this.#phase.name === 'running' ? this.#phase.job : undefined;
  }

  get #commandLine(): Line | undefined {
    return this.#prompt?.state ?? this.#prefill ?? this.#unsent.at(-1);
  }

  /** Any of the host's callbacks may dispose of the terminal, and no phase follows that. */
  #setPhase(phase: Phase): void {
    if (this.#phase.name !== 'disposed') this.#phase = phase;
  }

  /** idle → reading */
  #read(rejected: string | undefined): void {
    const { settings } = this.#host;
    const prefill = this.#prefill;
    this.#prefill = undefined;
    const prompt = this.prompter.open({
      kind: 'command',
      prompt: () => settings().prompt,
      isComplete: (text) => isReadyToRun(text, this.#host),
      unsent: prefill ? undefined : this.#unsent.pop(),
      rejected,
      onEnd: (outcome) => this.#onPromptEnd(outcome),
    });
    if (prefill) prompt.setLine(prefill);
    this.#setPhase({ name: 'reading', prompt });
  }

  #onPromptEnd(outcome: Outcome): void {
    const call = this.#phase.name === 'reading' ? this.#phase.call : undefined;
    if (outcome.type === 'line') return void this.#execute(outcome, call);
    this.#setPhase({ name: 'idle' });
    if (outcome.type === 'eof') this.#host.emit('ht-eof', null);
    this.updatePrompt();
  }

  /** reading → running → idle */
  async #execute({ text: typed, verbatim }: Submission, call: RunCall | undefined): Promise<void> {
    const { display, prompter } = this;
    const { settings, archive, emit, onStateChange } = this.#host;
    const job = new Job({
      display,
      history: settings().history,
      readLine: (question) => readLine(prompter, question),
      takeTypeAhead: () => prompter.takeTypeAhead(),
      report: (error) => this.report(error, 'backend'),
    });
    const confirm = (line: string): boolean => emit('ht-line', { line, typed });
    const runner = new Runner(
      { display, settings, archive, confirm, report: this.report.bind(this) },
      job,
      typed,
      { expand: !verbatim },
    );

    if (call) this.#calls.delete(call);
    this.#setPhase({ name: 'running', job });
    onStateChange();
    const result = await runner.run(this.#done?.wait());
    this.#setPhase({ name: 'idle' });
    onStateChange();

    const done = (this.#done = new Condition());
    if (runner.prefill !== undefined) this.#prefill = atEnd(runner.prefill);
    this.updatePrompt(runner.rejected);
    await display.settled();
    if (this.#done === done) this.#done = undefined;
    emit('ht-done', result);
    call?.resolve(result);
    done.notify();
  }

  #enterCall(call: RunCall): void {
    const prompt = this.#prompt;
    if (!prompt || !this.#calls.has(call)) return;
    if (prompt.state.text !== '') this.#unsent.push(prompt.state);
    this.#setPhase({ name: 'reading', prompt, call });
    prompt.setLine(atEnd(call.line));
    prompt.submit();
  }

  /** The backend was removed. Keeps the typed text until a backend is set again. */
  #suspend(): void {
    const prompt = this.#prompt;
    if (prompt) {
      this.#unsent.push(prompt.state);
      this.prompter.close(prompt, false);
      this.#setPhase({ name: 'idle' });
    }
    // Keys that wait at a prompt were meant for a line that will not be finished as they expected.
    this.#dropStrayKeys ??= this.prompter.markInput(prompt !== undefined);
    this.#refuseCalls(NO_BACKEND);
  }

  #refuseCalls(error: string): void {
    for (const { line, resolve } of this.#calls) resolve({ line, output: '', exitCode: 1, error });
    this.#calls.clear();
  }
}

function atEnd(text: string): Line {
  return { text, cursor: text.length };
}
