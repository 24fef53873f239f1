import type { Terminal } from '@xterm/xterm';
import { toError } from '../common/errors.js';
import type { EditorConfig, Line } from '../editor/index.js';
import { Display, type PromptScene } from '../output/display.js';
import { Prompter } from '../prompt/prompter.js';
import { loadRanker } from '../prompt/ranking.js';
import { maskOf, readLine } from '../prompt/read-line.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { loadBuiltins } from '../runner/builtins/index.js';
import type { Job } from '../runner/job.js';
import type { RunResult } from '../runner/types.js';
import { statusScene } from '../screen/status.js';
import { Attachments } from './attachments.js';
import { BrowserInput } from './browser/index.js';
import type { ErrorSource, InputKind } from './events.js';
import { atEnd, Loop, type LineListener, type LoopHost } from './loop.js';
import { RunCalls, type RunOptions } from './run-calls.js';
import { TerminalInput } from './terminal-input.js';
import { UnsentLines } from './unsent-lines.js';

export const DISPOSED = 'the terminal was disposed';

export interface ReplHost extends Pick<LoopHost, 'settings' | 'archive' | 'loader' | 'emit'> {
  readonly editorConfig: () => EditorConfig;
  /** Called whenever `isRunning` may have changed. */
  readonly onStateChange: () => void;
  /** True if the host decides what each `keydown` does, as the element does. */
  readonly routesKeys: boolean;
}

/** The one place where the parts of a command line are made and wired together. The addon and the element reach them through it. */
export class Repl {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly input: TerminalInput;
  readonly attachments: Attachments;
  readonly loop: Loop;
  onLine: LineListener | undefined;
  readonly #host: ReplHost;
  readonly #calls: RunCalls;
  readonly #unsent = new UnsentLines();
  readonly #closed = new AbortController();
  #browser: BrowserInput | undefined;
  #isDisposed = false;

  constructor(terminal: Terminal, host: ReplHost) {
    const { emit, onStateChange } = (this.#host = host);
    const job = (): Job | undefined => this.#job;
    const display = (this.display = new Display(
      terminal,
      () => this.#scene(),
      (error) => emit('ht-error', { error: toError(error), source: 'callback' }),
    ));
    const prompter = (this.prompter = new Prompter({
      ...host,
      display,
      job,
      loading: () => host.loader()?.loading,
      report: (error) => this.report(error, 'callback'),
      onUpdate: () => {
        onStateChange();
        this.browser?.update();
      },
    }));
    const attachments = (this.attachments = new Attachments(() => {
      this.loop.updatePrompt();
      onStateChange();
    }));
    const calls = (this.#calls = new RunCalls({
      display,
      prompter,
      attachments,
      enter: (call) => this.loop.enter(call),
      interrupt: (call) => {
        if (this.loop.runningCall !== call) return;
        if (attachments.job) this.loop.job?.abort();
        else this.input.interrupt();
      },
    }));
    this.loop = new Loop({
      ...host,
      display,
      prompter,
      attachments,
      calls,
      unsent: this.#unsent,
      report: this.report.bind(this),
      onLine: (typed) => this.onLine?.(typed),
    });
    this.input = new TerminalInput({
      display,
      prompter,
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
    if (!element || this.#isDisposed) return undefined;
    const { routesKeys, loader } = this.#host;
    return (this.#browser ??= new BrowserInput(this.input, this.display, element, {
      takesKeys: !routesKeys,
      onFocus: () => {
        if (!loader()?.hasStarted) void loader()?.load();
        // So that a user who then goes offline lacks nothing. A failure shows when the code is needed.
        void Promise.allSettled([loadBuiltins(), loadRanker()]);
      },
    }));
  }

  /** True from Enter, also while `isComplete` has yet to answer, until the job has ended. An attached program is a job too. */
  get isRunning(): boolean {
    return this.#job !== undefined || this.prompter.active?.isSubmitting === true;
  }

  /** The command prompt counts only once the line before it has sent its `ht-done`. */
  get waitsFor(): InputKind | null {
    const kind = this.input.waitsFor;
    return kind === 'line' && this.loop.pendingDone ? null : kind;
  }

