/** The getters that stand for constants, and so are safe to call. */
export const CONSTANT_GETTERS = new WeakSet<object>();

/** An object's own names and those that it inherits. */
export function namesOn(value: unknown): string[] {
  const names: string[] = [];
  for (let holder: unknown = Object(value); holder; holder = Object.getPrototypeOf(holder)) {
    // Listing the elements of a large array would take long, and none is a name.
    const isLong =
      (Array.isArray(holder) || ArrayBuffer.isView(holder) || holder instanceof String) &&
      Number(Reflect.get(holder, 'length')) > 10_000;
    if (!isLong) for (const name of Object.getOwnPropertyNames(holder)) names.push(name);
    else if (!ArrayBuffer.isView(holder)) names.push('length');
  }
  return names;
}

/**
 * The user's top-level names. They are globals, so that functions from earlier entries see a new declaration.
 * A `let`, `const` or `class` that would replace a built-in, such as `Map`, goes into `shadows`, which only entries see.
 */
export class Scope {
  // `Object.create` is typed as `any`.
  readonly shadows = Object.create(null) as object;
  readonly #builtIn = new Set(namesOn(globalThis));

  /**
   * Prepares for an entry. A name that is declared again keeps its meaning until its new declaration has run.
   * Returns a function that takes back the declarations that have not.
   */
  declare(lexical: readonly string[], hoisted: readonly string[]): () => void {
    const undos = [
      ...lexical.map((name) => this.#reserve(name)),
      ...hoisted.map((name) => this.#hoist(name)),
    ];
    return () => undos.forEach((undo) => undo?.());
  }

  initialiseVariable(name: string, value: unknown): void {
    define(this.#holderOf(name), name, { value, writable: true });
  }

  /** A property that is merely read-only would ignore an assignment in silence. */
  initialiseConstant(name: string, get: () => unknown): void {
    CONSTANT_GETTERS.add(get);
    define(this.#holderOf(name), name, { get, set: refuseAssignment });
  }

  has(name: string): boolean {
    return name in this.shadows || name in globalThis;
  }

  /** Makes any use of a new name throw, until it is initialised. */
  #reserve(name: string): (() => void) | undefined {
    const holder = this.#holderOf(name);
    if (Object.hasOwn(holder, name)) return undefined;
    const refuse = (): never => {
      throw new ReferenceError(`Cannot access '${name}' before initialization`);
    };
    define(holder, name, { get: refuse, set: refuse });
    return () => {
      if (Reflect.getOwnPropertyDescriptor(holder, name)?.get === refuse)
        Reflect.deleteProperty(holder, name);
    };
  }

  /** Makes the name a plain global, with the value that it has. */
  #hoist(name: string): (() => void) | undefined {
    const holder = name in this.shadows ? this.shadows : globalThis;
    const before = Reflect.getOwnPropertyDescriptor(holder, name);
    const value: unknown = Reflect.get(holder, name);
    if (holder === globalThis && before?.writable) return undefined;
    Reflect.deleteProperty(this.shadows, name);
    define(globalThis, name, { value, writable: true });
    return () => {
      if (before && Object.is(Reflect.get(globalThis, name), value)) define(holder, name, before);
    };
  }

  #holderOf(name: string): object {
    return this.#builtIn.has(name) ? this.shadows : globalThis;
  }
}

// The user's code may replace the globals.
const { ReferenceError, TypeError } = globalThis;

function define(holder: object, name: string, descriptor: PropertyDescriptor): void {
  Reflect.defineProperty(holder, name, { enumerable: true, configurable: true, ...descriptor });
}

function refuseAssignment(): never {
  throw new TypeError('Assignment to constant variable.');
}
