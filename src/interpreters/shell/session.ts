import type { CommandIO, InterpreterHost } from '../../addon/index.js';
import { INTERRUPTED_CODE } from '../../common/errors.js';
import { Keyboard } from './keyboard.js';
import type { Link } from './link.js';
import { CTRL_C, ENTER_LINE, type Mark, type Ready } from './protocol.js';

/** Undoes a Ctrl+S, which would hold back the shell's answer. */
const RESUME_OUTPUT = '\x11';
/** Keys wait for the start of a command, since the terminal's modes are wrong before it. But not for ever. */
const START_MS = 3000;
/** As with ssh. */
const CONNECTION_LOST = 255;

/** Gives the terminal to the program on the server. Its keys are held until the keyboard is released. */
export function handOver(link: Link, io: CommandIO): Keyboard {
  const keyboard = new Keyboard((keys) => {
    // A terminal's answers to queries say nothing about what the user wants.
    if (!keys.startsWith('\x1b')) link.output.setInterrupted(keys.includes(CTRL_C));
    link.send(keys);
  });
  io.raw({ onData: (keys) => keyboard.press(keys), onResize: (size) => link.fit(size) });
  io.trap(() => keyboard.press(CTRL_C));
  link.output.redirect(io.write);
  link.fit();
  return keyboard;
}

/** A shell that has our hook. */
export class Session {
  /** The shell's latest `ready` mark. Unlike `link.ready`, it is kept while a line runs. */
  state: Ready;
  /** True while a program on the server has the terminal. It stays so if the connection ends then. */
  isRunning = false;
  readonly #link: Link;
  readonly #host: InterpreterHost;
  /** False if Ctrl+C has discarded the last line before the shell had it. */
  #hasStarted = false;
  #keyboard: Keyboard | undefined;

  constructor(link: Link, host: InterpreterHost, state: Ready) {
    this.state = state;
    this.#link = link;
    this.#host = host;
    link.listener = { onMark: (mark) => this.#onMark(mark), onEchoEnd: () => this.#keyboard?.releaseSoon() };
  }

  async run(line: string, io: CommandIO): Promise<void> {
    const link = this.#link;
    if (line.includes('\0')) throw new Error('a shell cannot take a line with a NUL character');
    if (link.isBusy) throw new Error('the shell is running a line from another page');
    if (!(await this.#untilReady(io.signal))) throw new Error('the shell is not connected');
    this.#hasStarted = false;
    link.ask('run', [line], ENTER_LINE);
    await this.#follow(io, START_MS);
    const { ending } = link;
    if (ending) io.exitCode = ending.status ?? (ending.error ? CONNECTION_LOST : 0);
    else io.exitCode = this.#lineStatus();
    if (ending?.error) throw new Error('The connection broke while this line ran, so its result is unknown.');
  }

  /** The shell's answer to a request for completions. None if it is busy or gone. */
  async complete(fields: readonly string[], signal: AbortSignal): Promise<readonly string[]> {
    const link = this.#link;
    if (link.isBusy || !(await this.#untilReady(signal))) return [];
    link.ask('complete', fields);
    if (await link.until(() => link.ready, signal)) return this.state.answer;
    // The completion may hang, and the next line would wait for it.
    link.send(CTRL_C);
    return [];
  }

  #lineStatus(): number {
    return this.#hasStarted ? this.state.status : INTERRUPTED_CODE;
  }

  /** Waits until the shell has answered the last request. False if it will not. */
  async #untilReady(signal: AbortSignal): Promise<boolean> {
    await this.#link.until(() => this.#link.ready, signal);
    return this.#link.ready !== undefined && !signal.aborted;
  }

  /** Leaves the terminal to the running line, and then gives back the keys that it has not read. */
  async #follow(io: CommandIO, holdMs: number): Promise<void> {
    const link = this.#link;
    const keyboard = (this.#keyboard = handOver(link, io));
    const timer = setTimeout(() => keyboard.release(), holdMs);
    this.isRunning = true;
    const hasEnded = await link.until(() => link.ready, io.signal);
    clearTimeout(timer);
    keyboard.hold();
    this.#keyboard = undefined;
    link.output.redirect(this.#host.write);
    if (link.ending) return;
    this.isRunning = false;
    if (!hasEnded) return this.#attach();

    let unread = '';
    if (keyboard.mayBeUnread) {
      link.send(RESUME_OUTPUT);
      link.ask('sync');
      if (await link.until(() => link.ready, io.signal)) unread = typeAheadOf(this.state);
    }
    io.unread(unread + keyboard.takeHeld());
  }

  /** For a line that no command of ours is following: one that was given up, or that another page has entered. */
  #attach(): void {
    void this.#host.attach((io) => (this.#link.ready ? undefined : this.#follow(io, 0)));
  }

  #onMark({ type }: Mark): void {
    const link = this.#link;
    if (type === 'run') {
      this.#hasStarted = true;
      if (!this.#keyboard) this.#attach();
    } else if (type === 'ready' && link.ready) {
      this.state = link.ready;
      this.#keyboard?.hold();
      // What follows in the same message is from a background job.
      link.output.redirect(this.#host.write);
    }
  }
}

/** The terminal driver has made line feeds of Enter. Its keys for end of file and flow control are not for us. */
export function typeAheadOf({ answer: [keys = ''] }: Ready): string {
  return keys.replaceAll('\n', '\r').replace(/[\0\x04\x11\x13]/g, '');
}
