import type { CommandIO } from 'history-terminal';
import {
  deliver,
  newSharedState,
  SIGINT,
  type Answers,
  type Method,
  type Reply,
  type Request,
  type SharedState,
} from './protocol.js';

/** A worker that has not stopped this long after Ctrl+C is replaced. */
const GRACE_MS = 2000;

/** Talks to an interpreter in a worker, one request at a time. */
export class WorkerClient {
  readonly #spawn: () => Worker;
  readonly #onRestart: () => void;
  #shared: SharedState | undefined;
  #worker: Worker | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(spawn: () => Worker, onRestart: () => void) {
    this.#spawn = spawn;
    this.#onRestart = onRestart;
  }

  /** With `io`, the interpreter can write and ask, and Ctrl+C reaches it. */
  call<Name extends Method>(method: Name, text = '', io?: CommandIO): Promise<Answers[Name]> {
    const answer = this.#queue.then(() => this.#send(method, text, io));
    this.#queue = answer.catch(() => undefined);
    return answer;
  }

  async #send<Name extends Method>(method: Name, text: string, io?: CommandIO): Promise<Answers[Name]> {
    io?.signal.throwIfAborted();
    // Each worker gets its own, since one that is ended leaves a backlog behind.
    if (!this.#worker && crossOriginIsolated) this.#shared = newSharedState();
    const worker = (this.#worker ??= this.#spawn());
    const { port1: port, port2 } = new MessageChannel();
    let grace: ReturnType<typeof setTimeout> | undefined;

    const answer = new Promise<Answers[Name]>((resolve, reject) => {
      const discardWorker = (message: string): void => {
        worker.terminate();
        this.#worker = undefined;
        if (method !== 'start') this.#onRestart();
        reject(new Error(message));
      };
      worker.onerror = (event) => discardWorker(event.message || 'the worker did not start');
      port.onmessage = ({ data: reply }: MessageEvent<Reply<Answers[Name]>>) => {
        if (reply.type === 'done') resolve(reply.answer);
        else if (reply.type === 'failed') discardWorker(reply.message);
        else if (reply.type === 'write') void this.#write(reply.text, io);
        else void relayQuestion(reply, port, io);
      };
      if (!io) return;
      io.signal.onabort = () => {
        this.#shared?.interrupt.fill(SIGINT);
        grace = setTimeout(() => {
          // Pyodide reads and clears the signal in two steps, and can lose one that comes in between.
          this.#shared?.interrupt.fill(SIGINT);
          grace = setTimeout(() => discardWorker('interrupted'), GRACE_MS / 2);
        }, GRACE_MS / 2);
      };
    });

    this.#shared?.interrupt.fill(0);
    worker.postMessage({ method, text, shared: this.#shared } satisfies Request, [port2]);
    try {
      return await answer;
    } finally {
      if (io) io.signal.onabort = null;
      clearTimeout(grace);
      port.close();
    }
  }

  async #write(text: string, io: CommandIO | undefined): Promise<void> {
    const backlog = this.#shared?.backlog;
    if (io && !io.signal.aborted) await io.write(text);
    if (!backlog) return;
    Atomics.sub(backlog, 0, 1);
    Atomics.notify(backlog, 0);
  }
}

async function relayQuestion(
  { prompt, mailbox }: Extract<Reply<unknown>, { type: 'ask' }>,
  port: MessagePort,
  io: CommandIO | undefined,
): Promise<void> {
  // Ctrl+C rejects the read, and the worker must still be woken.
  const line = (await io?.readLine(prompt).catch(() => null)) ?? null;
  if (mailbox) deliver(mailbox, line);
  else port.postMessage(line);
}
