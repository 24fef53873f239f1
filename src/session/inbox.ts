import { Queue } from '../common/queue.js';
import { withNewlines } from '../common/text.js';
import { CTRL_C } from '../editor/index.js';
import { typedText, type Keystroke } from '../prompt/keystrokes.js';
import type { Program, RunResult } from '../runner/types.js';
import type { AttachOptions, RunOptions } from './types.js';

/** A line from `run`, and the caller who waits for its result. */
export interface RunCall extends RunOptions {
  readonly type: 'line';
  readonly line: string;
  readonly resolve: (result: RunResult) => void;
}

/** A program from `attach`. */
export interface Attachment extends AttachOptions {
  readonly type: 'program';
  readonly program: Program;
  /** Ends the program. One that is still waiting is skipped when its turn comes. */
  readonly signal: AbortSignal;
  readonly resolve: () => void;
  readonly reject: (error: Error) => void;
}

/** A click, `setLine` or the like, which must not overtake the keys before it. */
interface Action {
  readonly type: 'action';
  readonly act: () => void;
}

export type Input = Keystroke | RunCall | Attachment | Action;
type Type = Input['type'];
type OfType<Wanted extends Type> = Extract<Input, { type: Wanted }>;

export function isInterrupt(input: Input): boolean {
  return input.type === 'key' && input.key === CTRL_C;
}

/** All input that waits, in the order of its arrival. Each reader takes the oldest of the types that it can use. */
export class Inbox {
  readonly #queue = new Queue<Input>();
  /** They spare a search through a long queue for what is not in it. */
  readonly #counts = { key: 0, paste: 0, line: 0, program: 0, action: 0, interrupt: 0 };

  get hasInterrupt(): boolean {
    return this.#counts.interrupt > 0;
  }

  push(input: Input): void {
    this.#queue.push(input);
    this.#count(input, 1);
  }

  /** Puts back what was taken and cannot act yet. */
  unshift(input: Input): void {
    this.#queue.unshift(input);
    this.#count(input, 1);
  }

  oldest<Wanted extends Type>(...types: Wanted[]): OfType<Wanted> | undefined {
    return types.some((type) => this.#counts[type] > 0) ? this.#queue.find(hasType(types)) : undefined;
  }

  all<Wanted extends Type>(...types: Wanted[]): OfType<Wanted>[] {
    return this.oldest(...types) ? this.#queue.toArray().filter(hasType(types)) : [];
  }

  /** False if it does not wait any more. */
  delete(input: Input): boolean {
    const wasThere = this.#queue.delete(input);
    if (wasThere) this.#count(input, -1);
    return wasThere;
  }

  take<Wanted extends Type>(...types: Wanted[]): OfType<Wanted> | undefined {
    const input = this.oldest(...types);
    if (input) this.delete(input);
    return input;
  }

  /** Takes the oldest key. A paste comes as its rows, with Enter between. */
  takeByRow(): Keystroke | undefined {
    const stroke = this.oldest('key', 'paste');
    const end = stroke?.type === 'paste' ? stroke.text.indexOf('\n') : -1;
    if (stroke?.type !== 'paste' || end < 0) return this.take('key', 'paste');
    const row = stroke.text.slice(0, end);
    [stroke.text, stroke.isStarted] = [stroke.text.slice(end || 1), true];
    if (stroke.text === '') this.delete(stroke);
    return row ? { type: 'paste', text: row } : { type: 'key', key: '\r' };
  }

  /** Takes all keys, or those up to and including the first Ctrl+C. */
  takeKeys({ untilInterrupt = false } = {}): Keystroke[] {
    const keys: Keystroke[] = [];
    for (let key; (key = this.take('key', 'paste'));) {
      keys.push(key);
      if (untilInterrupt && isInterrupt(key)) break;
    }
    return keys;
  }

  /** Takes those keys as the text that they would type, so that they never act. */
  takeText(options?: { untilInterrupt: boolean }): string {
    return this.takeKeys(options).map(typedText).join('');
  }

  /** Returns a function that drops the waiting keys, except those that wait already now. */
  markKeys(): () => void {
    const earlier = new Set(this.all('key', 'paste'));
    return () => {
      const inputs = this.#queue.toArray();
      for (const input of inputs) this.delete(input);
      for (const input of inputs) if (!isKeystroke(input) || earlier.has(input)) this.push(input);
    };
  }

  /** The waiting pastes were pressed after this copy, but read the clipboard before it was made. */
  noteCopy(text: string): void {
    for (const paste of this.all('paste')) if (!paste.isStarted) paste.text = withNewlines(text);
  }

  #count(input: Input, change: number): void {
    this.#counts[input.type] += change;
    if (isInterrupt(input)) this.#counts.interrupt += change;
  }
}

function hasType<Wanted extends Type>(types: readonly Wanted[]): (input: Input) => input is OfType<Wanted> {
  return (input): input is OfType<Wanted> => types.some((type) => type === input.type);
}

const isKeystroke = hasType(['key', 'paste']);
