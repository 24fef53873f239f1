import type { CommandIO, InterpreterHost } from '../../addon/index.js';
import { toError } from '../../common/errors.js';
import { plainText } from '../shared/plain-text.js';
import type { Started } from './protocol.js';
import { Session } from './session.js';
import type { InWorkerOptions } from './types.js';

/** Keeps a language running in a worker: one that is lost is replaced when it is next needed. */
export class Client {
  readonly #options: InWorkerOptions;
  readonly #host: InterpreterHost;
  #session: Session | undefined;
  #starting: Promise<Started> | undefined;
  #io: CommandIO | undefined;
  /** What the language's `prompt` has answered last. */
  #prompt = '';
  #isStarting = false;

  constructor(options: InWorkerOptions, host: InterpreterHost) {
    this.#options = options;
    this.#host = host;
    host.signal.addEventListener('abort', () => this.#session?.end(toError(host.signal.reason)));
  }

  /** Starts a worker, unless there is one. */
  start(): Promise<Started> {
    if (!this.#starting || this.#session?.ended) this.#starting = this.#startSession();
    return this.#starting;
  }

  /** During a restart it waits for the new worker, since the prompt may show a state that was lost. */
  prompt(): string | Promise<string> {
    const last = (): string => this.#prompt;
    return this.#isStarting && this.#starting ? this.#starting.then(last, last) : last();
  }

  async run(line: string, io: CommandIO): Promise<void> {
    const session = await this.#ready();
    io.signal.throwIfAborted();
    this.#io = io;
    try {
      await session.run(line, io);
    } finally {
      if (this.#io === io) this.#io = undefined;
    }
  }

  /** Makes a call for the editor, such as `complete`, once a worker is ready. */
  async ask<Answer>(question: (session: Session) => Promise<Answer>, ctrlC?: AbortSignal): Promise<Answer> {
    const session = await this.#ready();
    ctrlC?.throwIfAborted();
    // Code in the background may be keeping the worker from answering.
    const interrupt = (): void => session.interrupt();
    ctrlC?.addEventListener('abort', interrupt);
    try {
      return await question(session);
    } finally {
      ctrlC?.removeEventListener('abort', interrupt);
    }
  }

  async #ready(): Promise<Session> {
    await this.#session?.recovered();
    await this.start();
    return this.#session && !this.#session.ended ? this.#session : this.#ready();
  }

  async #startSession(): Promise<Started> {
    const { name } = this.#options;
    const { signal, write, display, progress } = this.#host;
    signal.throwIfAborted();
    progress(`Loading ${name}…`);
    this.#isStarting = true;
    try {
      this.#session = new Session(this.#options, {
        write,
        display,
        progress,
        setPrompt: (prompt) => (this.#prompt = prompt),
        onLost: (reason) => this.#onLost(reason),
      });
      return await this.#session.started;
    } catch (thrown) {
      const error = new Error(`${name} did not load: ${toError(thrown).message}`, { cause: thrown });
      this.#session?.end(error);
      throw error;
    } finally {
      this.#isStarting = false;
      progress(null);
    }
  }

  #onLost({ message }: Error): void {
    const { name, restartMessage = 'Its state is gone.' } = this.#options;
    const io = this.#io?.signal.aborted ? undefined : this.#io;
    const notice = plainText(`${name} was restarted: ${message.replace(/\.$/, '')}. ${restartMessage}`);
    void (io ?? this.#host).write(`\x1b[33m${notice}\x1b[m\n`);
    // A worker that crashes by itself waits for the next line, or it might be restarted without end.
    if (this.#io) this.start().catch(() => undefined);
  }
}
