import { BRACKETED_PASTE_OFF, BRACKETED_PASTE_ON, LINK_END } from '../screen/escapes.js';
import { ChunkDecoder } from '../output/chunk-decoder.js';
import type { Display } from '../output/display.js';
import { Transcript } from './transcript.js';

/** A writer is made to wait while this much is not yet on the screen. */
const HIGH_WATER = 2_000_000;
/** What a chunk counts for at least, so that a flood of tiny ones also lets keys through. */
const CHUNK_OVERHEAD = 128;
/** A writer that never waits is stopped here, before it takes the page down. */
const MAX_BACKLOG = 256_000_000;
/** As much still reaches the screen after an interrupt. */
const KEPT_ON_INTERRUPT = 65_536;

const CANCEL_SEQUENCE = '\x18';
const LEAVE_ALTERNATE_SCREEN = '\x1b[?1049l';
const SOFT_RESET = '\x1b[!p';
const MOUSE_OFF = '\x1b[?9;1000;1002;1003;1006;1016l';
const RESET_PALETTE = '\x1b]104\x07\x1b]110\x07\x1b]111\x07\x1b]112\x07';
const SETS_PALETTE = /\x1b\](?:4|1[012]);/;

/** Text that the display will come for. Later chunks join it while it is open. */
interface Batch {
  texts: string[];
  next: number;
  isOpen: () => boolean;
}

/** One command's output on its way to the screen: paced, recorded, and cleaned up after. */
export class CommandOutput {
  readonly transcript = new Transcript();
  readonly #display: Display;
  readonly #decoder = new ChunkDecoder();
  #batch: Batch | undefined;
  #backlog = 0;
  #room: { promise: Promise<void>; resolve: () => void } | undefined;
  #allowance = Infinity;
  #changedModes = false;
  #changedPalette = false;

  constructor(display: Display) {
    this.#display = display;
  }

  /** Resolves when more may be written. */
  write(chunk: unknown): Promise<void> {
    if (this.#backlog > MAX_BACKLOG) {
      throw new RangeError('over 256,000,000 characters of output are waiting: await io.write()');
    }
    this.#add(this.#decoder.decode(chunk));
    if (this.#backlog < HIGH_WATER) return Promise.resolve();
    if (!this.#room) {
      let resolve = (): void => undefined;
      const promise = new Promise<void>((settle) => (resolve = settle));
      this.#room = { promise, resolve };
    }
    return this.#room.promise;
  }

  enterRawMode(): void {
    this.#display.isRaw = this.#changedModes = true;
    this.#display.send(BRACKETED_PASTE_OFF);
  }

  /** Ends the output, and undoes whatever it did to the terminal's modes. */
  close(interrupted: boolean): void {
    const rest = this.#decoder.end();
    if (rest) this.#add(rest);
    this.#display.isRaw = false;
    if (interrupted) this.#allowance = KEPT_ON_INTERRUPT;
    this.#release();
    if (!this.#changedModes) return;
    const { terminal } = this.#display;
    this.#display.send(() =>
      [
        CANCEL_SEQUENCE,
        terminal.buffer.active.type === 'alternate' ? LEAVE_ALTERNATE_SCREEN : '',
        this.#changedPalette ? RESET_PALETTE : '',
        SOFT_RESET + MOUSE_OFF + LINK_END + BRACKETED_PASTE_ON,
      ].join(''),
    );
  }

  #add(text: string): void {
    if (text.includes('\x1b') || text.includes('\x0e')) {
      this.#changedModes = true;
      this.#changedPalette ||= SETS_PALETTE.test(text);
    }
    this.transcript.add(text);
    this.#backlog += text.length + CHUNK_OVERHEAD;
    if (this.#batch?.isOpen()) {
      this.#batch.texts.push(text);
      return;
    }
    const batch: Batch = (this.#batch = { texts: [text], next: 0, isOpen: () => false });
    batch.isOpen = this.#display.stream((maxLength) => {
      const piece = this.#take(batch, maxLength);
      if (piece === '' && this.#batch === batch) this.#batch = undefined;
      return piece;
    });
  }

  #take(batch: Batch, maxLength: number): string {
    const limit = Math.min(maxLength, this.#allowance);
    let piece = '';
    for (let text; piece.length < limit && (text = batch.texts[batch.next]) !== undefined;) {
      const taken = text.slice(0, limit - piece.length);
      piece += taken;
      batch.texts[batch.next] = text.slice(taken.length);
      if (taken.length === text.length) {
        batch.next++;
        this.#backlog -= CHUNK_OVERHEAD;
      }
    }
    if (batch.next * 2 > batch.texts.length) [batch.texts, batch.next] = [batch.texts.slice(batch.next), 0];
    this.#allowance -= piece.length;
    this.#backlog -= piece.length;
    if (this.#backlog < HIGH_WATER / 2) this.#release();
    return piece;
  }

  #release(): void {
    this.#room?.resolve();
    this.#room = undefined;
  }
}
