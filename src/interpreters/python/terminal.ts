import type { PyodideAPI } from 'pyodide';
import type { DisplayBundle } from '../../addon/index.js';
import { CAN_SHARE_MEMORY } from '../shared/memory.js';
import type { WorkerHost, WorkerIO } from '../worker/index.js';
import { Streams } from './streams.js';

const [SIGINT, SIGQUIT, SIGTTIN] = [2, 3, 21];

/** A line, `undefined` at the end of input, or the signal that came instead. */
type Answer = string | number | undefined;

/** What a terminal driver is to a process: its standard streams, its size and its signals. Python sees it as `host.terminal`. */
export class Terminal {
  readonly canBlock = CAN_SHARE_MEMORY;
  /** What the running command has written. */
  streams = new Streams();
  readonly #host: WorkerHost;
  #command: WorkerIO | undefined;
  #size = { columns: 80, rows: 24 };
  #isAsking = false;
  #wantsInput = false;
  /** What the next read of the standard input gets. Empty at the end of input. */
  #unread: Uint8Array | undefined;

  constructor(host: WorkerHost) {
    this.#host = host;
  }

  connect(pyodide: PyodideAPI): void {
    const device = { isatty: true, getTerminalSize: () => this.#size };
    const writingTo = (stream: 'stdout' | 'stderr') => (bytes: Uint8Array) => {
      this.streams.note(stream, bytes);
      void this.#host.write(bytes);
      return bytes.length;
    };
    pyodide.setStdin({ ...device, read: (buffer) => this.#read(buffer) });
    pyodide.setStdout({ ...device, write: writingTo('stdout') });
    pyodide.setStderr({ ...device, write: writingTo('stderr') });
  }

  /** Gives the terminal to a command. `onSignal` gets the signals that come while no Python code runs. */
  async during<Result>(
    command: WorkerIO,
    onSignal: (signal: number) => void,
    work: () => Promise<Result>,
  ): Promise<Result> {
    this.#command = command;
    this.streams = new Streams();
    this.#size = { columns: command.cols, rows: command.rows };
    this.#unread = undefined;
    // Busy code takes the signal itself, before this microtask can run. A question is answered with it.
    const interrupt = (): void =>
      queueMicrotask(() => {
        const signal = this.#isAsking ? 0 : this.takeSignal();
        if (signal) onSignal(signal);
      });
    command.trap(interrupt);
    command.signal.addEventListener('abort', interrupt);
    try {
      return await work();
    } finally {
      if (this.#command === command) this.#command = undefined;
    }
  }

  /** The number of a signal that is pending, or 0. */
  takeSignal(): number {
    if (!this.#wantsInput) return this.#host.takeInterrupt() ? this.#interruptSignal() : 0;
    this.#wantsInput = false;
    return SIGTTIN;
  }

  /** Gives a promise, unless it can block. */
  ask(prompt: string, mask: string | undefined): Answer | Promise<Answer> {
    const command = this.#command;
    const options = { mask, singleLine: true };
    if (!command) return this.canBlock ? undefined : Promise.resolve(undefined);
    try {
      if (command.readLineSync) return command.readLineSync(prompt, options) ?? undefined;
    } catch {
      return this.#interruptSignal();
    }
    this.#isAsking = true;
    return command
      .readLine(prompt, options)
      .then(
        (line) => line ?? undefined,
        () => this.#interruptSignal(),
      )
      .finally(() => (this.#isAsking = false));
  }

  /** Its text counts as standard output. */
  display(json: string): void {
    // repl/displays.py sends only strings, by media type.
    const bundle = JSON.parse(json) as DisplayBundle;
    this.streams.note('stdout', new TextEncoder().encode(bundle['text/plain']));
    void this.#host.display(bundle);
  }

  /** Python's reply to SIGTTIN. */
  supply(text: string): void {
    this.#unread = new TextEncoder().encode(text);
  }

  /** The second Ctrl+C gives the command up. */
  #interruptSignal(): number {
    return this.#command?.signal.aborted ? SIGQUIT : SIGINT;
  }

  /** A device cannot wait for a promise, but Python can: it runs its handler of the signal, and reads again. */
  #read(buffer: Uint8Array): number {
    const unread = this.#unread;
    if (!unread) {
      this.#wantsInput = true;
      throw Object.assign(new Error('no input yet'), { code: 'EINTR' });
    }
    const bytes = unread.subarray(0, buffer.length);
    buffer.set(bytes);
    this.#unread = bytes.length < unread.length ? unread.subarray(bytes.length) : undefined;
    return bytes.length;
  }
}
