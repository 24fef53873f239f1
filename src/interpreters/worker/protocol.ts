/** The messages between a page and its worker. They travel on a port of their own, which the worker sends first. */
import type { Completions, DisplayBundle } from '../../addon/index.js';
import type { InterruptLine } from './interrupts.js';
import type { QuestionOptions } from './types.js';

export const HELLO = 'history-terminal';

/** What the page can ask of the worker. */
export interface WorkerMethods {
  start(setup: Setup): Started;
  backend(line: string, command: Command): { exitCode: number };
  complete(text: string, cursor: number): Completions | null | undefined;
  isComplete(text: string): boolean;
  isDefined(name: string): boolean;
  /** Tells of a Ctrl+C. The answer shows that the worker's event loop is free. */
  interrupt(notice: { count: number; token: string | undefined; aborts: number | undefined }): void;
  acknowledge(total: number): void;
}

/** What the worker can ask of the page. `command` is the id of a command. */
export interface PageMethods {
  write(text: string, command: number | undefined): void;
  display(bundle: DisplayBundle, command: number | undefined): void;
  readLine(question: Question): Answer;
  trap(command: number): void;
  /** The worker has called the trap of a command, perhaps from busy code. */
  trapped(command: number): void;
  setPrompt(prompt: string): void;
  progress(text: string | null, fraction: number | undefined): void;
  call(name: string, args: unknown[]): unknown;
  restart(reason: string): void;
  setDeadline(id: number, milliseconds: number, reason: string): void;
  clearDeadline(id: number): void;
}

export interface Setup {
  readonly name: string;
  readonly options: unknown;
  readonly interrupts: InterruptLine;
  /** How much of the output the page has taken, if memory can be shared. */
  readonly acknowledged: Int32Array | undefined;
}

export const OPTIONAL_METHODS = ['complete', 'isComplete', 'isDefined', 'prompt'] as const;

export interface Started {
  readonly methods: readonly (typeof OPTIONAL_METHODS)[number][];
}

export interface Command {
  readonly id: number;
  readonly cols: number;
  readonly rows: number;
  /** The presses of Ctrl+C so far, none of which is meant for this command. */
  readonly interrupts: number;
}

export interface Question {
  readonly command: number;
  readonly prompt: string;
  readonly options: QuestionOptions;
  /** The presses of Ctrl+C that the worker had heard of when it asked. */
  readonly interrupts: number;
  /** Where a blocked worker waits for the answer. */
  readonly mailbox?: SharedArrayBuffer;
}

/** A line, `null` at the end of input, or `false` after Ctrl+C. */
export type Answer = string | null | false;
