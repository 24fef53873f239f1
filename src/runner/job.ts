import { pause, whenAborted } from '../common/async.js';
import { checkedBundle } from '../common/bundle.js';
import { abortError } from '../common/errors.js';
import { describe } from '../common/values.js';
import { decodeUnread, encode } from '../prompt/keystrokes.js';
import type { ReadLineOptions } from '../prompt/types.js';
import { visible } from '../screen/glyphs.js';
import type { Session } from '../session/session.js';
import { checkOptions, FUNCTION } from '../settings/check.js';
import { JobOutput } from './job-output.js';
import type { Chunk, CommandIO, Output, RawHandlers } from './types.js';

/** An entered line or an attached program while it runs: its `io`, its output, and its interruption. */
export class Job {
  readonly io: CommandIO;
  readonly #session: Session;
  readonly #output: JobOutput;
  readonly #interrupter = new AbortController();
  readonly #ended = new AbortController();
  #raw: RawHandlers | undefined;
  #trap: (() => void) | undefined;
  /** False after the first Ctrl+C, so that the second always ends the job. */
  #mayTrap = true;
  #closed = false;

  constructor(session: Session) {
    this.#session = session;
    this.#output = new JobOutput(session.display);
    const { terminal } = session.display;
    this.io = {
      signal: this.#interrupter.signal,
      history: session.settings().history,
      exitCode: 0,
      get cols() {
        return terminal.cols;
      },
      get rows() {
        return terminal.rows;
      },
      write: (data) => this.#write(data),
      display: (bundle) =>
        this.#closed ? pause() : this.#output.display(checkedBundle(bundle), session, this.io.signal),
      readLine: (prompt = '', options = {}) => this.#readLine(prompt, options),
      trap: (handler) => void (this.#trap = handler),
      raw: (handlers = {}) => this.#enterRawMode(handlers),
      unread: (keys) => (this.#closed ? undefined : session.prompter.push(decodeUnread(keys))),
    };
  }

  /** True while the job takes keys unedited. */
  get isRaw(): boolean {
    return this.#raw !== undefined;
  }

  get output(): string {
    return this.#output.transcript.text();
  }

  /** Adds to `output` what has reached the screen in another way. */
  transcribe(text: string): void {
    if (!this.#closed) this.#output.transcript.add(text);
  }

  /** Settles when `work` does, or at once on an interrupt, whether or not `work` ever ends. */
  async run(work: () => Promise<void>): Promise<void> {
    try {
      await Promise.race([whenAborted(this.io.signal), work()]);
    } finally {
      this.#closeOutput(false);
      this.#ended.abort();
    }
  }

  /** Ctrl+C: calls the backend's trap, or else aborts the job. `echo` is shown after its output so far. */
  interrupt(echo?: string): void {
    const trap = this.#mayTrap && !this.#ended.signal.aborted ? this.#trap : undefined;
    this.untrap();
    if (!trap) return this.abort(echo);
    // In raw mode the program does its own echo.
    if (!this.isRaw && !this.#session.remote?.hasLine) this.#echo(echo);
    this.#call(trap);
  }

  /** Makes the next Ctrl+C abort the job. */
  untrap(): void {
    this.#mayTrap = false;
  }

  abort(echo?: string): void {
    if (this.#ended.signal.aborted) return;
    // The output is closed first, so that what an abort listener writes is dropped.
    this.#closeOutput(true);
    this.#interrupter.abort(abortError());
    this.#ended.abort();
    this.#echo(echo);
  }

  /** Calls one of the job's raw handlers, if it is in raw mode. */
  callRaw(call: (raw: RawHandlers) => void): void {
    const raw = this.#raw;
    if (raw) this.#call(() => call(raw));
  }

  /** Writes what a backend returned, as fast as the screen takes it. */
  async show(output: Output): Promise<void> {
    // A backend without types may return `null` for no output.
    if (output === undefined || (output as unknown) === null) return;
    if (typeof output === 'string' || ArrayBuffer.isView(output)) return this.#write(output);

    const source = sourceOf(output);
    const { signal } = this.io;
    const stop = (): void => void Promise.resolve(source.return?.()).catch(() => undefined);
    if (signal.aborted) return stop();
    signal.addEventListener('abort', stop);
    try {
      for (let next; !(next = await source.next()).done && !this.#closed;) await this.#write(next.value);
    } catch (error) {
      stop();
      throw error;
    }
  }

  #call(handler: () => void): void {
    try {
      handler();
    } catch (error) {
      // In raw mode Ctrl+C goes to the handler too, so with a broken one nothing could end the job.
      this.abort();
      this.#session.report(error, 'backend');
    }
  }

  #echo(text: string | undefined): void {
    if (text !== undefined) this.#session.display.print(`${visible(text)}\n`);
  }

  #write(data: Chunk): Promise<void> {
    return this.#closed ? pause() : this.#output.write(data);
  }

  #readLine(prompt: string, options: ReadLineOptions): Promise<string | null> {
    const answer = this.#session.prompter.ask({
      kind: 'question',
      prompt,
      options,
      interrupted: this.io.signal,
      closed: this.#ended.signal,
      onInterrupt: () => this.interrupt(),
    });
    // After an interrupt the backend may no longer await it, which must not be an unhandled rejection.
    answer.catch(() => undefined);
    return answer;
  }

  #enterRawMode(handlers: RawHandlers): void {
    checkOptions('raw', handlers, { onData: FUNCTION, onResize: FUNCTION });
    if (this.#closed) return;
    if (!this.#raw) this.#output.enterRawMode();
    this.#raw = handlers;
    // Deferred, so that the backend can first set up whatever receives the keys.
    queueMicrotask(() => {
      const typeAhead = this.#raw ? this.#session.inbox.takeKeys().map(encode).join('') : '';
      if (typeAhead) this.callRaw((raw) => raw.onData?.(typeAhead));
    });
  }

  #closeOutput(interrupted: boolean): void {
    if (!this.#closed) this.#output.close(interrupted);
    this.#closed = true;
    this.#raw = undefined;
  }
}

interface Source {
  next(): Promise<{ done?: false; value: Chunk } | { done: true }>;
  return?(): unknown;
}

function sourceOf(output: AsyncIterable<Chunk> | ReadableStream<Chunk>): Source {
  if (typeof output === 'object' && 'getReader' in output) {
    // Safari's streams cannot be iterated, and only a reader can cancel one in the middle of a read.
    const reader = output.getReader();
    return { next: () => reader.read(), return: () => reader.cancel() };
  }
  if (typeof output === 'object' && Symbol.asyncIterator in output) return output[Symbol.asyncIterator]();
  throw new TypeError(
    `a backend must return a string, a Uint8Array, a stream of them or nothing, not ${describe(output)}`,
  );
}