  /** The line being edited, or the one that the next prompt will have. Empty at a masked prompt. */
  get line(): Line {
    const line = this.input.isMasked
      ? undefined
      : (this.prompter.active?.state ?? this.loop.typing?.scene?.view ?? this.#commandLine);
    return { text: line?.text ?? '', cursor: line?.cursor ?? 0 };
  }

  /** The line that is worth keeping as a draft. An answer to a question is not. */
  get unsentLine(): Line | undefined {
    const { active } = this.prompter;
    if (this.#unsent.parked) return this.#unsent.parked.peek();
    // Without a backend, the host reads the command line through `readLine`.
    const isHostPrompt = active?.options.kind === 'line';
    if (isHostPrompt && this.input.isMasked) return undefined;
    const line = isHostPrompt ? active.unsentLine : (this.loop.prompt?.unsentLine ?? this.#commandLine);
    return line?.text === this.#unsent.leftover ? undefined : line;
  }

  /** Call it after the history was replaced. Keeps the text, and resets the rest of the editor's state. */
  restartLine(): void {
    this.prompter.betweenKeys(() => {
      this.#unsent.restart();
      this.prompter.restart();
    });
  }

  /** Takes away all that the user has typed and not sent. Keys that wait become its text, so that they never act. */
  takeUnsent(): Line {
    const { text, cursor } = this.unsentLine ?? atEnd('');
    const isOwn = !this.#unsent.parked;
    const typedAhead = isOwn && !this.input.isMasked ? this.prompter.takeTypedText() : '';
    this.#unsent.dropOwn();
    this.prompter.betweenKeys(() => {
      const { active } = this.prompter;
      const prompt = active?.options.kind === 'line' ? active : this.loop.prompt;
      if (isOwn && prompt?.isSubmitting === false) prompt.setLine(atEnd(''));
    });
    return typedAhead ? atEnd(text + typedAhead) : { text, cursor };
  }

  /** Swaps the unsent line with that of a temporary history. When that ends, its line stays only if the user had none. */
  setTemporary(isTemporary: boolean): void {
    this.prompter.betweenKeys(() => {
      if (this.line.text === this.#unsent.leftover) this.prompter.active?.setLine(atEnd(''));
      this.prompter.keepTypeAhead();
      const line = this.prompter.active?.options.kind === 'question' ? atEnd('') : this.line;
      this.loop.closePrompt();
      const stays = this.#unsent.setTemporary(isTemporary, line);
      this.loop.updatePrompt();
      if (stays) this.prompter.betweenKeys(() => this.loop.prompt?.setLine(line));
    });
  }

  run(line: string, options: RunOptions): Promise<RunResult> {
    return this.#calls.run(line, options);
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
    const { prompt } = this.loop;
    this.#calls.refuse(reason);
    // Ctrl+C reaches only the active prompt, and an entered line may be waiting behind a question.
    if (prompt?.isSubmitting && prompt !== this.prompter.active)
      this.prompter.update(() => prompt.interrupt(''));
    if (this.attachments.job) return this.loop.job?.abort();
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
    const { job } = this.loop;
    this.#isDisposed = true;
    for (const part of [this.loop, this.#browser, this.input, this.display, this.prompter]) part?.dispose();
    job?.abort();
    this.attachments.dispose();
    this.#calls.refuse(DISPOSED);
    this.#closed.abort();
  }

  /** The job that has the terminal. */
  get #job(): Job | undefined {
    return this.attachments.job ?? this.loop.job;
  }

  get #commandLine(): Line | undefined {
    return this.loop.prompt?.state ?? this.#unsent.next.peek();
  }

  /** The active prompt, with the interpreter's progress below it. */
  #scene(): PromptScene | undefined {
    const scene = this.prompter.active?.scene() ?? this.loop.typing?.scene;
    const progress = this.#host.loader()?.progress;
    if (progress === undefined || this.attachments.job) return scene;
    return scene ? { ...scene, hint: scene.hint ?? progress } : statusScene(progress, this.display.measure);
  }
}
