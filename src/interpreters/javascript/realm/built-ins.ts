/**
 * Takes the user's changes to the built-ins away, and puts them back. This code runs among those changes, so it
 * calls only functions that it took at its start, and neither iterates nor appends to an array.
 */
import { apply, intercept } from '../../shared/intercept.js';

const { defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys, setPrototypeOf } = Reflect;
const { is } = Object;
const OBJECT_PROTOTYPE = Object.prototype;
const ARRAY_PROTOTYPE = Array.prototype;

/** The globals that the prompt, the parser and `inspect` rely on, with their members and their prototypes'. */
const WITH_MEMBERS = 'Object Array Function String RegExp Map Set WeakMap WeakSet Promise Error JSON Reflect';
const BY_NAME =
  'globalThis Number Boolean BigInt Symbol Date Math Intl Atomics ArrayBuffer TypeError SyntaxError parseInt ' +
  'parseFloat setTimeout clearTimeout performance URL AbortController DOMException XMLHttpRequest WebAssembly';

interface Property {
  readonly holder: object;
  readonly key: PropertyKey;
  /** Undefined if the holder has no such property. */
  readonly descriptor: PropertyDescriptor | undefined;
}

interface Change extends Property {
  readonly earlier: Change | undefined;
}

/** A holder to which nothing may be added, since every object or array would inherit it. */
interface Closed {
  readonly holder: object;
  readonly allows: (key: PropertyKey) => boolean;
}

export class BuiltIns {
  #saved: readonly Property[] = [];
  #closed: readonly Closed[] = [];
  #changes: Change | undefined;

  /** Takes the present state as the original one. */
  save(): void {
    keepRemovable();
    const globals = `${WITH_MEMBERS} ${BY_NAME}`.split(' ').map((name) => propertyOf(globalThis, name));
    const members = holders().flatMap((holder) => ownKeys(holder).map((key) => propertyOf(holder, key)));
    const functions = members.filter(({ descriptor }) => typeof descriptor?.value === 'function');
    const calls = [
      propertyOf(Math, 'max'),
      propertyOf(Math, 'min'),
      propertyOf(Date, 'now'),
      propertyOf(performance, 'now'),
      propertyOf(ArrayBuffer, 'isView'),
    ];
    this.#saved = [...globals, ...functions, ...calls];

    const objectKeys = Object.getOwnPropertyDescriptors(OBJECT_PROTOTYPE);
    setPrototypeOf(objectKeys, null);
    this.#closed = [
      { holder: OBJECT_PROTOTYPE, allows: (key) => key in objectKeys },
      { holder: ARRAY_PROTOTYPE, allows: (key) => typeof key !== 'string' || !(+key >= 0) },
    ];
  }

  hideChanges(): void {
    // This comes first, since descriptors too inherit from `Object.prototype`.
    for (let index = 0; index < this.#closed.length; index++) this.#hideAdditions(this.#closed[index]);
    for (let index = 0; index < this.#saved.length; index++) {
      const saved = this.#saved[index];
      if (saved && !isIntact(saved)) this.#replace(saved);
    }
  }

  restoreChanges(): void {
    for (; this.#changes; this.#changes = this.#changes.earlier) put(this.#changes);
  }

  #hideAdditions(closed: Closed | undefined): void {
    if (!closed) return;
    const { holder, allows } = closed;
    const keys = ownKeys(holder);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      if (key !== undefined && !allows(key)) this.#replace({ holder, key, descriptor: undefined });
    }
  }

  #replace(original: Property): void {
    this.#changes = { ...propertyOf(original.holder, original.key), earlier: this.#changes };
    put(original);
  }
}

function holders(): object[] {
  const named = WITH_MEMBERS.split(' ').flatMap((name): unknown[] => {
    const value: unknown = Reflect.get(globalThis, name);
    return [value, Reflect.get(Object(value), 'prototype')];
  });
  const iterators = [
    [].values(),
    ''[Symbol.iterator](),
    ''.matchAll(/./g),
    new Map().keys(),
    new Set().keys(),
  ];
  const arrayIterator = Reflect.getPrototypeOf([].values()) ?? {};
  return [...named, ...[...iterators, arrayIterator].map(Reflect.getPrototypeOf)].filter(
    (holder): holder is object => Object(holder) === holder,
  );
}

function propertyOf(holder: object, key: PropertyKey): Property {
  const descriptor = getOwnPropertyDescriptor(holder, key);
  if (descriptor) setPrototypeOf(descriptor, null);
  return { holder, key, descriptor };
}

function isIntact({ holder, key, descriptor }: Property): boolean {
  const present = getOwnPropertyDescriptor(holder, key);
  if (!present || !descriptor) return present === descriptor;
  return is(present.value, descriptor.value) && present.get === descriptor.get;
}

function put({ holder, key, descriptor }: Property): void {
  if (descriptor) defineProperty(holder, key, descriptor);
  else deleteProperty(holder, key);
}

/** By default `defineProperty` adds a property for good, and then it could not be hidden. */
function keepRemovable(): void {
  const isClosed = (holder: unknown): boolean => holder === OBJECT_PROTOTYPE || holder === ARRAY_PROTOTYPE;
  const removable = (key: unknown, descriptor: unknown): unknown =>
    key !== 'length' && typeof descriptor === 'object' && descriptor
      ? { __proto__: descriptor, configurable: true }
      : descriptor;

  for (const owner of [Object, Reflect]) {
    intercept(owner, 'defineProperty', {
      apply: (native, self, args: unknown[]) =>
        apply(native, self, isClosed(args[0]) ? [args[0], args[1], removable(args[1], args[2])] : args),
    });
  }
  const { entries, fromEntries } = Object;
  intercept(Object, 'defineProperties', {
    apply(native, self, args: unknown[]) {
      if (!isClosed(args[0]) || !args[1]) return apply(native, self, args);
      const named = fromEntries(entries(args[1]).map(([key, one]) => [key, removable(key, one)]));
      return apply(native, self, [args[0], { ...args[1], ...named }]);
    },
  });
}
