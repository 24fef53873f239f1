/**
 * Shows what is left in a collection's iterator. No script can look into a native one without using it up, so the
 * user gets one that holds a native one, and can replace it.
 */
import { apply, intercept } from '../realm/intercept.js';
import { listOf, setInspector } from './custom.js';

type Open = () => IterableIterator<unknown>;

const ITERATOR_PROTOTYPE = Reflect.getPrototypeOf(Reflect.getPrototypeOf([].values()) ?? {});

export function showIterators(): void {
  for (const [name, prototype] of Object.entries({ Map: Map.prototype, Set: Set.prototype })) {
    makeVisible(prototype, name, (method) => `[${name} ${method === 'entries' ? 'Entries' : 'Iterator'}]`);
  }
  makeVisible(URLSearchParams.prototype, 'URLSearchParams', () => 'URLSearchParams Iterator');
}

function makeVisible(prototype: object, name: string, titleOf: (method: string) => string): void {
  class VisibleIterator {
    readonly #open: Open;
    readonly #title: string;
    #native: IterableIterator<unknown>;
    /** Until it has said that it is done, an iterator goes on to items that are added later. */
    #isDone = false;

    constructor(open: Open, title: string) {
      this.#open = open;
      this.#title = title;
      this.#native = open();
    }

    next(): IteratorResult<unknown> {
      const result = this.#native.next();
      if (result.done) this.#isDone = true;
      return result;
    }

    /** What is left is always the end of the collection, so a new iterator can skip to the same place. */
    #peek(): unknown[] {
      if (this.#isDone) return [];
      const rest = [...this.#native];
      this.#native = this.#open();
      for (let passed = [...this.#open()].length - rest.length; passed > 0; passed--) this.#native.next();
      return rest;
    }

    static {
      Reflect.setPrototypeOf(this.prototype, ITERATOR_PROTOTYPE);
      Reflect.deleteProperty(this.prototype, 'constructor');
      Reflect.defineProperty(this.prototype, Symbol.toStringTag, { value: `${name} Iterator` });
      setInspector(this.prototype, (it, depth, options) => listOf(it.#title, it.#peek(), depth, options));
    }
  }

  // Some keys share one function, as `entries` and `Symbol.iterator` do in a map.
  const replacements = new Map<unknown, unknown>();
  for (const key of ['values', 'keys', 'entries', Symbol.iterator]) {
    const native: unknown = Reflect.get(prototype, key);
    if (replacements.has(native)) {
      Reflect.set(prototype, key, replacements.get(native));
      continue;
    }
    const title = titleOf(String(key));
    // These methods all return iterators.
    intercept(prototype, key, {
      apply: (open, self) => new VisibleIterator((() => apply(open, self, [])) as Open, title),
    });
    replacements.set(native, Reflect.get(prototype, key));
  }
}
