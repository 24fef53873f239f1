export function namesOf<Table extends object>(table: Table): (keyof Table & string)[] {
  // `Object.keys` forgets the key type, and a table literal has no further keys.
  return Object.keys(table) as (keyof Table & string)[];
}

/** Removes an instance's own properties that hide its accessors, such as a subclass's fields, and returns them. */
export function takeOwnProperties<Table extends object>(
  instance: object,
  table: Table,
): [name: keyof Table & string, value: unknown][] {
  return namesOf(table)
    .filter((name) => Object.hasOwn(instance, name))
    .map((name) => {
      const value: unknown = Reflect.get(instance, name);
      Reflect.deleteProperty(instance, name);
      return [name, value];
    });
}

/** Gives a class one property for each name in a table. Call it from a static block. */
export function defineAccessors<Instance extends object, Table extends object>(
  prototype: Instance,
  table: Table,
  get: (instance: Instance, name: keyof Table & string) => unknown,
  set: (instance: Instance, name: keyof Table & string, value: unknown) => void,
): void {
  for (const name of namesOf(table)) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Instance): unknown {
        return get(this, name);
      },
      set(this: Instance, value: unknown): void {
        set(this, name, value);
      },
    });
  }
}
