import { Interruption, InvalidEntry } from './errors.js';
import { Interrupter } from './interrupter.js';
import { parse, type Rejected } from './parse.js';
import type { Realm } from './realm/index.js';
import { apply, intercept } from '../shared/intercept.js';
import { rewrite, type Rewritten } from './rewrite/index.js';
import { RUNTIME, withoutAdditions, type ImportedNames, type Runtime } from './rewrite/runtime.js';
import { Scope } from './scope.js';

/** Is told how an entry has ended, at that very moment. After a value, Ctrl+C may still give an error. */
export interface Observer {
  onValue(value: unknown): void;
  onError(error: unknown): void;
}

export interface EvaluatorHost {
  readonly realm: Realm;
  readonly takeInterrupt: () => boolean;
  /** Gives a module's address, or throws. */
  readonly resolveModule: (specifier: string) => string;
}

/** Called by another name, `eval` runs code in the global scope. */
const evaluateGlobally: (code: string) => unknown = eval;

/** Bundlers would take an `import()` in this file for one of their own. */
const importModule = evaluateGlobally('(url, options) => import(url, options)') as Runtime['import'];

/** Runs entries in the worker's global scope. */
export class Evaluator {
  readonly scope = new Scope();
  readonly #host: EvaluatorHost;
  readonly #interrupter: Interrupter;
  /** The numbers of the entries that Ctrl+C has ended. */
  readonly #interrupted = { __proto__: null };
  #entry = 0;
  #failRunning: ((error: unknown) => void) | undefined;

  constructor(host: EvaluatorHost) {
    this.#host = host;
    this.#interrupter = new Interrupter(host.realm, host.takeInterrupt);
    Object.defineProperty(globalThis, RUNTIME, { value: this.#runtime() });
    intercept(Function.prototype, 'toString', {
      apply: (native, self) => host.realm.pristine(() => withoutAdditions(String(apply(native, self, [])))),
    });
  }

  /** Resolves when the entry has ended, and the user's code has yielded. */
  evaluate(text: string, observer: Observer): Promise<void> {
    const { realm } = this.#host;
    return new Promise((resolve) => {
      let undeclare: (() => void) | undefined;
      let hasFailed = false;
      const end = (): void => {
        if (this.#failRunning === fail) this.#failRunning = undefined;
        resolve();
      };
      const fail = (error: unknown): void =>
        realm.pristine(() => {
          if (hasFailed) return;
          hasFailed = true;
          realm.queueOwn(end);
          undeclare?.();
          observer.onError(error);
        });
      const succeed = (value: unknown): void =>
        attempt(fail, () => {
          realm.queueOwn(end);
          if (!hasFailed) realm.pristine(() => observer.onValue(value));
        });

      this.#failRunning = fail;
      attempt(fail, () => {
        const { code, lexical, hoisted, isAsync } = this.#prepare(text);
        undeclare = this.scope.declare(lexical, hoisted);
        const script = this.#scriptOf(code);
        const run = (): void => {
          this.#interrupter.reset();
          const result = evaluateGlobally(script);
          if (!isAsync) return succeed(result);
          // See `Rewritten.isAsync`.
          const boxed = result as Promise<{ value: unknown } | undefined>;
          void realm.pristine(() => boxed.then((box) => succeed(box?.value), fail));
        };
        realm.queueUsers(() => hasFailed || attempt(fail, run));
      });
    });
  }

  /** Gives up the running entry. */
  interrupt(): void {
    Reflect.set(this.#interrupted, this.#entry, true);
    if (this.#host.realm.isOwnTurn) this.#interrupter.reset();
    else this.#interrupter.unwind();
    this.#failRunning?.(new Interruption());
  }

  #prepare(text: string): Rewritten {
    const parsed = parse(text);
    this.#entry++;
    if ('program' in parsed) return rewrite(parsed, this.#entry);
    checkSyntax(text, parsed);
    return { code: text, lexical: [], hoisted: [], isAsync: false };
  }

  #scriptOf(code: string): string {
    const named = `${code}\n//# sourceURL=REPL${this.#entry}`;
    // Names are slow to look up inside `with`, so it is used only where it is needed, and not for the checks.
    if (!Object.keys(this.scope.shadows).some((name) => code.includes(name))) return named;
    const locals = `const ${RUNTIME} = this.${RUNTIME}, { eval } = ${RUNTIME};`;
    return `with (${RUNTIME}.shadows) { ${locals} eval(${JSON.stringify(named)}) }`;
  }

  #runtime(): Runtime & { shadows: object; eval: unknown } {
    const { scope } = this;
    const { realm } = this.#host;
    const interrupter = this.#interrupter;
    const interrupted = this.#interrupted;
    const onAssignment = (initialise: (name: string, value: unknown) => void): object =>
      new Proxy(
        {},
        { set: (_target, name: string, value) => (realm.pristine(() => initialise(name, value)), true) },
      );
    return {
      shadows: scope.shadows,
      eval: evaluateGlobally,
      let: onAssignment((name, value) => scope.initialiseVariable(name, value)),
      const: onAssignment((name, value) => scope.initialiseConstant(name, () => value)),
      tick(entry) {
        interrupter.tick();
        if (entry !== undefined && entry in interrupted) throw new Interruption();
      },
      import: async (specifier, options) =>
        importModule(
          realm.pristine(() => this.#host.resolveModule(String(specifier))),
          options,
        ),
      bind: (module, specifier, names) => realm.pristine(() => this.#bind(module, specifier, names)),
    };
  }

  #bind(module: object, specifier: string, names: ImportedNames): void {
    for (const [, name] of names) {
      if (name === null || name in module) continue;
      throw new SyntaxError(`The requested module '${specifier}' does not provide an export named '${name}'`);
    }
    const { get } = Reflect;
    for (const [local, name] of names) {
      this.scope.initialiseConstant(local, (): unknown => (name === null ? module : get(module, name)));
    }
  }
}

function attempt(onError: (error: unknown) => void, work: () => void): void {
  try {
    work();
  } catch (error) {
    onError(error);
  }
}

/** The engine words an error as users know it, and may have syntax that the parser lacks. It knows no modules here. */
function checkSyntax(text: string, { message, offset }: Rejected): void {
  if (/\b(?:await|import)\b/.test(text)) throw new InvalidEntry(message, offset);
  try {
    evaluateGlobally(`throw null;${text}`);
  } catch (error) {
    if (error instanceof SyntaxError) throw new InvalidEntry(error.message, offset);
  }
}
