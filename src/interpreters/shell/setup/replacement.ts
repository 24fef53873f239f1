import type { SetUp } from '../dialects/dialect.js';
import { PromptWatcher } from './prompt-watcher.js';

/** `exec` with a program, at the start of a command. */
const EXEC = /(?<![\w-] +)(?:(?:then|else|do|command|builtin|and|or) +)*\bexec +[^\s\d<>&{]/;
/** A program that has drawn what looks like a prompt is waiting there after this much silence. */
const QUIET_MS = 300;

/** Notices that a line has put another shell in the place of the one with the hook. */
export class Replacement {
  readonly watcher = new PromptWatcher();
  /** True while that shell seems to wait at its prompt. */
  isAtPrompt = false;
  /** Called when the program seems to wait, but not as a shell does. */
  onQuestion: (() => void) | undefined;
  readonly #onPrompt: () => void;
  /** False during the line's echo, and at a prompt of the shell with the hook. */
  #isWatching = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(onPrompt: () => void) {
    this.#onPrompt = onPrompt;
  }

  /** A nested shell looks the same, so only a line that may use `exec` is watched. */
  static mayFollow(line: string, { execs = [] }: SetUp): boolean {
    const words = new Set(line.match(/[\w-]+/g));
    // A function's name may end in a word of the line, as `_omz::reload` does for `omz reload`.
    return EXEC.test(line) || execs.some((name) => words.has(name.replace(/.*:/, '')));
  }

  noteMark(type: string): void {
    if (type === 'start') this.#isWatching = true;
    if (type !== 'editing' && type !== 'state') return;
    this.#isWatching = false;
    this.stop();
  }

  noteText(text: string): void {
    if (!this.#isWatching) return;
    this.watcher.add(text);
    this.stop();
    this.#timer = setTimeout(() => {
      this.isAtPrompt = this.watcher.mayBeShell && this.watcher.hasPrompt;
      if (this.isAtPrompt) this.#onPrompt();
      else if (this.watcher.mayBeWaiting) this.onQuestion?.();
    }, QUIET_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.isAtPrompt = false;
  }
}
