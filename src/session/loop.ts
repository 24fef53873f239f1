import { andThen, Condition, pause, type MaybeAsync } from '../common/async.js';
import { toError } from '../common/errors.js';
import type { PromptScene } from '../output/display.js';
import type { Outcome, Prompt, Submission } from '../prompt/prompt.js';
import { Job } from '../runner/job.js';
import { INTERRUPTED, isReadyToRun, NO_BACKEND, Runner } from '../runner/runner.js';
import { UserError } from '../runner/user-error.js';
import { Command } from './command.js';
import type { Attachment, RunCall } from './inbox.js';
import type { Loader } from './loader.js';
import type { Session } from './session.js';
import { Typing } from './typing.js';
import { atEnd } from './unsent.js';

/** A `call` is set if the line is from `run`, and a `typing` if that has a pace. */
interface Reading {
  readonly name: 'reading';
  readonly prompt: Prompt;
  call?: RunCall;
  typing?: Typing;
}

interface Running extends Pick<Reading, 'call' | 'typing'> {
  readonly name: 'running';
  readonly job: Job;
  /** True while the line only waits for its interpreter. */
  isLoading: boolean;
}

/** A program has the terminal. It may have overtaken a line, since the interpreter may need it to finish loading. */
interface Attached {
  readonly name: 'attached';
  readonly job: Job;
  readonly attachment: Attachment;
  overtaken?: Running;
}

/** idle → reading → running → idle, with programs in between. It stays idle without a backend. A question can be open in any phase. */
type Phase = { readonly name: 'idle' | 'disposed' } | Reading | Running | Attached;

