import { Condition, delay } from '../../../common/async.js';
import { Queue, takeText } from '../../../common/queue.js';

/** In characters. One piece is drawn at a time, so that what waits can still be skipped. */
const PIECE = 131_072;
/** A transport that can wait does so here. */
const HIGH_WATER = 262_144;
/** Beyond this, the oldest output is skipped. */
const LIMIT = 4_000_000;
const LIMIT_AFTER_INTERRUPT = 8192;
/** A shorter piece is no flood, and may be the echo of a key. */
const SMALL_PIECE = 1024;
const FRAME_MS = 16;
const MAX_REST_MS = 250;

/** Ends an escape sequence that was cut, and its colour. */
const RESET = '\x18\x1b[m';

type Writer = (text: string) => unknown;

/** Output that the screen has yet to take. It is bounded, whatever the server does. */
export class Backlog {
  readonly #writer: Writer;
  readonly #drawn: () => Promise<void>;
  readonly #texts = new Queue<string>();
  readonly #hasRoom = new Condition();
  #length = 0;
  #limit = LIMIT;
  #skipped = 0;
  #isDrawing = false;

  /** `drawn` resolves when the screen has taken all that was written. */
  constructor(writer: Writer, drawn: () => Promise<void>) {
    this.#writer = writer;
    this.#drawn = drawn;
  }

  add(text: string): void {
    this.#texts.push(text);
    this.#length += text.length;
    this.#skip();
    if (!this.#isDrawing) void this.#draw();
  }

  /** Resolves when there is room for more. */
  room(): Promise<void> {
    return this.#length < HIGH_WATER ? Promise.resolve() : this.#hasRoom.wait();
  }

  /** While set, only the last of the waiting output is kept: after Ctrl+C the user wants to see the end. */
  setInterrupted(isInterrupted: boolean): void {
    this.#limit = isInterrupted ? LIMIT_AFTER_INTERRUPT : LIMIT;
    this.#skip();
  }

  /** Writes all that waits. */
  flush(): void {
    while (this.#length > 0) this.#writePiece();
    this.#limit = LIMIT;
  }

  async #draw(): Promise<void> {
    this.#isDrawing = true;
    while (this.#length > 0) {
      const isFlood = this.#length >= SMALL_PIECE;
      const start = performance.now();
      this.#writePiece();
      await this.#drawn();
      // Drawing would starve the socket, and output would pile up in the network, where it cannot be skipped.
      const rest = FRAME_MS + Math.min(2 * (performance.now() - start), MAX_REST_MS);
      if (isFlood) await delay(rest);
    }
    this.#isDrawing = false;
  }

  #writePiece(): void {
    let piece = this.#take(PIECE);
    if (this.#skipped > 0) {
      const rowStart = piece.indexOf('\n') + 1;
      const count = (this.#skipped + rowStart).toLocaleString('en');
      piece = `${RESET}\r\n\x1b[2m[${count} characters of output were skipped]\x1b[m\r\n${piece.slice(rowStart)}`;
      this.#skipped = 0;
    }
    this.#writer(piece);
    if (this.#length < HIGH_WATER) this.#hasRoom.notify();
  }

  #skip(): void {
    if (this.#length > this.#limit) this.#skipped += this.#take(this.#length - this.#limit).length;
  }

  #take(length: number): string {
    const taken = takeText(this.#texts, length);
    this.#length -= taken.length;
    return taken;
  }
}
