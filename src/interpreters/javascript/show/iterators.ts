/** Shows what is left in a collection's iterator. */
import { inspect } from 'node-inspect-extracted';
import { apply, intercept } from '../../shared/intercept.js';
import { listOf, setInspector } from './custom.js';

type Open = () => IterableIterator<unknown>;

interface Remainder {
  readonly items: readonly unknown[];
  /** True if each item is a pair of a key and a value. */
  readonly isEntries: boolean;
}

/** No script can look into a native iterator without using it up. This one holds a native one, and can replace it. */
export class VisibleIterator {
  readonly #open: Open;
  readonly #isEntries: boolean;
  #native: IterableIterator<unknown>;
  /** Until it has said that it is done, an iterator goes on to items that are added later. */
  #isDone = false;

  constructor(open: Open, isEntries: boolean) {
    this.#open = open;
    this.#isEntries = isEntries;
    this.#native = open();
  }

  /** What is left is always the end of the collection, so a new iterator can skip to the same place. */
  static remainderOf(iterator: VisibleIterator): Remainder {
    const isEntries = iterator.#isEntries;
    if (iterator.#isDone) return { items: [], isEntries };
    const items = [...iterator.#native];
    iterator.#native = iterator.#open();
    for (let passed = [...iterator.#open()].length - items.length; passed > 0; passed--) iterator.next();
    return { items, isEntries };
  }

  next(): IteratorResult<unknown> {
    const result = this.#native.next();
    if (result.done) this.#isDone = true;
    return result;
  }
}

export function showIterators(): void {
  const iteratorPrototype = Reflect.getPrototypeOf(Reflect.getPrototypeOf([].values()) ?? {});
  Reflect.setPrototypeOf(VisibleIterator.prototype, iteratorPrototype);
  Reflect.deleteProperty(VisibleIterator.prototype, 'constructor');
  makeVisible(Map.prototype, '[Map Iterator]', '[Map Entries]');
  makeVisible(Set.prototype, '[Set Iterator]', '[Set Entries]');
  makeVisible(URLSearchParams.prototype, 'URLSearchParams Iterator');
}

function makeVisible(prototype: object, title: string, titleOfEntries = title): void {
  const tag = `${prototype.constructor.name} Iterator`;
  class Tagged extends VisibleIterator {
    // As with a native iterator, `next` is on the nearest prototype.
    override next(): IteratorResult<unknown> {
      return super.next();
    }
  }
  Reflect.deleteProperty(Tagged.prototype, 'constructor');
  Reflect.defineProperty(Tagged.prototype, Symbol.toStringTag, { value: tag });
  setInspector(Tagged.prototype, (iterator, depth, options) => {
    if (depth < 0) return options.stylize(`[Object [${tag}]]`, 'special');
    const { items, isEntries } = VisibleIterator.remainderOf(iterator);
    // The brackets of an entry do not count as a level.
    const [name, inner] = isEntries ? [titleOfEntries, depth] : [title, depth - 1];
    return listOf(name, items, (item) => inspect(item, { ...options, depth: inner }), options);
  });

  // Some keys share one function, as `entries` and `Symbol.iterator` do in a map.
  const replacements = new Map<unknown, unknown>();
  for (const key of ['values', 'keys', 'entries', Symbol.iterator]) {
    const native: unknown = Reflect.get(prototype, key);
    if (replacements.has(native)) {
      Reflect.set(prototype, key, replacements.get(native));
      continue;
    }
    intercept(prototype, key, {
      // These methods all return iterators.
      apply: (method, self) =>
        new Tagged(() => apply(method, self, []) as ReturnType<Open>, key === 'entries'),
    });
    replacements.set(native, Reflect.get(prototype, key));
  }
}