/** The read-run loop, and the only owner of the session's phase. */
export class Loop {
  /** Set from the end of a line until its `ht-done` is sent. The next line waits for that. */
  pendingDone: Condition | undefined;
  readonly #session: Session;
  readonly #programEnded = new Condition();
  #phase: Phase = { name: 'idle' };
  /** Set while there is no backend. Keys typed then may have been a password for someone else. */
  #dropStrayKeys: (() => void) | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  get phase(): Phase['name'] {
    return this.#phase.name;
  }

  /** The command prompt. A question may be open in front of it. */
  get prompt(): Prompt | undefined {
    return this.#phase.name === 'reading' ? this.#phase.prompt : undefined;
  }

  /** The job that has the terminal. */
  get job(): Job | undefined {
    return 'job' in this.#phase ? this.#phase.job : undefined;
  }

  /** True from Enter, also while `isComplete` has yet to answer, until the job has ended. */
  get isRunning(): boolean {
    return this.job !== undefined || this.#session.prompter.active?.isSubmitting === true;
  }

  /** As much of a line from `run` as is shown so far. */
  get typedOut(): PromptScene | undefined {
    return this.#running?.typing?.scene;
  }

  /** Moves on to what is due: the next program, or else the command prompt if there is a backend. */
  advance(): void {
    const { prompter, settings } = this.#session;
    prompter.betweenKeys(() => {
      if (this.#programs.length > 0) return this.#startProgram();
      if (settings().backend === null) return this.#suspend();
      this.#dropStrayKeys?.();
      this.#dropStrayKeys = undefined;
      if (this.#phase.name === 'idle') this.#read();
    });
  }

  /** Takes the command prompt away, and keeps its text for the next. */
  closePrompt(): void {
    const { prompt } = this;
    const { unsent, prompter } = this.#session;
    if (!prompt) return;
    unsent.setAside(prompt);
    prompter.close(prompt, false);
    this.#setPhase({ name: 'idle' });
  }

  /** Puts a line from `run` in the inbox. */
  queue(call: RunCall): void {
    const { display, prompter } = this.#session;
    const refusal = this.#refusal;
    // A caller that tries again at once must not freeze the page.
    if (call.signal?.aborted) return void pause().then(() => fail(call, INTERRUPTED));
    if (refusal !== undefined) return void pause().then(() => fail(call, { exitCode: 1, error: refusal }));
    display.reveal();
    prompter.push([call]);
  }

  /** Submits that line at the command prompt, and sets the user's text aside. */
  enter(call: RunCall): void {
    const phase = this.#phase;
    if (phase.name !== 'reading') return;
    const { display, unsent } = this.#session;
    const { line, expand = true, pace } = call;
    const { prompt } = phase;
    unsent.setAside(prompt, { evenEmpty: false });
    phase.call = call;
    prompt.setLine(atEnd(line));
    prompt.submit(!expand, pace ? (scene) => (phase.typing = new Typing(display, scene, pace)) : undefined);
  }

  /** Withdraws that line, or is Ctrl+C to it. This waits for the current key, since a hook may call it while the line is entered. */
  stop(call: RunCall): void {
    const { prompter, inbox } = this.#session;
    prompter.betweenKeys(() => {
      if (inbox.delete(call)) fail(call, INTERRUPTED);
      if (this.#running?.call !== call) return;
      if (this.#phase.name === 'attached') this.#running.job.abort();
      else this.#session.interrupt();
    });
  }

  /** Ends the line that runs, and those that wait. Keys that wait are shown, as after Ctrl+C, but never act. */
  cancelLines(reason: string): void {
    const { prompt } = this;
    const { prompter } = this.#session;
    this.#refuseLines(reason);
    // Ctrl+C reaches only the active prompt, and an entered line may be waiting behind a question.
    if (prompt?.isSubmitting && prompt !== prompter.active) prompter.update(() => prompt.interrupt(''));
    if (this.#phase.name === 'attached') return this.#running?.job.abort();
    if (!this.isRunning && !prompter.active?.isBlocked) return;
    this.job?.untrap();
    this.#session.interrupt();
  }

  /** No phase follows. Returns the jobs, for the caller to abort once nothing can be drawn any more. */
  dispose(reason: string): Set<Job | undefined> {
    const jobs = new Set([this.#running?.job, this.job]);
    for (const attachment of this.#programs) {
      this.#session.inbox.delete(attachment);
      attachment.resolve();
    }
    this.#refuseLines(reason);
    this.#setPhase({ name: 'disposed' });
    return jobs;
  }

  /** The entered line, also while a program has overtaken it. */
  get #running(): Running | undefined {
    const phase = this.#phase;
    return phase.name === 'running' ? phase : phase.name === 'attached' ? phase.overtaken : undefined;
  }

  /** The one that has the terminal, and those that wait. */
  get #programs(): Attachment[] {
    const waiting = this.#session.inbox.all('program');
    return this.#phase.name === 'attached' ? [this.#phase.attachment, ...waiting] : waiting;
  }

  /** Why lines from `run` fail at present, if they do. */
  get #refusal(): string | undefined {
    return this.#programs.find(({ refusal, signal }) => refusal !== undefined && !signal.aborted)?.refusal;
  }

  /** Any of the host's callbacks may dispose of the terminal, and no phase follows that. */
  #setPhase(phase: Phase): void {
    if (this.#phase.name !== 'disposed') this.#phase = phase;
  }

  /** idle → reading */
  #read(): void {
    const session = this.#session;
    const { prefill, ...start } = session.unsent.takeForPrompt();
    // A line tries only once to load the interpreter.
    let tried: Loader | undefined;
    const load = (text: string): Promise<void> | undefined => {
      if (session.loader === tried || text.trim() === '') return undefined;
      return (tried = session.loader)?.load();
    };
    const prompt = session.prompter.open({
      ...start,
      kind: 'command',
      prompt: () => session.settings().prompt,
      isComplete(text, signal) {
        const ask = (): MaybeAsync<boolean> => signal.aborted || isReadyToRun(text, signal, session);
        return load(text)?.then(ask) ?? ask();
      },
      onEnd: (outcome: Outcome) => {
        if (outcome.type === 'line') return void this.#run(outcome, load(outcome.text));
        this.#setPhase({ name: 'idle' });
        if (outcome.type === 'eof') session.dispatch('ht-eof', null);
        else session.emit('cancel', prompt.state.text);
        this.advance();
      },
    });
    if (prefill) prompt.setLine(prefill);
    this.#setPhase({ name: 'reading', prompt });
  }

  /** reading → running → idle */
  async #run({ text, verbatim }: Submission, loading: Promise<void> | undefined): Promise<void> {
    const session = this.#session;
    const { call, typing } = this.#phase.name === 'reading' ? this.#phase : {};
    const [command, job] = [new Command(text, session.loader?.ready, call), new Job(session)];
    const runner = new Runner(session, job, command, { expand: !verbatim });
    const phase: Running = { name: 'running', job, call, typing, isLoading: false };
    if (command.isTyped) session.unsent.noteSent();
    this.#setPhase(phase);

    const typedOut = typing?.show(job.io.signal);
    session.emit('update');
    const ready = andThen(typedOut, () => {
      this.#mark(command);
      return loading && !job.io.signal.aborted ? this.#waitForInterpreter(phase, loading) : undefined;
    });
    // After Ctrl+C the runner no longer awaits it, which must not cause an unhandled rejection.
    ready?.catch(() => undefined);
    await runner.run([this.pendingDone?.wait(), ready ?? undefined]);

    if (this.#phase.name === 'attached') this.#phase.overtaken = undefined;
    else this.#setPhase({ name: 'idle' });
    session.emit('command', command);
    session.emit('update');
    session.unsent.noteEnd(runner, command.isForHistory);
    await this.#report(command, call);
  }

  /** Call it right after the line was left in the scrollback. */
  #mark(command: Command): void {
    const { display } = this.#session;
    command.start();
    display.send(() => {
      const { marker, prompt = '' } = display.marks.echoes.at(-1) ?? {};
      [command.marker, command.linesAbove] = [marker, prompt.split('\n').length - 1];
      this.#session.emit('command', command);
    });
  }

  async #waitForInterpreter(phase: Running, loading: Promise<void>): Promise<void> {
    phase.isLoading = true;
    this.advance();
    await loading;
    for (; this.#programs.length > 0; await this.#programEnded.wait()) {
      if (this.#refusal !== undefined) throw new UserError(this.#refusal);
    }
    phase.isLoading = false;
  }

  /** Sends the result once the next prompt is drawn. */
  async #report({ result }: Command, call: RunCall | undefined): Promise<void> {
    const session = this.#session;
    const done = (this.pendingDone = new Condition());
    this.advance();
    await session.display.settled();
    if (this.pendingDone === done) this.pendingDone = undefined;
    session.dispatch('ht-done', result);
    if (session.isOpen) session.unsent.restore();
    call?.resolve(result);
    done.notify();
  }

  /** Any phase → attached → idle, or back to the line that it has overtaken. */
  #startProgram(): void {
    const session = this.#session;
    const [phase, refusal] = [this.#phase, this.#refusal];
    if (refusal !== undefined) this.#refuseLines(refusal);
    const overtaken = phase.name === 'running' && phase.isLoading ? phase : undefined;
    if (phase.name === 'disposed' || (this.job && !overtaken)) return;
    session.unsent.holdBack();
    this.closePrompt();
    const attachment = session.inbox.take('program');
    if (attachment) void this.#attach({ name: 'attached', job: new Job(session), attachment, overtaken });
    session.emit('update');
  }

  async #attach(phase: Attached): Promise<void> {
    const { job, attachment } = phase;
    const { program, signal, resolve, reject } = attachment;
    const abort = (): void => job.abort();
    this.#setPhase(phase);
    signal.addEventListener('abort', abort);
    try {
      await job.run(async () => {
        if (!signal.aborted) await job.show(await program(job.io));
      });
      resolve();
    } catch (error) {
      if (job.io.signal.aborted) resolve();
      else reject(toError(error));
    }
    signal.removeEventListener('abort', abort);
    this.#setPhase(phase.overtaken ?? { name: 'idle' });
    this.#programEnded.notify();
    this.advance();
  }

  /** The backend was removed. Keeps the typed text until a backend is set again. */
  #suspend(): void {
    const { inbox } = this.#session;
    // The keys that wait for a prompt which is closed are dropped too: they must not act on another line.
    this.#dropStrayKeys ??= this.prompt ? () => void inbox.takeKeys() : inbox.markKeys();
    this.closePrompt();
    this.#refuseLines(NO_BACKEND);
  }

  /** Fails the lines from `run` that have not started. */
  #refuseLines(error: string): void {
    const entered = this.#phase.name === 'reading' ? this.#phase.call : undefined;
    if (entered) fail(entered, { exitCode: 1, error });
    for (let call; (call = this.#session.inbox.take('line'));) fail(call, { exitCode: 1, error });
  }
}

function fail({ line, resolve }: RunCall, outcome: { exitCode: number; error: string }): void {
  resolve({ line, output: '', duration: 0, ...outcome });
}
