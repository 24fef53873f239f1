export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces `length` units at `at`. Of edits at one offset, the lower `order` comes first. */
interface Edit {
  readonly at: number;
  readonly order: number;
  readonly text: string;
  readonly length: number;
}

/** Changes to a text, by its original offsets. */
export class Edits {
  readonly #edits: Edit[] = [];

  /** Wrap from the inside out: where two wrappings meet, the later one lies outside. */
  wrap({ start, end }: Span, before: string, after = ''): void {
    const count = this.#edits.length + 1;
    this.#edits.push(
      { at: start, order: 1 / count, text: before, length: 0 },
      { at: end, order: -1 / count, text: after, length: 0 },
    );
  }

  replace({ start, end }: Span, text: string): void {
    this.#edits.push({ at: start, order: Infinity, text, length: end - start });
  }

  apply(source: string): string {
    let result = '';
    let done = 0;
    for (const { at, text, length } of this.#edits.sort((a, b) => a.at - b.at || a.order - b.order)) {
      result += source.slice(done, at) + text;
      done = Math.max(done, at + length);
    }
    return result + source.slice(done);
  }
}
