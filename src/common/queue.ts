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
