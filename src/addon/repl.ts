import type { Terminal } from '@xterm/xterm';
import { Condition } from '../common/condition.js';
import { toError } from '../common/errors.js';
import { andThen, type MaybeAsync } from '../common/maybe-async.js';
import { pause } from '../common/pause.js';
import type { EditorConfig, Line } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import { Display, type PromptScene } from '../output/display.js';
import { decodeUnread } from '../prompt/keystrokes.js';
import type { Outcome, Prompt, Submission } from '../prompt/prompt.js';
import { Prompter } from '../prompt/prompter.js';
import { maskOf, readLine } from '../prompt/read-line.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { isReadyToRun } from '../runner/completeness.js';
import { Job } from '../runner/job.js';
import { NO_BACKEND, Runner } from '../runner/runner.js';
import type { RunResult } from '../runner/types.js';
import { statusScene } from '../screen/status.js';
import { Attachments } from './attachments.js';
import { BrowserInput } from './browser/index.js';
import type { Emit, ErrorSource, InputKind } from './events.js';
import type { Loader } from './loader.js';
import { RunCalls, type RunCall, type RunOptions } from './run-calls.js';
import type { ReplSettings } from './settings.js';
import { TerminalInput } from './terminal-input.js';
import { Typing } from './typing.js';
import { UnsentLines } from './unsent-lines.js';

export const DISPOSED = 'the terminal was disposed';

export interface ReplHost {
  readonly settings: () => Readonly<ReplSettings>;
  readonly editorConfig: () => EditorConfig;
  readonly archive: () => Archive;
  /** That of the interpreter in use, if there is one. */
  readonly loader: () => Loader | undefined;
  readonly emit: Emit;
  /** Called whenever `isRunning` may have changed. */
  readonly onStateChange: () => void;
  /** True if the host decides what each `keydown` does, as the element does. */
  readonly routesKeys: boolean;
}

/** Hears of a line right after it was left in the scrollback. The function that it returns gets the result. */
type LineListener = (typed: string) => (result: RunResult) => void;

/**
 * idle → reading → running → idle. It stays idle without a backend, and while a program is attached.
 * A question can be open in any phase.
 */
type Phase =
  | { readonly name: 'idle' }
  | { readonly name: 'reading'; readonly prompt: Prompt; readonly call?: RunCall }
  | { readonly name: 'running'; readonly job: Job; readonly call?: RunCall; isLoading: boolean }
  | { readonly name: 'disposed' };

