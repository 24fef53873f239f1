import type { CommandIO, Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { abortError, toError } from '../../common/errors.js';
import { withoutEscapes } from '../../escapes/output.js';
import { check, FUNCTION } from '../../settings/check.js';
import { scan } from '../../shell-syntax/scan.js';
import { plainText } from '../shared/plain-text.js';
import { complete } from './complete.js';
import { describeEnding, Link, type Ending } from './link.js';
import { CTRL_C } from './protocol.js';
import type { Session } from './session.js';
import { notice, Start, type Missed } from './start.js';
import type { Transport } from './transports/transport.js';

const NOT_CONNECTED = 'the shell is not connected';

/** Three blank rows hand any text to the shell, in case the page has misread it. */
const FORCE_SUBMIT = '\n\n\n';

/** The shell's own numbered list, as in `history | grep x`. The page's built-ins take only a line of their own. */
const LISTS_HISTORY = /(?:^|[;&|(\n])[ \t]*(?:history(?:[ \t]+-?\d+)?[ \t]*(?:$|[;&|)\n])|fc[ \t]+-l\b)/;
const OTHER_NUMBERS =
  "These numbers are the shell's, and !n uses the page's. To run a line again, find it with Ctrl+R.";

const INITIAL: ReplOptions = { expansion: 'bash', keymap: 'emacs' };

/** A real bash or zsh, for `terminal.use`. Lines are edited in the page, and run at the far end of the transport. */
export function shell(transport: Transport): Interpreter {
  check('a transport', transport, FUNCTION);

  async function load(host: InterpreterHost): Promise<ReplOptions> {
    const remote = new Remote(transport, host);
    host.progress('Connecting…');
    await remote.connect('all', host.signal);
    return {
      prompt: () => remote.session?.state.prompt ?? '$ ',
      continuationPrompt: () => remote.session?.state.continuationPrompt ?? '> ',
      isComplete: (text) => text.endsWith(FORCE_SUBMIT) || !scan(text, remote.session?.state.isZsh).isOpen,
      complete: (text, cursor, signal) =>
        remote.session && complete(remote.session, { text, cursor }, signal),
      async backend(line, io) {
        if (!remote.session) throw new Error(NOT_CONNECTED);
        await remote.session.run(line, io);
        if (LISTS_HISTORY.test(line)) await host.write(notice(OTHER_NUMBERS));
      },
    };
  }
  return Object.assign(load, { initial: INITIAL });
}

/** The far end, through all its connections. */
class Remote {
  readonly #transport: Transport;
  readonly #host: InterpreterHost;
  #start: Start | undefined;

  constructor(transport: Transport, host: InterpreterHost) {
    this.#transport = transport;
    this.#host = host;
  }

  /** Undefined in a plain terminal, and while there is no connection. */
  get session(): Session | undefined {
    return this.#start?.session;
  }

  async connect(missed: Missed, signal: AbortSignal): Promise<void> {
    const link = new Link(this.#host);
    const start = new Start(link, this.#host);
    signal.addEventListener('abort', () => link.close(signal.reason));
    try {
      await start.connect(this.#transport, missed);
    } catch (error) {
      link.close(error);
      throw error;
    }
    this.#start = start;
    link.onEnd = () => void this.#offerReconnection(link.ending ?? {});
  }

  /** Only the user reconnects: the new shell may be in another folder, so no waiting line may run in it. */
  async #offerReconnection(ending: Ending): Promise<void> {
    const wasRunning = ending.status === undefined && (this.session?.isRunning ?? true);
    this.#start = undefined;
    const offer = (io: CommandIO): Promise<void> => this.#ask(io, describeEnding(ending), wasRunning);
    while (!this.#isConnected() && !this.#host.signal.aborted) {
      await this.#host.attach(offer, { refusal: NOT_CONNECTED });
    }
  }

  #isConnected(): boolean {
    return this.#start !== undefined;
  }

  async #ask(io: CommandIO, reason: string, wasRunning: boolean): Promise<void> {
    // The user may still be typing. Keys for a program may be a password, and those for the prompt go back to it.
    const entered: string[] = [];
    /** The keys since the last Enter, which came while a connection was tried. */
    let later = '';
    for (let message = reason; !this.#isConnected() && !io.signal.aborted;) {
      const prompt = `${notice(plainText(message)).replace('\r', '')}Press Enter to reconnect. `;
      const answer = await io.readLine(prompt, wasRunning ? { mask: '' } : {});
      if (answer === null) continue;
      entered.push(...(wasRunning ? later : later + answer).split('\r').filter(Boolean));
      later = '';
      const attempt = new AbortController();
      io.raw({ onData: (keys) => (keys === CTRL_C ? attempt.abort(abortError()) : (later += keys)) });
      io.signal.addEventListener('abort', () => attempt.abort(io.signal.reason));
      await this.connect(wasRunning ? 'last-output' : 'nothing', attempt.signal).catch((error: unknown) => {
        message = toError(error).message;
      });
    }
    // What follows a line that has not run, or keys for a program that is gone, must not run either.
    const asText = [...entered, later].filter(Boolean).join('\r');
    const mayRun = entered.length === 0 && !wasRunning;
    if (asText) io.unread(mayRun ? later : `\x1b[200~${withoutEscapes(asText)}\x1b[201~`);
  }
}
