import { CTRL_C } from './protocol.js';

const CTRL_X = '\x18';
/** What Ctrl+X and a letter stand in for: the keys that browsers keep. */
const STAND_INS = new Map([
  ['w', '\x17'],
  ['n', '\x0e'],
  ['t', '\x14'],
]);
/** Ctrl+X is sent by itself if no key follows in this time. It is Readline's `keyseq-timeout`. */
const PREFIX_MS = 500;
/** A command that ends in this time never gets type-ahead, which the server would echo into its output. */
const QUICK_COMMAND_MS = 100;
/** Ctrl+C, and the terminal's answers to queries. */
const URGENT = /[\x03\x1b]/;

/** The keys for a program on the server. They are held while none is there to read them. */
export class Keyboard {
  /** True once a key was sent, unless Ctrl+C has discarded it since. */
  mayBeUnread = false;
  /** True if text was sent since the last Enter. */
  isInLine = false;
  readonly #send: (keys: string) => void;
  #held: string | undefined = '';
  #releaseTimer: ReturnType<typeof setTimeout> | undefined;
  #prefixTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (keys: string) => void) {
    this.#send = send;
  }

  press(keys: string): void {
    const standIn = this.#prefixTimer === undefined ? undefined : STAND_INS.get(keys);
    this.#endPrefix(standIn ?? CTRL_X);
    if (standIn) return;
    if (keys === CTRL_X) this.#prefixTimer = setTimeout(() => this.#endPrefix(CTRL_X), PREFIX_MS);
    else this.#pass(keys);
  }

  hold(): void {
    this.#stopReleaseTimer();
    this.#held ??= '';
  }

  /** Call it when a command starts. */
  releaseSoon(): void {
    if (URGENT.test(this.#held ?? '')) this.release();
    else this.#releaseTimer ??= setTimeout(() => this.release(), QUICK_COMMAND_MS);
  }

  release(): void {
    this.#stopReleaseTimer();
    const held = this.#held;
    this.#held = undefined;
    if (held) this.#pass(held);
  }

  /** Takes the keys that were never sent. */
  takeHeld(): string {
    this.hold();
    this.#endPrefix(CTRL_X);
    const held = this.#held ?? '';
    this.#held = '';
    return held;
  }

  #endPrefix(keys: string): void {
    if (this.#prefixTimer === undefined) return;
    clearTimeout(this.#prefixTimer);
    this.#prefixTimer = undefined;
    this.#pass(keys);
  }

  #stopReleaseTimer(): void {
    clearTimeout(this.#releaseTimer);
    this.#releaseTimer = undefined;
  }

  #pass(keys: string): void {
    if (this.#releaseTimer !== undefined && URGENT.test(keys)) this.release();
    if (this.#held !== undefined) return void (this.#held += keys);
    this.mayBeUnread = !keys.endsWith(CTRL_C);
    if (!keys.startsWith('\x1b') || keys.includes('[200~')) this.isInLine = !/[\r\n\x03\x04\x15]$/.test(keys);
    this.#send(keys);
  }
}
