import type { CommandIO } from 'history-terminal';
import { deliver, SIGINT, type Answers, type Method, type Reply, type Request } from './protocol.js';

/** A worker that has not stopped this long after Ctrl+C is replaced. */
const GRACE_MS = 2000;

/** Talks to an interpreter in a worker, one request at a time. */
export class WorkerClient {
  readonly #spawn: () => Worker;
  readonly #onRestart: () => void;
  readonly #interrupt = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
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
        else if (reply.type === 'write') void io?.write(reply.text);
        else void relayQuestion(reply, port, io);
      };
      if (!io) return;
      io.signal.onabort = () => {
        this.#interrupt?.fill(SIGINT);
        grace = setTimeout(() => discardWorker('interrupted'), GRACE_MS);
      };
    });

    this.#interrupt?.fill(0);
    worker.postMessage({ method, text, interrupt: this.#interrupt } satisfies Request, [port2]);
    try {
      return await answer;
    } finally {
      if (io) io.signal.onabort = null;
      clearTimeout(grace);
      port.close();
    }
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
