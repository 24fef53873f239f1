import { visible } from '../screen/glyphs.js';
import { CommandOutput } from './job-output.js';
import type { Context } from '../addon/context.js';
import { abortError, describe } from '../common/errors.js';
import { encode } from '../prompt/keystrokes.js';
import { ask } from '../prompt/read-line.js';
import type { Reader } from '../prompt/prompter.js';
import type { Chunk, CommandIO, Output, RawHandlers, ReadLineOptions } from './types.js';

/** One running command: its `io`, its output and its end. */
export class Command {
  readonly io: CommandIO;
  /** Set while the command takes keys unedited. */
  raw: RawHandlers | undefined;
  readonly #context: Context;
  readonly #reader: Reader;
  readonly #output: CommandOutput;
  readonly #interrupter = new AbortController();
  readonly #ended = new AbortController();
  #closed = false;

  constructor(context: Context, reader: Reader) {
    this.#context = context;
    this.#reader = reader;
    this.#output = new CommandOutput(context.display);
    const { terminal } = context.display;
    this.io = {
      signal: this.#interrupter.signal,
      history: context.settings.history,
      exitCode: 0,
      get cols() {
        return terminal.cols;
      },
      get rows() {
        return terminal.rows;
      },
      write: (data) => this.#write(data),
      readLine: (prompt = '', options = {}) => this.#readLine(prompt, options),
      raw: (handlers = {}) => this.#enterRawMode(handlers),
    };
  }

  get output(): string {
    return this.#output.transcript.text();
  }

  /** Settles when `work` does, or at once on an interrupt, whether or not `work` ever ends. */
  async run(work: () => Promise<void>): Promise<void> {
    const interrupted = new Promise((resolve) => this.io.signal.addEventListener('abort', resolve));
    try {
      await Promise.race([interrupted, work()]);
    } finally {
      this.#closeOutput(false);
      this.#ended.abort();
    }
  }

  /** Stops the command. `echo` is shown after its last output. */
  interrupt(echo?: string): void {
    if (this.#ended.signal.aborted) return;
    // The output is closed first: what an abort listener writes comes too late.
    this.#closeOutput(true);
    this.#interrupter.abort(abortError());
    this.#ended.abort();
    if (echo !== undefined) this.#context.display.print(`${visible(echo)}\n`);
  }

  /** Calls a handler of a full-screen program, if this is one. */
  tell(call: (raw: RawHandlers) => void): void {
    try {
      if (this.raw) call(this.raw);
    } catch (error) {
      // Without its handler, nothing could end the program any more.
      this.interrupt();
      this.#context.report(error, 'backend');
    }
  }

  /** Writes what a backend returned, as fast as the screen takes it. */
  async show(output: Output): Promise<void> {
    // A backend without types may well answer `null` for nothing.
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

  #write(data: Chunk): Promise<void> {
    // A real pause: a loop that ignores its signal must not freeze the page.
    if (this.#closed) return new Promise((resolve) => setTimeout(resolve, 16));
    return this.#output.write(data);
  }

  #readLine(prompt: string, options: ReadLineOptions): Promise<string | null> {
    const signal = AbortSignal.any([this.io.signal, ...(options.signal ? [options.signal] : [])]);
    const asking = {
      kind: 'question',
      closed: this.#ended.signal,
      onInterrupt: () => this.interrupt(),
    } as const;
    const answer = ask(this.#reader, prompt, { ...options, signal }, asking);
    // After an interrupt, nobody may be waiting for it any more.
    answer.catch(() => undefined);
    return answer;
  }

  #enterRawMode(handlers: RawHandlers): void {
    if (this.#closed) return;
    if (!this.raw) this.#output.enterRawMode();
    this.raw = handlers;
    // Later, so that the caller can first make the program that the keys are for.
    queueMicrotask(() => {
      const typeAhead = this.raw ? this.#reader.drain().map(encode).join('') : '';
      if (typeAhead) this.tell((raw) => raw.onData?.(typeAhead));
    });
  }

  #closeOutput(interrupted: boolean): void {
    if (!this.#closed) this.#output.close(interrupted);
    this.#closed = true;
    this.raw = undefined;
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
