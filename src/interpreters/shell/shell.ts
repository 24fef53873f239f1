import type { CommandIO, Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { abortError, toError } from '../../common/errors.js';
import { SESSION } from '../../common/internals.js';
import { PASTE_END, PASTE_START } from '../../escapes/input.js';
import { withoutEscapes } from '../../escapes/output.js';
import { check, FUNCTION } from '../../settings/check.js';
import { plainText } from '../shared/plain-text.js';
import type { HookedShell } from './hooked-shell.js';
import { describeEnding, Link, type Ending } from './link.js';
import { Page } from './page.js';
import { CTRL_C } from './protocol.js';
import { notice, Start } from './start.js';
import type { Transport } from './transports/transport.js';

const NOT_CONNECTED = 'the shell is not connected';

/** Three blank rows hand any text to the shell, in case the page has misread it. */
const FORCE_SUBMIT = '\n\n\n';

const INITIAL: ReplOptions = { expansion: 'bash', keymap: 'emacs', noBuiltins: true };

/** A real bash, zsh or fish, for `terminal.use`. Lines are edited in the page, and run at the far end of the transport. */
export function shell(transport: Transport): Interpreter {
  check('a transport', transport, FUNCTION);

  async function load(host: InterpreterHost): Promise<ReplOptions> {
    const session = host[SESSION]();
    if (!session) throw abortError();
    const page = new Page(session, host.signal);
    const server = new Server(transport, page, host);
    page.settings = {
      ...INITIAL,
      prompt: () => page.stage.prompt ?? '$ ',
      continuationPrompt: () => server.shell?.editor.state?.continuationPrompt ?? '> ',
      isComplete: (text) => text.endsWith(FORCE_SUBMIT) || server.shell?.editor.dialect.isOpen(text) !== true,
      async backend(line, io) {
        if (!server.shell) throw new Error(NOT_CONNECTED);
        await server.shell.lines.run(line, io);
      },
    };
    host.progress('Connecting…');
    await server.connect();
    page.setConnection('open');
    return page.settings;
  }
  return Object.assign(load, { initial: INITIAL });
}

/** The far end, through all its connections. */
class Server {
  readonly #transport: Transport;
  readonly #page: Page;
  readonly #host: InterpreterHost;
  #start: Start | undefined;
  /** Where the shell was when its connection was lost. A new one starts there. */
  #lostFolder: string | undefined;

  constructor(transport: Transport, page: Page, host: InterpreterHost) {
    this.#transport = transport;
    this.#page = page;
    this.#host = host;
  }

  /** Undefined in a plain terminal, and while there is no connection. */
  get shell(): HookedShell | undefined {
    return this.#start?.shell;
  }

  async connect(signal?: AbortSignal): Promise<void> {
    const page = this.#page;
    const link = (page.link = new Link(this.#host, () => page.stage.backlog.room()));
    const start = new Start(link, page, this.#host, this.#lostFolder);
    signal?.addEventListener('abort', () => link.close(signal.reason));
    page.setConnection('connecting');
    try {
      await start.connect(this.#transport);
      if (link.ending) throw new Error(describeEnding(link.ending));
    } catch (error) {
      link.close(error);
      start.shell?.dispose();
      page.disconnect();
      throw error;
    }
    this.#start = start;
    link.onEnd = () => void this.#offerReconnection(link.ending ?? {});
  }

  /** Only the user reconnects: a new shell lacks what the old one had set up, so no waiting line may run in it. */
  async #offerReconnection(ending: Ending): Promise<void> {
    const wasRunning = ending.status === undefined && (this.shell?.editor.isRunning ?? true);
    this.#lostFolder = ending.error ? this.shell?.editor.state?.cwd : undefined;
    this.shell?.editor.showDrawing();
    this.shell?.dispose();
    this.#start = undefined;
    this.#page.disconnect();
    const offer = (io: CommandIO): Promise<void> => this.#ask(io, describeEnding(ending), wasRunning);
    while (!this.#isConnected() && !this.#host.signal.aborted) {
      await this.#host.attach(offer, { refusal: NOT_CONNECTED });
    }
    // Only now does `run` work again.
    this.#page.setConnection('open');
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
      await this.connect(attempt.signal).catch((error: unknown) => {
        message = attempt.signal.aborted ? 'Reconnecting was cancelled.' : toError(error).message;
      });
    }
    // What follows a line that has not run, or keys for a program or a folder that is gone, must not run either.
    const asText = [...entered, later].filter(Boolean).join('\r');
    const mayRun = entered.length === 0 && !wasRunning && !this.#start?.isAstray;
    // A plain terminal would run even a paste, as at a login before the shell.
    const { session } = this.#page;
    if (asText && this.#start?.isAstray && !this.shell)
      return session.setLine(session.line.text + withoutEscapes(asText));
    if (asText) io.unread(mayRun ? later : PASTE_START + withoutEscapes(asText) + PASTE_END);
  }
}
