import { Condition } from '../common/condition.js';
import { andThen, type MaybeAsync } from '../common/maybe-async.js';
import type { Line } from '../editor/index.js';
import type { Archive } from '../history/store/archive.js';
import type { Display } from '../output/display.js';
import { decodeUnread } from '../prompt/keystrokes.js';
import type { Outcome, Prompt, Submission } from '../prompt/prompt.js';
import type { Prompter } from '../prompt/prompter.js';
import { readLine } from '../prompt/read-line.js';
import { isReadyToRun } from '../runner/completeness.js';
import { Job } from '../runner/job.js';
import { NO_BACKEND, Runner } from '../runner/runner.js';
import type { RunResult } from '../runner/types.js';
import type { Attachments } from './attachments.js';
import type { Emit, ErrorSource } from './events.js';
import type { Loader } from './loader.js';
import type { RunCall, RunCalls } from './run-calls.js';
import type { ReplSettings } from './settings.js';
import { Typing } from './typing.js';
import type { UnsentLines } from './unsent-lines.js';

/** Called right after a line was left in the scrollback. The function that it returns gets the line's result. */
export type LineListener = (typed: string) => ((result: RunResult) => void) | undefined;

export interface LoopHost {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly attachments: Attachments;
  readonly calls: RunCalls;
  readonly unsent: UnsentLines;
  readonly settings: () => Readonly<ReplSettings>;
  readonly archive: () => Archive;
  /** The loader of the interpreter in use, if there is one. */
  readonly loader: () => Loader | undefined;
  readonly emit: Emit;
  readonly report: (error: unknown, source: ErrorSource) => void;
  readonly onLine: LineListener;
  /** Called whenever a job may have started or ended. */
  readonly onStateChange: () => void;
}

/**
 * idle → reading → running → idle. It stays idle without a backend, and while a program is attached.
 * A question can be open in any phase.
 */
type Phase =
  | { readonly name: 'idle' }
  | { readonly name: 'reading'; readonly prompt: Prompt; readonly call?: RunCall }
  | { readonly name: 'running'; readonly job: Job; readonly call?: RunCall; isLoading: boolean }
  | { readonly name: 'disposed' };

/** The read-run loop: it opens the command prompt, runs the entered line, and starts attached programs in between. */
export class Loop {
  /** Set for a line from `run` that has a pace. */
  typing: Typing | undefined;
  /** Set from the end of a line until its `ht-done` is sent. The next line waits for that. */
  pendingDone: Condition | undefined;
  readonly #host: LoopHost;
  #phase: Phase = { name: 'idle' };
  /** Set while there is no backend. Keys typed then may have been a password for someone else. */
  #dropStrayKeys: (() => void) | undefined;

  constructor(host: LoopHost) {
    this.#host = host;
  }

  /** The command prompt. A question may be open in front of it. */
  get prompt(): Prompt | undefined {
    return this.#phase.name === 'reading' ? this.#phase.prompt : undefined;
  }

  /** The job of the entered line. An attached program has its own. */
  get job(): Job | undefined {
    return this.#phase.name === 'running' ? this.#phase.job : undefined;
  }

  /** The call of `run` whose line is running. */
  get runningCall(): RunCall | undefined {
    return this.#phase.name === 'running' ? this.#phase.call : undefined;
  }

