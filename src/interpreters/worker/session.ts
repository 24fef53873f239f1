import type { CommandIO, InterpreterHost } from '../../addon/index.js';
import { weightOf } from '../../common/bundle.js';
import { GRACE_MS, INTERRUPTED_CODE, toError } from '../../common/errors.js';
import { Acknowledger } from './flow-control.js';
import { InterruptSender } from './interrupts.js';
import { deliver } from './mailbox.js';
import {
  HELLO,
  type Answer,
  type PageMethods,
  type Question,
  type Started,
  type WorkerMethods,
} from './protocol.js';
import { Rpc, type Handlers } from './rpc.js';
import type { InWorkerOptions } from './types.js';

/** With a longer one, `setTimeout` fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

export interface SessionHost extends Pick<InterpreterHost, 'write' | 'display' | 'progress'> {
  readonly setPrompt: (prompt: string) => void;
  /** The worker has crashed or hung after its start, and was ended. */
  readonly onLost: (reason: Error) => void;
}

type Writer = Pick<CommandIO, 'write' | 'display'>;

interface Running {
  readonly id: number;
  readonly io: CommandIO;
  /** Call it when the worker has called the command's trap. */
  onTrapped?: () => void;
}

/** The page's end of one worker's life. */
export class Session {
  /** Resolves when the language has started. */
  readonly started: Promise<Started>;
  /** Why it has ended. */
  ended: Error | undefined;
  readonly #options: InWorkerOptions;
  readonly #host: SessionHost;
  readonly #worker: Worker;
  readonly #interrupts = new InterruptSender();
  readonly #output = new Acknowledger((total) => this.#rpc?.send('acknowledge', total));
  readonly #deadlines = new Map<number, ReturnType<typeof setTimeout>>();
  #rpc: Rpc<PageMethods, WorkerMethods> | undefined;
  #failStart: ((reason: Error) => void) | undefined;
  #running: Running | undefined;
  #lastId = 0;
  #recovery: Promise<unknown> | undefined;

  constructor(options: InWorkerOptions, host: SessionHost) {
    this.#options = options;
    this.#host = host;
    this.#worker = options.worker();
    this.#worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.#lose(event.message || "its worker's script could not be loaded");
    });
    this.started = new Promise((resolve, reject) => {
      this.#failStart = reject;
      this.#worker.addEventListener('message', ({ data, ports: [port] }) => {
        if (data === HELLO && port && !this.#rpc) resolve(this.#start(port));
      });
    });
  }

  /** Resolves when the worker has got over the last Ctrl+C, or has been ended. */
  async recovered(): Promise<void> {
    await this.#recovery;
  }

  async run(line: string, io: CommandIO): Promise<void> {
    const { id } = (this.#running = { id: ++this.#lastId, io });
    const abort = (): void => {
      // What the worker writes from now on goes above the prompt.
      this.#running = undefined;
      this.interrupt(id);
    };
    io.signal.addEventListener('abort', abort);
    const command = { id, cols: io.cols, rows: io.rows, interrupts: this.#interrupts.count };
    try {
      io.exitCode = (await this.call('backend', line, command)).exitCode;
    } catch (error) {
      if (error !== this.ended) throw error;
      io.exitCode = this.#interrupts.count > command.interrupts ? INTERRUPTED_CODE : 1;
    } finally {
      io.signal.removeEventListener('abort', abort);
      if (this.#commandWith(id)) this.#running = undefined;
    }
  }

  readonly call: Rpc<PageMethods, WorkerMethods>['call'] = (...request) =>
    this.#rpc?.call(...request) ?? Promise.reject(new Error('the worker has not started'));

  /** Sends Ctrl+C, and ends the worker unless it yields soon. `aborts` is the command that was given up. */
  interrupt(aborts?: number): void {
    this.#watch(this.#signal(aborts));
  }

  end(reason: Error): void {
    if (this.ended) return;
    this.ended = reason;
    this.#worker.terminate();
    this.#interrupts.close();
    this.#rpc?.close(reason);
    this.#failStart?.(reason);
  }

  async #start(port: MessagePort): Promise<Started> {
    const { name, options } = this.#options;
    this.#rpc = new Rpc<PageMethods, WorkerMethods>(port, this.#handlers());
    const setup = { name, options, interrupts: this.#interrupts.line, acknowledged: this.#output.shared };
    const started = await this.#rpc.call('start', setup);
    this.#failStart = undefined;
    return started;
  }

  #handlers(): Handlers<PageMethods> {
    const { progress, setPrompt } = this.#host;
    return {
      progress,
      setPrompt,
      write: (text, command) => this.#show(command, text.length, (writer) => writer.write(text)),
      display: (bundle, command) => this.#show(command, weightOf(bundle), (writer) => writer.display(bundle)),
      readLine: (question) => this.#readLine(question),
      trap: (command) => this.#trap(command),
      trapped: (command) => this.#commandWith(command)?.onTrapped?.(),
      restart: (reason) => this.#lose(reason),
      setDeadline: (id, milliseconds, reason) => {
        const restart = (): void => this.#lose(reason);
        this.#deadlines.set(id, setTimeout(restart, Math.min(milliseconds, LONGEST_DELAY_MS)));
      },
      clearDeadline: (id) => {
        clearTimeout(this.#deadlines.get(id));
        this.#deadlines.delete(id);
      },
      call: (name, args): unknown => {
        const { expose = {} } = this.#options;
        const exposed = Object.hasOwn(expose, name) ? expose[name] : undefined;
        if (!exposed) throw new Error(`the page exposes no function called ${name}`);
        return Reflect.apply(exposed, expose, args);
      },
    };
  }

  #commandWith(id: number): Running | undefined {
    return this.#running?.id === id ? this.#running : undefined;
  }

  async #show(
    command: number | undefined,
    length: number,
    show: (writer: Writer) => Promise<void>,
  ): Promise<void> {
    const writer = command === undefined ? (this.#running?.io ?? this.#host) : this.#commandWith(command)?.io;
    try {
      await (writer && show(writer));
      this.#output.acknowledge(length);
    } catch (error) {
      this.#lose(toError(error).message);
    }
  }

  async #readLine({ command, prompt, options, interrupts, mailbox }: Question): Promise<Answer> {
    // A Ctrl+C that the worker had not yet seen when it asked cancels the question.
    const io = interrupts < this.#interrupts.count ? undefined : this.#commandWith(command)?.io;
    const answer = await (io?.readLine(prompt, options).catch(() => false as const) ?? false);
    if (mailbox) deliver(mailbox, answer);
    return answer;
  }

  /** A command that has taken the first Ctrl+C may go on for as long as it likes. */
  #trap(command: number): void {
    const running = this.#commandWith(command);
    running?.io.trap(() => {
      const trapped = new Promise<void>((resolve) => (running.onTrapped = resolve));
      this.#watch(Promise.race([trapped, this.#signal()]));
    });
  }

  #signal(aborts?: number): Promise<void> {
    if (this.ended) return Promise.resolve();
    const token = this.#interrupts.send();
    return this.call('interrupt', { count: this.#interrupts.count, token, aborts });
  }

  #watch(reaction: Promise<void>): void {
    const timer = setTimeout(() => this.#lose('it did not stop'), GRACE_MS);
    const reacted = reaction.catch(() => undefined).then(() => clearTimeout(timer));
    this.#recovery = Promise.all([this.#recovery, reacted]).then(() => undefined);
  }

  #lose(reason: string): void {
    if (this.ended) return;
    const hadStarted = !this.#failStart;
    const error = new Error(reason);
    this.end(error);
    if (hadStarted) this.#host.onLost(error);
  }
}
