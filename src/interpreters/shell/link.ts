import type { InterpreterHost } from '../../addon/index.js';
import { Condition } from '../../common/async.js';
import { toError } from '../../common/errors.js';
import { check, FUNCTION, OBJECT } from '../../settings/check.js';
import { Backlog } from './backlog.js';
import { MarkReader } from './mark-reader.js';
import { CTRL_C, randomKey, readyOf, request, REQUEST_END, type Mark, type Ready } from './protocol.js';
import type { Connection, Size, Transport } from './transports/transport.js';

const REPEAT_INTERRUPT_MS = 1000;

/** How a connection has ended: with the shell's status if that is known, or with an error if it was lost. */
export interface Ending {
  readonly status?: number;
  readonly error?: Error;
}

export interface LinkListener {
  /** Gets the output in place of the screen. */
  readonly onText?: (text: string) => void;
  readonly onMark?: (mark: Mark) => void;
  readonly onEchoEnd?: () => void;
}

/** One connection: it carries requests and keys out, and output and marks in. */
export class Link {
  readonly output: Backlog;
  /** Belongs to the present phase: the greeting, the hook's installation, a plain terminal or a session. */
  listener: LinkListener = {};
  /** What the shell said last. Undefined from a request until its answer, and while a line runs. */
  ready: Ready | undefined;
  /** True from a `run` mark, also one that another page has caused, until the shell is ready again. */
  isBusy = false;
  ending: Ending | undefined;
  /** By `performance.now`. */
  lastOutputAt = 0;
  onEnd: (() => void) | undefined;
  readonly #host: InterpreterHost;
  readonly #reader: MarkReader;
  readonly #changed = new Condition();
  readonly #closing = new AbortController();
  #connection: Connection | undefined;
  #size: Size;
  /** The id of the request that awaits its answer. */
  #asked: string | undefined;
  /** Set after a Ctrl+C that may have discarded that request, until the shell has reacted. */
  #interruptTimer: ReturnType<typeof setTimeout> | undefined;
  #status: number | undefined;

  constructor(host: InterpreterHost) {
    this.#host = host;
    this.#size = { cols: host.cols, rows: host.rows };
    this.output = new Backlog(host.write, () => host.write(''));
    this.#reader = new MarkReader({
      onText: (text) => (this.listener.onText ? this.listener.onText(text) : this.output.add(text)),
      onMark: (mark) => this.#onMark(mark),
      onEchoEnd: () => this.listener.onEchoEnd?.(),
    });
    host.signal.addEventListener('abort', () => this.close(host.signal.reason), this.#closing);
  }

  /** From now on only marks with this key count. */
  trust(key: string | undefined): void {
    this.#reader.key = key;
  }

  async connect(transport: Transport): Promise<void> {
    const connection = await transport({
      ...this.#size,
      signal: this.#closing.signal,
      write: (data) => this.#receive(data),
      close: (error) => this.close(error),
    });
    check("a transport's answer", connection, OBJECT);
    for (const name of ['write', 'resize'])
      check(`a connection's ${name}`, Reflect.get(connection, name), FUNCTION);
    this.#connection = connection;
  }

  send(data: string): void {
    if (this.#asked !== undefined && !this.isBusy && data.includes(CTRL_C)) this.#watchInterrupt();
    this.fit();
    this.#call((connection) => connection.write(data));
  }

  /** Tells the server the terminal's size, if that has changed. */
  fit({ cols, rows }: Size = this.#host): void {
    if (cols === this.#size.cols && rows === this.#size.rows) return;
    this.#size = { cols, rows };
    this.#call((connection) => connection.resize({ cols, rows }));
  }

  /** Call it while the shell is `ready`. The id is random, so that no output can pass for the answer. */
  ask(type: string, fields: readonly string[] = [], keys = ''): void {
    this.ready = undefined;
    this.#asked = randomKey();
    this.#endInterrupt();
    this.send(request([type, this.#asked, ...fields]) + keys);
  }

  /** Call it when no answer has come, so that later marks count again. */
  forgetRequest(): void {
    this.#asked = undefined;
  }

  /** Resolves when the condition holds, the connection has ended, or the time is up. True if it holds. */
  async until(condition: () => unknown, limit?: number | AbortSignal): Promise<boolean> {
    const done = new AbortController();
    const giveUp = (): void => {
      done.abort();
      this.#changed.notify();
    };
    const timer = typeof limit === 'number' ? setTimeout(giveUp, limit) : undefined;
    if (typeof limit === 'object' && limit.aborted) done.abort();
    else if (typeof limit === 'object') limit.addEventListener('abort', giveUp, done);
    while (!condition() && !this.ending && !done.signal.aborted) await this.#changed.wait();
    clearTimeout(timer);
    done.abort();
    return Boolean(condition());
  }

  close(error?: unknown): void {
    if (this.ending) return;
    const isLost = this.#status === undefined && error !== undefined;
    this.ending = isLost ? { error: toError(error) } : { status: this.#status };
    this.ready = undefined;
    this.#endInterrupt();
    this.#closing.abort();
    this.#changed.notify();
    this.onEnd?.();
  }

  #receive(data: string | Uint8Array): Promise<void> {
    if (this.ending) return Promise.resolve();
    this.lastOutputAt = performance.now();
    this.#reader.read(data);
    this.#changed.notify();
    return this.output.room();
  }

  #onMark(mark: Mark): void {
    if (mark.type === 'ready') {
      const ready = readyOf(mark);
      // After Ctrl+C the shell repeats its last mark. If it has lost the request by that, it gets another to answer.
      const isRepeated = this.#asked !== undefined && ready.id !== this.#asked;
      if (isRepeated) return this.#interruptTimer === undefined ? undefined : this.ask('cancel');
      // Any output can look like a mark, but only the shell can answer with the request's random id.
      if (this.#asked !== undefined) this.trust(mark.key);
      this.#asked = undefined;
      this.ready = ready;
      this.isBusy = false;
      this.#endInterrupt();
    } else if (mark.type === 'run') {
      this.ready = undefined;
      this.isBusy = true;
      this.#endInterrupt();
    } else if (mark.type === 'exit' && this.#reader.key !== undefined) {
      this.#status = Number(mark.fields[0]);
      this.send(REQUEST_END);
    }
    this.listener.onMark?.(mark);
  }

  /** bash misses a Ctrl+C that comes while it is busy with the first part of a request, so that is repeated. */
  #watchInterrupt(): void {
    this.#endInterrupt();
    if (!this.ending) this.#interruptTimer = setTimeout(() => this.send(CTRL_C), REPEAT_INTERRUPT_MS);
  }

  #endInterrupt(): void {
    clearTimeout(this.#interruptTimer);
    this.#interruptTimer = undefined;
  }

  /** A transport that throws or rejects has lost its connection. */
  #call(use: (connection: Connection) => unknown): void {
    const connection = this.#connection;
    if (!connection || this.ending) return;
    new Promise((resolve) => resolve(use(connection))).catch((error: unknown) => this.close(toError(error)));
  }
}

export function describeEnding({ status, error }: Ending): string {
  if (error) return `The connection was lost: ${error.message}.`;
  return status ? `The shell has exited with status ${status}.` : 'The shell has exited.';
}
