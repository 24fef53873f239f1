import type { InterpreterHost } from '../../addon/index.js';
import { Condition } from '../../common/async.js';
import { toError } from '../../common/errors.js';
import { check, FUNCTION, OBJECT } from '../../settings/check.js';
import { Trail } from './bookmark.js';
import { MarkReader, type MarkListener } from './mark-reader.js';
import { randomKey, type Mark } from './protocol.js';
import { Silence } from './silence.js';
import type { Connection, Size, Transport, TransportHost } from './transports/transport.js';

/** Confirms an `exit` mark. It does nothing to a program that gets it instead. */
const ANY_KEY = '\x1f';

const SLOW_NETWORK_MS = 300;

/** How a connection has ended: with the shell's status if that is known, or with an error if it was lost. */
export interface Ending {
  readonly status?: number;
  readonly error?: Error;
}

export const IGNORE: MarkListener = { onText: () => undefined, onMark: () => undefined };

/** One connection: it carries keys and requests out, and output and marks in. */
export class Link {
  /** Belongs to the present phase: the greeting, the hook's installation, a plain terminal or the shell's editor. */
  listener = IGNORE;
  ending: Ending | undefined;
  /** By `performance.now`. */
  lastOutputAt = 0;

  onEnd: (() => void) | undefined;
  readonly silence: Silence;
  readonly trail = new Trail();
  readonly #host: InterpreterHost;
  readonly #room: () => Promise<void>;
  readonly #reader: MarkReader;
  readonly #changed = new Condition();
  readonly #closing = new AbortController();
  /** The requests that await their answers, by id. */
  readonly #requests = new Map<string, (answer: Mark | undefined) => void>();
  #connection: Connection | undefined;
  #size: Size;
  #status: number | undefined;
  #quickestMs = Infinity;

  /** `room` resolves when the screen can take more. */
  constructor(host: InterpreterHost, room: () => Promise<void>) {
    this.#host = host;
    this.#room = room;
    this.#size = { cols: host.cols, rows: host.rows };
    this.silence = new Silence({ onNotice: host.progress, onLost: (error) => this.close(error) });
    this.#reader = new MarkReader({
      onText: (text) => {
        this.trail.add(text);
        this.listener.onText(text);
      },
      onMark: (mark) => this.#onMark(mark),
    });
  }

  /** The socket must not keep a terminal in memory that was dropped. The host's signal then closes it. */
  static #hostFor(reference: WeakRef<Link>, size: Size, signal: AbortSignal): TransportHost {
    const close = (error?: unknown): void => reference.deref()?.close(error);
    signal.addEventListener('abort', () => close(signal.reason));
    const write = (data: string | Uint8Array): Promise<void> => {
      const link = reference.deref();
      return link ? link.#receive(data) : Promise.resolve();
    };
    return { ...size, signal, write, close };
  }

  /** The quickest that the shell has answered a request, or until then a guess. */
  get roundTripMs(): number {
    return this.#quickestMs === Infinity ? SLOW_NETWORK_MS : this.#quickestMs;
  }

  /** From now on only marks with this key count. */
  trust(key: string | undefined): void {
    this.#reader.key = key;
  }

  async connect(transport: Transport): Promise<void> {
    const signal = AbortSignal.any([this.#host.signal, this.#closing.signal]);
    this.silence.hope('Still connecting…');
    const connection = await transport(Link.#hostFor(new WeakRef(this), this.#size, signal));
    this.silence.end();
    check("a transport's answer", connection, OBJECT);
    for (const name of ['write', 'resize'])
      check(`a connection's ${name}`, Reflect.get(connection, name), FUNCTION);
    this.#connection = connection;
  }

  send(data: string): void {
    this.fit();
    if (data !== '') this.#call((connection) => connection.write(data));
  }

  /** Sends what the shell answers at once, so that silence means a lost connection. */
  demand(data: string): void {
    if (!this.ending) this.silence.expect();
    this.send(data);
  }

  /** Sends the request that `keysFor` makes for a random id. No answer comes if it is given up, or the connection ends. */
  ask(keysFor: (id: string) => string): Promise<Mark | undefined> {
    const [id, start] = [randomKey(), performance.now()];
    return new Promise((resolve) => {
      if (this.ending) return resolve(undefined);
      this.#requests.set(id, (answer) => {
        this.#requests.delete(id);
        if (answer) this.#quickestMs = Math.min(this.#quickestMs, performance.now() - start);
        resolve(answer);
      });
      this.demand(keysFor(id));
    });
  }

  /** Call it when the shell has got past all requests so far. Ctrl+C may have discarded some. */
  giveUpRequests(): void {
    for (const settle of this.#requests.values()) settle(undefined);
  }

  /** Tells the server the terminal's size, if that has changed. */
  fit({ cols, rows }: Size = this.#host): void {
    if (!this.#connection || (cols === this.#size.cols && rows === this.#size.rows)) return;
    this.#size = { cols, rows };
    this.#call((connection) => connection.resize({ cols, rows }));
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

  /** Makes `until` look again. Output does that by itself. */
  wake(): void {
    this.#changed.notify();
  }

  /** Resolves when there has been no output for so long. A flood is waited out for ten times that. */
  async quiet(milliseconds: number): Promise<void> {
    const end = performance.now() + 10 * milliseconds;
    const left = (): number => Math.min(this.lastOutputAt + milliseconds, end) - performance.now();
    while (left() > 0 && !this.ending) await this.until(() => false, left());
  }

  close(error?: unknown): void {
    if (this.ending) return;
    const isLost = this.#status === undefined && error !== undefined;
    this.ending = isLost ? { error: toError(error) } : { status: this.#status };
    this.silence.end();
    this.giveUpRequests();
    this.#closing.abort();
    this.#changed.notify();
    this.onEnd?.();
  }

  #receive(data: string | Uint8Array): Promise<void> {
    if (this.ending) return Promise.resolve();
    this.lastOutputAt = performance.now();
    this.silence.end();
    this.#reader.read(data);
    this.#changed.notify();
    return this.#room();
  }

  #onMark(mark: Mark): void {
    const [first = '', ...fields] = mark.fields;
    const settle = mark.type === 'answer' ? this.#requests.get(first) : undefined;
    // Any output can look like a mark, but only the shell can answer with a request's random id.
    if (settle) this.trust(mark.key);
    settle?.({ ...mark, fields });
    if (mark.type === 'exit' && this.#reader.key !== undefined) {
      this.#status = Number(first);
      this.send(ANY_KEY);
    }
    this.listener.onMark(mark);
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
