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

  /** Makes the names assignable, and keeps their values. Returns a function that takes back the new ones left unset. */
  declare(lexical: readonly string[], hoisted: readonly string[]): () => void {
    for (const name of hoisted) Reflect.deleteProperty(this.shadows, name);
    const variables = [
      ...lexical.map((name) => [this.#holderOf(name), name] as const),
      ...hoisted.map((name) => [globalThis, name] as const),
    ];
    const added = variables.filter(([holder, name]) => !(name in holder));
    for (const [holder, name] of variables) {
      const value: unknown = Reflect.get(holder, name);
      Reflect.defineProperty(holder, name, { value, writable: true, enumerable: true, configurable: true });
    }
    return () => {
      for (const [holder, name] of added) {
        if (Reflect.get(holder, name) === undefined) Reflect.deleteProperty(holder, name);
      }
    };
  }

  /** Makes constants of the names. A property that is merely read-only would ignore an assignment in silence. */
  seal(names: readonly string[]): void {
    for (const name of names) {
      const value: unknown = Reflect.get(this.#holderOf(name), name);
      const get = (): unknown => value;
      CONSTANT_GETTERS.add(get);
      Object.defineProperty(this.#holderOf(name), name, { get, set: refuseAssignment });
    }
  }

  has(name: string): boolean {
    return name in this.shadows || name in globalThis;
  }

  #holderOf(name: string): object {
    return this.#builtIn.has(name) ? this.shadows : globalThis;
  }
}

function refuseAssignment(): never {
  throw new TypeError('Assignment to constant variable.');
}
