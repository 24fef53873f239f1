import { collect, newMailbox, type Answers, type Method, type Reply, type Request } from './protocol.js';

/** The terminal, as an interpreter in a worker sees it. */
export interface Console {
  readonly interrupt: Int32Array | undefined;
  readonly write: (text: string) => void;
  /** Blocks on an isolated page, and gives a promise elsewhere. `null` is the end of input. */
  readonly ask: (prompt: string) => string | null | Promise<string | null>;
}

export type Interpreter = {
  readonly [Name in Exclude<Method, 'start'>]: (text: string) => Answers[Name] | Promise<Answers[Name]>;
};

const LONGEST_BACKLOG = 200;
/** The pace of output where the backlog cannot be seen. */
const MS_PER_WRITE = 0.25;
const CHARACTERS_PER_MS = 2000;
const BURST_MS = 100;

/** Answers the page's requests with the interpreter that `start` makes. */
export function serve(start: (console: Console) => Promise<Interpreter>): void {
  let interpreter: Promise<Interpreter> | undefined;
  let port: MessagePort | undefined;
  let backlog: Int32Array | undefined;
  let nextWrite = 0;
  const reply = (message: Reply<Answers[Method]>): void => port?.postMessage(message);

  /** Blocks, so that a loop which prints leaves the page the time to notice Ctrl+C. */
  function waitForTerminal(text: string): void {
    if (backlog) {
      const count = Atomics.add(backlog, 0, 1) + 1;
      if (count > LONGEST_BACKLOG) Atomics.wait(backlog, 0, count);
      return;
    }
    while (performance.now() < nextWrite);
    const cost = Math.min(MS_PER_WRITE + text.length / CHARACTERS_PER_MS, 5 * BURST_MS);
    nextWrite = Math.max(nextWrite, performance.now() - BURST_MS) + cost;
  }

  function write(text: string): void {
    waitForTerminal(text);
    reply({ type: 'write', text });
  }

  function ask(prompt: string): ReturnType<Console['ask']> {
    const mailbox = crossOriginIsolated ? newMailbox() : undefined;
    reply({ type: 'ask', prompt, mailbox });
    if (mailbox) return collect(mailbox);
    return new Promise((resolve) => {
      if (port) port.onmessage = ({ data }: MessageEvent<string | null>) => resolve(data);
    });
  }

  self.onmessage = async ({ data: { method, text, shared }, ports }: MessageEvent<Request>) => {
    [port] = ports;
    backlog = shared?.backlog;
    try {
      const started = await (interpreter ??= start({ interrupt: shared?.interrupt, write, ask }));
      reply({ type: 'done', answer: method === 'start' ? undefined : await started[method](text) });
    } catch (error) {
      reply({ type: 'failed', message: error instanceof Error ? error.message : String(error) });
    }
  };
}
