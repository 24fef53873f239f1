/** Output, a resize or a marker. */
type Code = 'o' | 'r' | 'm';

/** An asciicast, version 2: the newest that asciinema 2 reads. */
export class Cast {
  readonly #start = performance.now();
  readonly #header: object;
  #events: [seconds: number, code: Code, data: string][] = [];

  constructor({ cols, rows }: { cols: number; rows: number }) {
    const timestamp = Math.floor(Date.now() / 1000);
    this.#header = { version: 2, width: cols, height: rows, timestamp, env: { TERM: 'xterm-256color' } };
  }

  get length(): number {
    return this.#events.length;
  }

  add(code: Code, data: string): void {
    // asciinema cannot print half of a surrogate pair.
    const text = data.replace(/\p{Surrogate}/gu, '\ufffd');
    this.#events.push([Math.round(performance.now() - this.#start) / 1000, code, text]);
  }

  /** Takes back the output that came after a point. */
  dropOutputFrom(length: number): void {
    this.#events = this.#events.filter(([, code], index) => index < length || code !== 'o');
  }

  /** Covers a text wherever output or a marker has it. */
  blankOut(text: string): void {
    for (const event of this.#events)
      if (event[1] !== 'r') event[2] = event[2].replaceAll(text, '*'.repeat(text.length));
  }

  toString(): string {
    return [this.#header, ...this.#events].map((line) => `${JSON.stringify(line)}\n`).join('');
  }
}
