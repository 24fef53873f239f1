import { SESSION } from '../../common/internals.js';
import type { HistoryTerminal } from '../../element/index.js';
import { ChunkDecoder } from '../../output/chunk-decoder.js';
import { ScreenSecrets, SHORTEST_PASSWORD } from '../../secrets/on-screen.js';
import type { Command } from '../../session/command.js';
import { check } from '../../settings/check.js';
import { TERMINAL } from '../element.js';
import { Cast } from './cast.js';
import { linesOf, snapshot } from './snapshot.js';

export interface Recording {
  /** Ends it, and resolves to the text of a `.cast` file: asciicast v2. A further call gives the same. */
  stop(): Promise<string>;
}

/** Records what a terminal shows, starting from its present screen. Keys are not recorded, so no masked answer is. */
export function record(terminal: HistoryTerminal): Recording {
  check("record's terminal", terminal, TERMINAL);
  if (!terminal.matches(':defined'))
    throw new Error("record needs a defined element: import 'history-terminal' first");
  const recorder = new Recorder(terminal);
  let cast: Promise<string> | undefined;
  return { stop: () => (cast ??= recorder.stop()) };
}

/** Copies the terminal's output. Where that would show a secret, or would not replay, it draws the screen instead. */
class Recorder {
  readonly #element: HistoryTerminal;
  readonly #cast: Cast;
  readonly #secrets: ScreenSecrets;
  readonly #decoder = new ChunkDecoder();
  readonly #stopped = new AbortController();
  /** Where in the cast the line was last empty. */
  #lineStart = 0;
  /** The text being edited, from when it holds a secret until it is gone. */
  #secretLine: string | undefined;
  /** True while a replay would not show what the terminal does. */
  #isBehind = true;

  constructor(element: HistoryTerminal) {
    const { terminal } = (this.#element = element);
    const { signal } = this.#stopped;
    this.#cast = new Cast(terminal);
    const session = element[SESSION];
    this.#secrets = new ScreenSecrets(session);
    for (const stopListening of [
      session.display.queue.on('parsed', (text) => this.#onParsed(text)),
      session.on('line', (command) => this.#onLine(command)),
      session.on('unseen', (text) => this.#secrets.remember(text, SHORTEST_PASSWORD)),
    ])
      signal.addEventListener('abort', stopListening);
    // A key may be on the screen already, with its first row in the scrollback.
    this.#secrets.areInOutput(`${element.screenText()}\n`);
    void element.write('').then(() => this.#onOutput(''));
    element.addEventListener('ht-done', () => this.#keepScreen(), { signal });
    element.addEventListener('ht-resize', ({ detail }) => void this.#onResize(detail), { signal });
  }

  async stop(): Promise<string> {
    await this.#element.write('');
    this.#keepScreen();
    this.#stopped.abort();
    for (const row of this.#secrets.rows) this.#cast.blankOut(row);
    // A replay lasts until its last event, so this keeps a pause at the end.
    this.#cast.add('o', '');
    return String(this.#cast);
  }

  /** Without a text, the host has written straight to xterm.js, and only the screen tells what. */
  #onParsed(text: string | undefined): void {
    const { terminal } = this.#element;
    if (text === undefined) {
      for (const line of linesOf(terminal, terminal.buffer.active))
        this.#secrets.areInOutput(`${line.text}\n`);
      this.#isBehind = true;
    }
    const output = this.#decoder.decode(text ?? '');
    this.#onOutput(terminal.options.convertEol ? output.replaceAll('\n', '\r\n') : output);
  }

  #onOutput(output: string): void {
    const showsSecret = this.#secrets.areGuarded && this.#showsSecret(output);
    if (this.#isEditingSecret()) return;
    if (showsSecret || this.#isBehind) this.#drawScreen();
    else if (output !== '') this.#cast.add('o', output);
    this.#isBehind = showsSecret;
    if (this.#element.line.text === '') this.#lineStart = this.#cast.length;
  }

  /** A token is known only when enough of it is typed, so the keys before that are taken back. */
  #isEditingSecret(): boolean {
    const { text } = this.#element.line;
    const isUnseen = text !== '' && this.#secrets.areGuarded && this.#element[SESSION].remote?.isPrivate;
    if (this.#secretLine !== undefined && text === '') {
      this.#secrets.remember(this.#secretLine);
      this.#secretLine = undefined;
    } else if (this.#secretLine !== undefined || isUnseen || this.#secrets.areIn(text)) {
      this.#secretLine = text;
      this.#dropLine();
    }
    return this.#secretLine !== undefined;
  }

  #showsSecret(output: string): boolean {
    const { terminal } = this.#element;
    const isInOutput = this.#secrets.areInOutput(output);
    return (
      isInOutput || linesOf(terminal, terminal.buffer.active).some(({ text }) => this.#secrets.areIn(text))
    );
  }

  /** No output is copied while a secret is being edited, but the page may run commands meanwhile. */
  #keepScreen(): void {
    if (this.#secretLine === undefined) return;
    this.#secrets.remember(this.#secretLine);
    this.#drawScreen();
    this.#lineStart = this.#cast.length;
  }

  #dropLine(): void {
    this.#cast.dropOutputFrom(this.#lineStart);
    this.#isBehind = true;
  }

  #drawScreen(): void {
    this.#cast.add('o', snapshot(this.#element.terminal, this.#secrets.areIn));
  }

  #onLine({ line, typed }: Command): void {
    const secrets = [line, typed].filter(this.#secrets.areIn);
    for (const secret of secrets) this.#secrets.remember(secret);
    if (secrets.length > 0) this.#dropLine();
    if (line.trim() !== '') this.#cast.add('m', secrets.length > 0 ? '' : line);
  }

  /** Each terminal reflows its text in its own way. */
  async #onResize({ cols, rows }: { cols: number; rows: number }): Promise<void> {
    this.#cast.add('r', `${cols}x${rows}`);
    await this.#element.write('');
    this.#isBehind = true;
    if (!this.#stopped.signal.aborted) this.#onOutput('');
  }
}
