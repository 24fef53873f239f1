import { parse, type Rejected } from './parse.js';
import { rewrite, RUNTIME } from './rewrite.js';
import { Scope } from './scope.js';

/** Asking for Ctrl+C costs more than a turn of a tight loop. */
const TICKS_PER_POLL = 64;

/** What rewritten code calls. */
interface Runtime {
  readonly shadows: object;
  seal(names: readonly string[]): void;
  /** Starts each turn of a loop. A loop outside any function gives the number of its entry. */
  tick(entry?: number): void;
}

/** Thrown through the user's code by Ctrl+C. */
export class Interruption extends Error {
  constructor() {
    super('Script execution was interrupted by `SIGINT`');
  }
}

/** An entry that is no JavaScript. */
export class InvalidEntry extends SyntaxError {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Called by another name, `eval` runs code in the global scope. */
const evaluateGlobally: (code: string) => unknown = eval;

/** Runs entries in the worker's global scope. */
export class Evaluator {
  readonly scope: Scope;
  readonly #interrupted = new Set<number>();
  #entry = 0;
  /** True from Ctrl+C until the stack has unwound, so that a `catch` cannot keep a loop going. */
  #isUnwinding = false;
  #stopAwaiting: ((reason: Error) => void) | undefined;

  constructor(takeInterrupt: () => boolean) {
    this.scope = new Scope();
    let ticks = 0;
    const runtime: Runtime = {
      shadows: this.scope.shadows,
      seal: (names) => this.scope.seal(names),
      tick: (entry) => {
        if (++ticks % TICKS_PER_POLL === 0 && takeInterrupt()) this.interrupt();
        const isStopped = entry !== undefined && this.#interrupted.size > 0 && this.#interrupted.has(entry);
        if (this.#isUnwinding || isStopped) throw new Interruption();
      },
    };
    Object.defineProperty(globalThis, RUNTIME, { value: runtime, configurable: true });
  }

  /** The value is boxed, so that a promise is not awaited. */
  async evaluate(text: string): Promise<{ value: unknown }> {
    const parsed = parse(text);
    if (!('program' in parsed)) return { value: this.#evaluateRejected(text, parsed) };
    const { code, lexical, hoisted, isAsync } = rewrite(parsed, ++this.#entry);
    const undeclare = this.scope.declare(lexical, hoisted);
    this.#isUnwinding = false;
    const interruption = new Promise<never>((_resolve, reject) => (this.#stopAwaiting = reject));
    interruption.catch(() => undefined);
    try {
      const result = this.#run(code);
      return {
        value: isAsync ? Reflect.get(Object(await Promise.race([result, interruption])), 'value') : result,
      };
    } catch (error) {
      undeclare();
      throw error;
    } finally {
      this.#stopAwaiting = undefined;
    }
  }

  /** Ends the loops that are running, and stops waiting for the entry. */
  interrupt(): void {
    if (this.#stopAwaiting) this.#interrupted.add(this.#entry);
    this.#stopAwaiting?.(new Interruption());
    this.#isUnwinding = true;
    setTimeout(() => (this.#isUnwinding = false));
  }

  #run(code: string): unknown {
    const named = `${code}\n//# sourceURL=REPL${this.#entry}`;
    // Names are slow to look up inside `with`, so it is used only where it is needed.
    const needsShadows = Object.keys(this.scope.shadows).some((name) => code.includes(name));
    return evaluateGlobally(
      needsShadows ? `with (${RUNTIME}.shadows) eval(${JSON.stringify(named)})` : named,
    );
  }

  /** The engine words an error as users know it, and may have syntax that the parser lacks. It knows no `await` here. */
  #evaluateRejected(text: string, { message, offset }: Rejected): unknown {
    if (/\bawait\b/.test(text)) throw new InvalidEntry(message, offset);
    try {
      evaluateGlobally(`throw null;${text}`);
    } catch (error) {
      if (error instanceof SyntaxError) throw new InvalidEntry(error.message, offset);
    }
    return this.#run(text);
  }
}
