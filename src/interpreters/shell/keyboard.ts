import { CTRL_C } from './protocol.js';

export const CTRL_X = '\x18';
/** What Ctrl+X and a letter stand in for: the keys that browsers keep. */
export const STAND_INS = new Map([
  ['w', '\x17'],
  ['n', '\x0e'],
  ['t', '\x14'],
]);
/** Ctrl+X is sent by itself if no key follows in this time. It is Readline's `keyseq-timeout`. */
const PREFIX_MS = 500;
/** A command that ends in this time never gets type-ahead, which the server would echo into its output. */
const QUICK_COMMAND_MS = 100;

/** Ctrl+C waits only this long. If it hits bash while that starts a program, bash may lose the terminal and exit. */
const LAUNCH_MS = 30;
/** Ctrl+C, and the other keys that end or stop a program. */
const URGENT = /[\x03\x04\x1a\x1c]/;

/** The keys for a program on the server. They are held while none is there to read them. */
export class Keyboard {
  /** True once a key was sent, unless Ctrl+C has discarded it since. */
  mayBeUnread = false;
  /** True once Ctrl+S was sent. */
  hasStoppedOutput = false;
  /** True if text was sent since the last Enter. */
  isInLine = false;
  readonly #send: (keys: string) => void;
  readonly #interruptMs: number;
  #held: string | undefined = '';
  /** True while an urgent key shortens the hold. */
  #isUrgent = false;
  #releaseTimer: ReturnType<typeof setTimeout> | undefined;
  #prefixTimer: ReturnType<typeof setTimeout> | undefined;

  /** After Ctrl+C, further keys are held for `interruptMs`. A second signal would hit the shell as it starts its prompt. */
  constructor(send: (keys: string) => void, interruptMs = 0) {
    this.#send = send;
    this.#interruptMs = interruptMs;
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
  releaseSoon(milliseconds = QUICK_COMMAND_MS): void {
    const isInterrupted = URGENT.test(this.#held ?? '');
    this.holdFor(isInterrupted ? LAUNCH_MS : milliseconds);
    this.#isUrgent = !isInterrupted;
  }

  holdFor(milliseconds: number): void {
    this.hold();
    this.#releaseTimer = setTimeout(() => this.release(), milliseconds);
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
    this.#isUrgent = false;
  }

  #pass(keys: string): void {
    if (this.#isUrgent && URGENT.test(keys)) this.holdFor(LAUNCH_MS);
    if (this.#held !== undefined) return void (this.#held += keys);
    this.mayBeUnread = !keys.endsWith(CTRL_C);
    this.hasStoppedOutput ||= keys.includes('\x13');
    if (!keys.startsWith('\x1b') || keys.includes('[200~')) this.isInLine = !/[\r\n\x03\x04\x15]$/.test(keys);
    if (keys.includes(CTRL_C) && this.#interruptMs > 0) this.holdFor(this.#interruptMs);
    this.#send(keys);
  }
}