/** The read-run loop, and the one place where its parts are made and wired together. */
export class Repl {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly input: TerminalInput;
  readonly attachments = new Attachments(() => {
    this.updatePrompt();
    this.#host.onStateChange();
  });
  onLine: LineListener | undefined;
  readonly #host: ReplHost;
  #browser: BrowserInput | undefined;
  #phase: Phase = { name: 'idle' };
  readonly #unsent = new UnsentLines();
  readonly #calls = new RunCalls();
  /** Set for a line from `run` that has a pace. */
  #typing: Typing | undefined;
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
      () => this.#scene(),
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
    const { routesKeys, loader } = this.#host;
    return (this.#browser ??= new BrowserInput(this.input, this.display, element, {
      takesKeys: !routesKeys,
      onFocus: () => void (loader()?.hasStarted || loader()?.load()),
    }));
  }

  /** True from Enter, also while `isComplete` has yet to answer, until the job has ended. An attached program is a job too. */
  get isRunning(): boolean {
    return this.#job !== undefined || this.prompter.active?.isSubmitting === true;
  }

  /** The command prompt counts only once the line before it has sent its `ht-done`. */
  get waitsFor(): InputKind | null {
    const kind = this.input.waitsFor;
    return kind === 'line' && this.#done ? null : kind;
  }

  /** The line being edited, or the one that the next prompt will have. Empty at a masked prompt. */
  get line(): Line {
    const line = this.input.isMasked
      ? undefined
      : (this.prompter.active?.state ?? this.#typing?.scene?.view ?? this.#commandLine);
    return { text: line?.text ?? '', cursor: line?.cursor ?? 0 };
  }

  /** The line that is worth keeping as a draft. An answer to a question is not. */
  get unsentLine(): Line | undefined {
    const { active } = this.prompter;
    if (this.#unsent.parked) return this.#unsent.parked.peek();
    const isRead = active?.options.kind === 'line';
    if (isRead && this.input.isMasked) return undefined;
    const line = isRead ? active.unsentLine : (this.#prompt?.unsentLine ?? this.#commandLine);
    return line?.text === this.#unsent.leftover ? undefined : line;
  }

  /** Shows the command prompt if there is a backend and no job, and removes it if there is no backend. */
  updatePrompt(rejected?: string): void {
    this.prompter.betweenKeys(() => {
      if (!this.attachments.isEmpty) return this.#attach();
      if (this.#host.settings().backend === null) return this.#suspend();
      this.#dropStrayKeys?.();
      this.#dropStrayKeys = undefined;
      if (this.#phase.name === 'idle') this.#read(rejected);
    });
  }

  /** Call it after the history was replaced. Keeps the text, and nothing else of the editor's. */
  restartLine(): void {
    this.prompter.betweenKeys(() => {
      this.#unsent.restart();
      this.prompter.restart();
    });
  }

  /** A temporary history has its own unsent line, which stays afterwards only if the user had none. */
  setTemporary(isTemporary: boolean): void {
    this.prompter.betweenKeys(() => {
      if (this.line.text === this.#unsent.leftover) this.prompter.active?.setLine(atEnd(''));
      this.prompter.keepTypeAhead();
      const line = this.prompter.active?.options.kind === 'question' ? atEnd('') : this.line;
      this.#closePrompt();
      const stays = this.#unsent.setTemporary(isTemporary, line);
      this.updatePrompt();
      if (stays) this.prompter.betweenKeys(() => this.#prompt?.setLine(line));
    });
  }

  run(line: string, options: RunOptions): Promise<RunResult> {
    const { signal } = options;
    const ended = new AbortController();
    return new Promise<RunResult>((resolve) => {
      const call = { ...options, line, resolve };
      this.#calls.add(call);
      if (signal?.aborted) return void pause().then(() => this.#calls.withdraw(call));
      signal?.addEventListener('abort', () => this.#stop(call), { signal: ended.signal });
      const { refusal } = this.attachments;
      // A caller that tries again at once must not freeze the page.
      if (refusal !== undefined) return void pause().then(() => this.#calls.refuse(refusal, [call]));
      this.display.reveal();
      this.prompter.push([{ type: 'line', enter: () => this.#enterCall(call) }]);
    }).finally(() => ended.abort());
  }

  setLine(line: Line): void {
    this.display.reveal();
    const set = (): void => {
      const { active } = this.prompter;
      if (active && !active.isSubmitting) return active.setLine(line);
      // After Enter the text is for the next prompt, unless `isComplete` then keeps this one open.
      this.#unsent.next.prefill = line;
      active?.ifContinued(() => {
        this.#unsent.next.prefill = undefined;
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
    const prefill = this.#unsent.next.takePrefill();
    return readLine(this.prompter, {
      ...question,
      kind: 'line',
      prefill,
      isComplete: (text, signal) => (settings().isComplete ?? (() => true))(text, signal),
    });
  }

  /** Ends the line that runs, and those that wait. Keys that wait are shown, as after Ctrl+C, but never act. */
  cancelLines(reason: string): void {
    this.#calls.refuse(reason);
    if (this.attachments.job) return this.#lineJob?.abort();
    if (!this.isRunning && !this.prompter.active?.isBlocked) return;
    this.#job?.untrap();
    this.input.interrupt();
  }

  /** Shows an error above the prompt, and sends `ht-error`. */
  report(thrown: unknown, source: ErrorSource): void {
    const error = toError(thrown);
    this.display.printError(error.message || error.name);
    this.#host.emit('ht-error', { error, source });
  }

  dispose(): void {
    const job = this.#lineJob;
    this.#setPhase({ name: 'disposed' });
    for (const part of [this.#browser, this.input, this.display, this.prompter]) part?.dispose();
    job?.abort();
    this.attachments.dispose();
    this.#calls.refuse(DISPOSED);
    this.#closed.abort();
  }

  get #prompt(): Prompt | undefined {
    return this.#phase.name === 'reading' ? this.#phase.prompt : undefined;
  }

  /** The job that has the terminal. */
  get #job(): Job | undefined {
    return this.attachments.job ?? this.#lineJob;
  }

  get #lineJob(): Job | undefined {
    return this.#phase.name === 'running' ? this.#phase.job : undefined;
  }

  get #commandLine(): Line | undefined {
    return this.#prompt?.state ?? this.#unsent.next.peek();
  }

  /** The active prompt, with the interpreter's progress below it. */
  #scene(): PromptScene | undefined {
    const scene = this.prompter.active?.scene() ?? this.#typing?.scene;
    const progress = this.#host.loader()?.progress;
    if (progress === undefined || this.attachments.job) return scene;
    return scene ? { ...scene, hint: scene.hint ?? progress } : statusScene(progress, this.display.measure);
  }

  /** Any of the host's callbacks may dispose of the terminal, and no phase follows that. */
  #setPhase(phase: Phase): void {
    if (this.#phase.name !== 'disposed') this.#phase = phase;
  }

  /** idle → reading */
  #read(rejected: string | undefined): void {
    const host = this.#host;
    const { settings, loader } = host;
    const { prefill, unsent } = this.#unsent.next.take();
    // A line tries only once to load the interpreter.
    let tried: Loader | undefined;
    const load = (text: string): Promise<void> | undefined => {
      if (loader() === tried || text.trim() === '') return undefined;
      return (tried = loader())?.load();
    };
    const prompt = this.prompter.open({
      kind: 'command',
      prompt: () => settings().prompt,
      isComplete(text, signal) {
        const ask = (): MaybeAsync<boolean> => signal.aborted || isReadyToRun(text, signal, host);
        return load(text)?.then(ask) ?? ask();
      },
      unsent,
      rejected,
      onEnd: (outcome) =>
        this.#onPromptEnd(outcome, outcome.type === 'line' ? load(outcome.text) : undefined),
    });
    if (prefill) prompt.setLine(prefill);
    this.#setPhase({ name: 'reading', prompt });
  }

  #onPromptEnd(outcome: Outcome, loading: Promise<void> | undefined): void {
    const call = this.#phase.name === 'reading' ? this.#phase.call : undefined;
    if (outcome.type === 'line') return void this.#execute(outcome, call, loading);
    this.#setPhase({ name: 'idle' });
    if (outcome.type === 'eof') this.#host.emit('ht-eof', null);
    this.updatePrompt();
  }

  /** reading → running → idle */
  async #execute(
    { text: typed, verbatim }: Submission,
    call: RunCall | undefined,
    loading: Promise<void> | undefined,
  ): Promise<void> {
    const { display } = this;
    const { settings, archive, emit, onStateChange } = this.#host;
    const job = this.#newJob();
    const confirm = (line: string): boolean => emit('ht-line', { line, typed });
    const runner = new Runner(
      { display, settings, archive, confirm, report: this.report.bind(this) },
      job,
      typed,
      { expand: !verbatim, record: call?.record },
    );

    if (call) this.#calls.delete(call);
    else this.#unsent.leftover = undefined;
    const phase: Phase = { name: 'running', job, call, isLoading: false };
    let onResult: ReturnType<LineListener> | undefined;
    const waitForInterpreter = (): MaybeAsync<void> => {
      if (!loading || job.io.signal.aborted) return;
      phase.isLoading = true;
      this.updatePrompt();
      return loading.then(() => this.attachments.finished()).then(() => void (phase.isLoading = false));
    };
    this.#setPhase(phase);
    const typing = this.#typing?.show(job.io.signal);
    onStateChange();
    const inScrollback = andThen(typing, () => void (onResult = this.onLine?.(typed)));
    const loaded = andThen(inScrollback, waitForInterpreter) ?? undefined;
    // After Ctrl+C nothing waits for it.
    loaded?.catch(() => undefined);
    const result = await runner.run([this.#done?.wait(), loaded]);
    this.#typing = undefined;
    this.#setPhase({ name: 'idle' });
    onResult?.(result);
    onStateChange();

    const done = (this.#done = new Condition());
    if (runner.prefill !== undefined) this.#unsent.next.prefill = atEnd(runner.prefill);
    this.updatePrompt(call?.record === false ? undefined : runner.rejected);
    await display.settled();
    if (this.#done === done) this.#done = undefined;
    emit('ht-done', result);
    call?.resolve(result);
    done.notify();
  }

  #newJob(): Job {
    const { display, prompter } = this;
    return new Job({
      display,
      history: this.#host.settings().history,
      readLine: (question) => readLine(prompter, question),
      takeTypeAhead: () => prompter.takeTypeAhead(),
      unread: (keys) => prompter.push(decodeUnread(keys)),
      report: (error) => this.report(error, 'backend'),
    });
  }

  /** A program waits for a line that runs. It overtakes one that waits for the interpreter, which may wait for it. */
  #attach(): void {
    const { refusal } = this.attachments;
    if (refusal !== undefined) this.#calls.refuse(refusal);
    const phase = this.#phase;
    if (phase.name === 'disposed' || (phase.name === 'running' && !phase.isLoading)) return;
    this.prompter.keepTypeAhead();
    this.#closePrompt();
    this.attachments.start(() => this.#newJob());
    this.#host.onStateChange();
  }

  #enterCall(call: RunCall): void {
    const prompt = this.#prompt;
    if (!prompt || !this.#calls.has(call)) return;
    if (prompt.state.text !== '') this.#unsent.next.setAside(prompt.state);
    this.#setPhase({ name: 'reading', prompt, call });
    prompt.setLine(atEnd(call.line));
    const { expand = true, pace } = call;
    prompt.submit(
      !expand,
      pace ? (scene) => (this.#typing = new Typing(this.display, scene, pace)) : undefined,
    );
  }

  /** The signal of a line from `run` has aborted. The prompt's callbacks may be in the middle of entering it. */
  #stop(call: RunCall): void {
    this.prompter.betweenKeys(() => {
      this.#calls.withdraw(call);
      if (this.#phase.name !== 'running' || this.#phase.call !== call) return;
      if (this.attachments.job) this.#phase.job.abort();
      else this.input.interrupt();
    });
  }

  /** The backend was removed. Keeps the typed text until a backend is set again. */
  #suspend(): void {
    const prompt = this.#closePrompt();
    // Keys that wait at a prompt were meant for a line that will not be finished as they expected.
    this.#dropStrayKeys ??= this.prompter.markInput(prompt !== undefined);
    this.#calls.refuse(NO_BACKEND);
  }

  /** Takes the command prompt away, and keeps its text for the next. */
  #closePrompt(): Prompt | undefined {
    const prompt = this.#prompt;
    if (!prompt) return undefined;
    this.#unsent.next.setAside(prompt.state);
    this.prompter.close(prompt, false);
    this.#setPhase({ name: 'idle' });
    return prompt;
  }
}

function atEnd(text: string): Line {
  return { text, cursor: text.length };
}
