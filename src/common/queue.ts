/** A first-in, first-out queue. Unlike an array's, its `shift` stays fast when it is long. */
export class Queue<Item> {
  #items: (Item | undefined)[] = [];
  #head = 0;

  get length(): number {
    return this.#items.length - this.#head;
  }

  peek(): Item | undefined {
    return this.#items[this.#head];
  }

  push(item: Item): void {
    this.#items.push(item);
  }

  shift(): Item | undefined {
    const item = this.peek();
    this.#items[this.#head++] = undefined;
    if (this.#head * 2 >= this.#items.length) [this.#items, this.#head] = [this.#items.slice(this.#head), 0];
    return item;
  }

  unshift(item: Item): void {
    if (this.#head > 0) this.#items[--this.#head] = item;
    else this.#items.unshift(item);
  }

  find<Found extends Item>(isWanted: (item: Item) => item is Found): Found | undefined {
    for (let index = this.#head; index < this.#items.length; index++) {
      const item = this.#items[index];
      if (item !== undefined && isWanted(item)) return item;
    }
    return undefined;
  }

  /** Quick for an item near the front. False if it is not there. */
  delete(item: Item): boolean {
    const index = this.#items.indexOf(item, this.#head);
    if (index < 0) return false;
    this.#items.copyWithin(this.#head + 1, this.#head, index);
    this.shift();
    return true;
  }

  toArray(): Item[] {
    return this.#items.filter((item) => item !== undefined);
  }

  clear(): void {
    [this.#items, this.#head] = [[], 0];
  }
}

/** Takes at most `length` units from the front of the texts. The rest of one that is cut stays first. */
export function takeText(texts: Queue<string>, length: number): string {
  const taken: string[] = [];
  for (let text; length > 0 && (text = texts.shift()) !== undefined; length -= text.length) {
    taken.push(text.slice(0, length));
    if (length < text.length) texts.unshift(text.slice(length));
  }
  // Unlike `+`, this makes a flat string, which xterm.js reads faster.
  return taken.join('');
}