  /** Shows the command prompt if there is a backend and no job, and removes it if there is no backend. */
  updatePrompt(): void {
    const { prompter, attachments, settings } = this.#host;
    prompter.betweenKeys(() => {
      if (!attachments.isEmpty) return this.#attach();
      if (settings().backend === null) return this.#suspend();
      this.#dropStrayKeys?.();
      this.#dropStrayKeys = undefined;
      if (this.#phase.name === 'idle') this.#read();
    });
  }

  /** Takes the command prompt away, and keeps its text for the next. Returns the prompt, if there was one. */
  closePrompt(): Prompt | undefined {
    const { prompt } = this;
    if (!prompt) return undefined;
    const { next } = this.#host.unsent;
    next.setAside(prompt.state);
    next.rejected = prompt.rejected;
    this.#host.prompter.close(prompt, false);
    this.#setPhase({ name: 'idle' });
    return prompt;
  }

  /** Submits a line from `run` at the command prompt, and sets the user's text aside. */
  enter(call: RunCall): void {
    const { prompt } = this;
    const { display, unsent } = this.#host;
    const { line, expand = true, pace } = call;
    if (!prompt) return;
    if (prompt.state.text !== '') unsent.next.setAside(prompt.state);
    unsent.next.rejected = prompt.rejected;
    this.#setPhase({ name: 'reading', prompt, call });
    prompt.setLine(atEnd(line));
    prompt.submit(!expand, pace ? (scene) => (this.typing = new Typing(display, scene, pace)) : undefined);
  }

  /** No prompt opens after this. The caller ends the job. */
  dispose(): void {
    this.#setPhase({ name: 'disposed' });
  }

  /** Any of the host's callbacks may dispose of the terminal, and no phase follows that. */
  #setPhase(phase: Phase): void {
    if (this.#phase.name !== 'disposed') this.#phase = phase;
  }

  /** idle → reading */
  #read(): void {
    const host = this.#host;
    const { prompter, settings, loader } = host;
    const { prefill, unsent, rejected } = host.unsent.next.take();
    // A line tries only once to load the interpreter.
    let tried: Loader | undefined;
    const load = (text: string): Promise<void> | undefined => {
      if (loader() === tried || text.trim() === '') return undefined;
      return (tried = loader())?.load();
    };
    const prompt = prompter.open({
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
    const host = this.#host;
    const { display, attachments, unsent, emit, onStateChange } = host;
    const job = this.#newJob();
    const confirm = (line: string): boolean => emit('ht-line', { line, typed });
    const runner = new Runner({ ...host, confirm }, job, typed, { expand: !verbatim, record: call?.record });

    if (call) host.calls.delete(call);
    else unsent.leftover = undefined;
    const phase: Phase = { name: 'running', job, call, isLoading: false };
    let onResult: ReturnType<LineListener>;
    const waitForInterpreter = (): MaybeAsync<void> => {
      if (!loading || job.io.signal.aborted) return;
      phase.isLoading = true;
      this.updatePrompt();
      return loading.then(() => attachments.finished()).then(() => void (phase.isLoading = false));
    };
    this.#setPhase(phase);
    const typing = this.typing?.show(job.io.signal);
    onStateChange();
    const inScrollback = andThen(typing, () => void (onResult = host.onLine(typed)));
    const loaded = andThen(inScrollback, waitForInterpreter) ?? undefined;
    // After Ctrl+C the runner no longer awaits it, which must not cause an unhandled rejection.
    loaded?.catch(() => undefined);
    const result = await runner.run([this.pendingDone?.wait(), loaded]);
    this.typing = undefined;
    this.#setPhase({ name: 'idle' });
    onResult?.(result);
    onStateChange();

    const done = (this.pendingDone = new Condition());
    if (runner.prefill !== undefined) unsent.next.prefill = atEnd(runner.prefill);
    if (call?.record !== false) unsent.next.rejected = runner.rejected;
    this.updatePrompt();
    await display.settled();
    if (this.pendingDone === done) this.pendingDone = undefined;
    emit('ht-done', result);
    call?.resolve(result);
    done.notify();
  }

  #newJob(): Job {
    const { display, prompter, settings, report } = this.#host;
    return new Job({
      display,
      history: settings().history,
      readLine: (question) => readLine(prompter, question),
      takeTypeAhead: () => prompter.takeTypeAhead(),
      unread: (keys) => prompter.push(decodeUnread(keys)),
      report: (error) => report(error, 'backend'),
    });
  }

  /**
   * Starts the next attached program, unless a line is running. A line that only waits for the interpreter
   * is overtaken, since the interpreter may need the program to finish loading.
   */
  #attach(): void {
    const { prompter, attachments, calls, onStateChange } = this.#host;
    const { refusal } = attachments;
    if (refusal !== undefined) calls.refuse(refusal);
    const phase = this.#phase;
    if (phase.name === 'disposed' || (phase.name === 'running' && !phase.isLoading)) return;
    prompter.keepTypeAhead();
    this.closePrompt();
    attachments.start(() => this.#newJob());
    onStateChange();
  }

  /** The backend was removed. Keeps the typed text until a backend is set again. */
  #suspend(): void {
    const prompt = this.closePrompt();
    // If a prompt was closed, the keys queued for it are dropped too: they must not act on another line.
    this.#dropStrayKeys ??= this.#host.prompter.markInput(prompt !== undefined);
    this.#host.calls.refuse(NO_BACKEND);
  }
}

export function atEnd(text: string): Line {
  return { text, cursor: text.length };
}
