import type { IMarker } from '@xterm/xterm';
import type { RunResult } from '../runner/types.js';
import type { RunOptions } from './types.js';

/** One line that was entered. Its result, its mark, its entry in the history and a recording all read this. */
export class Command {
  readonly typed: string;
  /** The line after expansion. After `fc`, the line that it ran. */
  line: string;
  /** Tells the interpreter that it was meant for from any later one. */
  readonly interpreterId: object | undefined;
  /** False for a line from `run`. */
  readonly isTyped: boolean;
  /** False for a line from `run` that must not be recorded. */
  readonly isForHistory: boolean;
  /** When the line was entered, in milliseconds since 1970. */
  started = NaN;
  /** The folder that it started in, if one was known. */
  cwd: string | undefined;
  /** The first row of its prompt, once that is in the terminal's buffer. */
  marker: IMarker | undefined;
  /** How many lines of the prompt string stand above the typed text. */
  linesAbove = 0;
  /** Undefined until it has ended, in milliseconds. */
  duration: number | undefined;
  exitCode = 0;
  output = '';
  error: string | undefined;
  #clockAtStart = NaN;

  constructor(typed: string, interpreterId: object | undefined, call?: RunOptions) {
    this.isTyped = !call;
    this.isForHistory = call?.record !== false;
    this.interpreterId = interpreterId;
    this.line = this.typed = typed;
    this.start();
  }

  get result(): RunResult {
    const { line, output, exitCode, error, cwd, duration = 0 } = this;
    return {
      line,
      output,
      exitCode,
      duration,
      ...(cwd && { cwd }),
      ...(error === undefined ? {} : { error }),
    };
  }

  /** Call it again if the line had yet to be typed out. */
  start(): void {
    [this.started, this.#clockAtStart] = [Date.now(), performance.now()];
  }

  end(outcome: Pick<Command, 'exitCode' | 'output' | 'error'>): void {
    Object.assign(this, outcome);
    this.duration = Math.round(performance.now() - this.#clockAtStart);
  }
}
