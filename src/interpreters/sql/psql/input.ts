import type { Output, Terminal } from './output.js';
import { END_OF_DATA, Scanner, type ScannerHost } from './scanner.js';

const COPY_HELP =
  'Enter data to be copied followed by a newline.\nEnd with a backslash and a period on a line by itself, or an EOF signal.';

/** All that one entry reads: its own text, and what is entered at the prompts that it shows. */
export class Input {
  scanner: Scanner;
  readonly #host: ScannerHost;
  readonly #terminal: Terminal;
  readonly #output: Output;
  /** Rows that were entered at a `copy`'s prompt, and are yet to be used. A paste can go on after the data. */
  #unread: string[] = [];

  constructor(entry: string, host: ScannerHost, terminal: Terminal, output: Output) {
    this.scanner = new Scanner(entry, host);
    this.#host = host;
    this.#terminal = terminal;
    this.#output = output;
  }

  /** Goes on with what was pasted after a `copy`'s data. False if there is nothing. */
  scanUnread(): boolean {
    if (this.#unread.length === 0) return false;
    this.scanner = new Scanner(this.#unread.splice(0).join('\n'), this.#host);
    return true;
  }

  /** Null at the end of input, and undefined after Ctrl+C. */
  readLine(prompt: string): Promise<string | null | undefined> {
    return this.#terminal.readLine(prompt).catch(() => undefined);
  }

  /** The data for a `copy`. Undefined after Ctrl+C, which makes the copy fail. */
  async readData(interrupt: AbortSignal): Promise<string | undefined> {
    const { data, isEnded } = this.scanner.takeRows();
    if (isEnded) return data;
    await this.#output.status(COPY_HELP);
    while (!this.#unread.includes(END_OF_DATA)) {
      const answer = interrupt.aborted ? undefined : await this.readLine('>> ');
      if (answer === undefined) return undefined;
      for (const row of answer?.replace(/\r?\n$/, '').split(/\r?\n/) ?? [END_OF_DATA]) this.#unread.push(row);
    }
    const rows = this.#unread.splice(0, this.#unread.indexOf(END_OF_DATA) + 1).slice(0, -1);
    return data + rows.map((row) => `${row}\n`).join('');
  }
}
