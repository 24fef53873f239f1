import { isOneOf, type ExpansionOptions } from './options.js';
import type { WordIndex } from './tokenize.js';

/** One expansion, such as `!?make?:2:r`. Each part keeps its source text for error messages. */
export interface Reference {
  readonly event: EventDesignator;
  readonly words: WordDesignator | undefined;
  readonly modifiers: readonly Modifier[];
}

export type EventDesignator = { readonly source: string } & (
  | { readonly type: 'number' | 'back'; readonly count: number }
  | { readonly type: 'prefix' | 'substring'; readonly text: string }
  | { readonly type: 'line-so-far' }
);

export type WordDesignator = { readonly source: string } & (
  | { readonly type: 'range'; readonly first: number; readonly last: WordIndex }
  | { readonly type: 'arguments' | 'last' | 'match' }
);

/** Where a substitution applies: once, everywhere (`g`), or once in each word (`G`). */
export type Scope = 'first' | 'all' | 'words';

export type Modifier =
  | { readonly type: 'letter'; readonly letter: string }
  | {
      readonly type: 'substitute';
      readonly scope: Scope;
      /** Absent for `:&`, which repeats the last substitution. */
      readonly patterns?: { readonly old: string; readonly replacement: string };
      /** From the first modifier to the end of this one. */
      readonly source: string;
    };

type ParserOptions = Pick<ExpansionOptions, 'expansionChar' | 'searchDelimiterChars'>;

const NUMBER = /-?\d+/y;
const WORDS = /:?[%*$]|(?::\d+|:?\^|:?(?=-))(?:[*^]|-(?:\d+|[$^])?)?/y;
const RANGE = /^:?(\d+|\^|)(-?)(.*)/;

/** Reads one reference, from its expansion character on. Afterwards `index` is just past it. */
export class ReferenceParser {
  constructor(
    private readonly line: string,
    public index: number,
    private readonly options: ParserOptions,
  ) {}

  /** `quote` is the quote around the reference, which also ends a `!string`. */
  reference(quote: string): Reference {
    return { event: this.#eventOrDefault(quote), words: this.#words(), modifiers: this.#modifiers() };
  }

  event(quote: string): EventDesignator {
    const start = this.index++;
    const source = (): string => this.line.slice(start, this.index);
    if (this.#skip(this.options.expansionChar)) return { type: 'back', count: 1, source: source() };

    const number = this.#match(NUMBER);
    if (number) {
      const type = number.startsWith('-') ? 'back' : 'number';
      return { type, count: Math.abs(Number(number)), source: source() };
    }
    if (this.#skip('?')) {
      const text = this.#until('?\n');
      this.#skip('?');
      return { type: 'substring', text, source: source() };
    }
    // A leading dash is part of the search string. A later one starts a word range.
    const dash = this.#skip('-') ? '-' : '';
    const text = dash + this.#until(` \t\n:^$*%-${this.options.searchDelimiterChars}${quote}`);
    return { type: 'prefix', text, source: source() };
  }

  #eventOrDefault(quote: string): EventDesignator {
    const next = this.line.charAt(this.index + 1);
    if (next === '#') {
      this.index += 2;
      return { type: 'line-so-far', source: '' };
    }
    if (!isOneOf(next, ':$*%^')) return this.event(quote);
    return { type: 'back', count: 1, source: this.line.charAt(this.index++) };
  }

  #words(): WordDesignator | undefined {
    const source = this.#match(WORDS);
    if (!source) return undefined;
    const [, from = '', dash, to = ''] = RANGE.exec(source) ?? [];
    if (!from && !dash) return { type: to === '*' ? 'arguments' : to === '$' ? 'last' : 'match', source };
    const first = wordNumber(from);
    const last = isOneOf(to, '$*') ? '$' : to ? wordNumber(to) : dash ? -1 : first;
    return { type: 'range', first, last, source };
  }

  #modifiers(): Modifier[] {
    const start = this.index;
    const modifiers: Modifier[] = [];
    while (this.#skip(':')) {
      const scope = this.#skip('g') || this.#skip('a') ? 'all' : this.#skip('G') ? 'words' : 'first';
      const letter = this.#character();
      if (letter !== 's' && letter !== '&') {
        modifiers.push({ type: 'letter', letter });
      } else if (letter === '&' || this.index < this.line.length) {
        const patterns = letter === 's' ? this.#patterns() : undefined;
        modifiers.push({ type: 'substitute', scope, patterns, source: this.line.slice(start, this.index) });
      }
    }
    return modifiers;
  }

  #patterns(): { old: string; replacement: string } {
    const delimiter = this.#character();
    return { old: this.#delimited(delimiter), replacement: this.#delimited(delimiter) };
  }

  /** Text up to the delimiter or the end of the line. A backslash quotes the delimiter. */
  #delimited(delimiter: string): string {
    let text = '';
    while (this.index < this.line.length && !this.#skip(delimiter)) {
      text += this.#skip(`\\${delimiter}`) ? delimiter : this.line.charAt(this.index++);
    }
    return text;
  }

  #character(): string {
    return this.#match(/./suy);
  }

  #until(terminators: string): string {
    const start = this.index;
    while (this.index < this.line.length && !terminators.includes(this.line.charAt(this.index))) this.index++;
    return this.line.slice(start, this.index);
  }

  #skip(text: string): boolean {
    const found = this.line.startsWith(text, this.index);
    if (found) this.index += text.length;
    return found;
  }

  #match(sticky: RegExp): string {
    sticky.lastIndex = this.index;
    const text = sticky.exec(this.line)?.[0] ?? '';
    this.index += text.length;
    return text;
  }
}

function wordNumber(text: string): number {
  return text === '^' ? 1 : Number(text);
}
