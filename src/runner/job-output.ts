import { Condition } from '../common/async.js';
import { weightOf, type DisplayBundle } from '../common/bundle.js';
import { Queue, takeText } from '../common/queue.js';
import { BRACKETED_PASTE_OFF } from '../escapes/output.js';
import { ChunkDecoder } from '../output/chunk-decoder.js';
import type { Display } from '../output/display.js';
import { ModeReset } from '../output/mode-reset.js';
import type { Session } from '../session/session.js';
import { showBundle } from './show-bundle.js';
import { Transcript } from './transcript/transcript.js';

/** `write` applies backpressure while this many characters are not yet on the screen. */
const HIGH_WATER = 2_000_000;
/** Added to each chunk's length, so that a flood of tiny chunks meets backpressure too. */
const CHUNK_OVERHEAD = 128;
/** A writer that never waits is stopped here, before it exhausts the page's memory. */
const MAX_BACKLOG = 256_000_000;
/** After an interrupt, this many more characters are shown and the rest is dropped. */
const KEPT_ON_INTERRUPT = 65_536;

/** Chunks that the display has yet to pull. Later chunks join them while the batch is open. */
interface Batch {
  readonly texts: Queue<string>;
  isOpen: () => boolean;
}

/** Sends one job's output to the screen with backpressure, keeps its transcript, and resets the terminal afterwards. */
export class JobOutput {
  readonly transcript: Transcript;
  readonly #display: Display;
  readonly #modes: ModeReset;
  readonly #decoder = new ChunkDecoder();
  readonly #hasRoom = new Condition();
  #batch: Batch | undefined;
  #backlog = 0;
  #allowance = Infinity;
  #isRaw = false;

  constructor(display: Display) {
    this.#display = display;
    this.#modes = new ModeReset(display);
    this.transcript = new Transcript(display.terminal, display.measure);
  }

  /** Resolves when more may be written. */
  write(chunk: unknown): Promise<void> {
    this.#checkBacklog('write');
    this.#add(this.#decoder.decode(chunk));
    return this.#room();
  }

  /** Takes a checked bundle. One that still waits when `signal` aborts is dropped. */
  display(bundle: DisplayBundle, session: Session, signal: AbortSignal): Promise<void> {
    this.#checkBacklog('display');
    const weight = weightOf(bundle);
    this.#backlog += weight;
    this.transcript.addLines(showBundle(session, bundle, signal, () => this.#release(weight)));
    return this.#room();
  }

  enterRawMode(): void {
    this.#modes.note(BRACKETED_PASTE_OFF);
    this.#isRaw = true;
    this.#display.setRaw(true);
    this.#display.send(BRACKETED_PASTE_OFF);
  }

  /** Ends the output, and undoes whatever it did to the terminal's modes. */
  close(interrupted: boolean): void {
    const rest = this.#decoder.end();
    if (rest) this.#add(rest);
    // A line that waits for its interpreter can end while an attached program has the terminal.
    if (this.#isRaw) this.#display.setRaw(false);
    if (interrupted) this.#allowance = KEPT_ON_INTERRUPT;
    this.#hasRoom.notify();
    this.#modes.reset();
  }

  #checkBacklog(method: string): void {
    if (this.#backlog > MAX_BACKLOG) {
      throw new RangeError(`over 256,000,000 characters of output are waiting: await io.${method}()`);
    }
  }

  #room(): Promise<void> {
    return this.#backlog < HIGH_WATER ? Promise.resolve() : this.#hasRoom.wait();
  }

  #release(weight: number): void {
    this.#backlog -= weight;
    if (this.#backlog < HIGH_WATER / 2) this.#hasRoom.notify();
  }

  #add(text: string): void {
    this.#modes.note(text);
    this.transcript.add(text);
    this.#backlog += text.length + CHUNK_OVERHEAD;
    if (this.#batch?.isOpen()) this.#batch.texts.push(text);
    else this.#startBatch(text);
  }

  /** The display may pull at once, so the batch is filled before it is handed over. */
  #startBatch(text: string): void {
    const batch: Batch = (this.#batch = { texts: new Queue(), isOpen: () => false });
    batch.texts.push(text);
    batch.isOpen = this.#display.stream((maxLength) => {
      const piece = this.#take(batch.texts, maxLength);
      if (piece === '' && this.#batch === batch) this.#batch = undefined;
      return piece;
    });
  }

  #take(texts: Queue<string>, maxLength: number): string {
    const chunks = texts.length;
    // A large chunk is passed on as it is. Filling it up would copy it, and end the piece in the middle of a row.
    const first = texts.peek()?.length ?? 0;
    const piece = takeText(
      texts,
      Math.min(first > maxLength / 2 ? first : maxLength, maxLength, this.#allowance),
    );
    this.#allowance -= piece.length;
    this.#release(piece.length + (chunks - texts.length) * CHUNK_OVERHEAD);
    return piece;
  }
}
