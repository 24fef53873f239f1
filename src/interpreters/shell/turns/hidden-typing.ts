import { withoutEscapes } from '../../../escapes/output.js';

/** Only the last keys can be left unread. */
const MAX_KEYS = 4096;
/** A busy network or server may hold a key up by this much. */
const MARGIN_MS = 100;
const PRINTABLE = /[^\x00-\x1f\x7f]/gu;

interface Typed {
  readonly char: string;
  /** By `performance.now`. */
  readonly at: number;
  /** True if the program had asked something, as in `Password: `. */
  readonly isAnswer: boolean;
  isEchoed: boolean;
}

/** Tells whether keys that a program has left unread were typed with the echo off, as a password is. */
export class HiddenTyping {
  /** A key's echo has come in this time. */
  readonly #lagMs: number;
  readonly #typed: Typed[] = [];
  /** Those that the output has yet to show. */
  #unechoed: Typed[] = [];
  #lastOutput = '';
  /** When the command's output ended, if it has. */
  #endedAt: number | undefined;

  constructor(roundTripMs: number) {
    this.#lagMs = 1.2 * roundTripMs + MARGIN_MS;
  }

  /** A full-screen program never echoes, so its keys prove nothing. */
  noteKeys(keys: string, isFullScreen: boolean): void {
    const isAnswer = /: ?$/.test(withoutEscapes(this.#lastOutput));
    for (const char of printableIn(keys).slice(-MAX_KEYS)) {
      const typed = { char, at: performance.now(), isAnswer, isEchoed: isFullScreen };
      this.#typed.push(typed);
      this.#unechoed.push(typed);
    }
    this.#typed.splice(0, this.#typed.length - MAX_KEYS);
    this.#unechoed = this.#unechoed.slice(-MAX_KEYS);
  }

  noteOutput(text: string): void {
    if (this.#endedAt !== undefined) return;
    this.#lastOutput = (this.#lastOutput + text.slice(-200)).slice(-200);
    if (this.#unechoed.length === 0) return;
    const [start, now] = [
      withoutEscapes(text.slice(0, 2 * MAX_KEYS)).replace(/[\r\n]/g, ''),
      performance.now(),
    ];
    let from = 0;
    for (const typed of this.#unechoed) {
      // Output that comes much later may hold the same letters by chance, so it counts only if it starts with them.
      const index = start.indexOf(typed.char, from);
      if (index < 0 || (index > from && now > typed.at + this.#lagMs)) continue;
      [typed.isEchoed, from] = [true, index + typed.char.length];
    }
    this.#unechoed = this.#unechoed.filter(({ isEchoed }) => !isEchoed);
  }

  noteEnd(hasEnded: boolean): void {
    this.#endedAt = hasEnded ? performance.now() : undefined;
  }

  /** A key that came after the command's end has no echo either. It counts only if it answered a question. */
  covers(unread: string): boolean {
    const count = printableIn(unread).length;
    const inTime = (this.#endedAt ?? Infinity) - this.#lagMs;
    const keys = count > 0 ? this.#typed.slice(-count) : [];
    return keys.some(({ isEchoed, isAnswer, at }) => !isEchoed && (isAnswer || at < inTime));
  }
}

function printableIn(keys: string): string[] {
  return withoutEscapes(keys).match(PRINTABLE) ?? [];
}
