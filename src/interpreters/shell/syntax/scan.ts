/**
 * Reads shell code in the page, since asking the shell would cost a round trip at each Enter. In doubt a text
 * counts as finished: the shell then reports the error, or asks for more by itself.
 */
import { Blocks } from './blocks.js';
import { unquote } from './quoting.js';

export interface Scan {
  /** True if the shell would ask for another row. */
  readonly isOpen: boolean;
  /** Where the text ends. Undefined in a comment or a here-document. */
  readonly place?: Place;
}

export interface Place {
  /** The command's words before the last, as they were typed. */
  readonly words: readonly string[];
  /** Where the last word starts. It may be empty. */
  readonly from: number;
  readonly role: 'command' | 'argument' | 'file';
}

/** A list of commands: the whole text, or a substitution in it. */
interface List {
  readonly blocks: Blocks;
  readonly closer?: ')' | '`';
  /** What ends each quote or bracket that is open in the present word. */
  readonly closers: string[];
  wordStart?: number;
  /** True in `a=( … )`, which may hold comments. */
  isInArray?: boolean;
  /** The operator of the redirection whose word comes next. */
  redirection?: string;
}

const OPERATOR = /;;&|;[;&|]|&[&|]|\|[|&]|&>>?|<<<|<<-?|<>|>>|[<>][&|]?|[;&|\n]/y;
const EMPTY_PARENTHESES = /\([ \t]*\)/y;
const SUBSCRIPT = /\[[^[\]\n]*\]\+?=/y;
const SINGLE_QUOTED = /'[^']*'/y;
const ANSI_QUOTED = /\$'(?:[^'\\]|\\[^])*'/y;

export function scan(text: string, isZsh = false): Scan {
  return new Scanner(text, isZsh).run();
}

class Scanner {
  readonly #text: string;
  readonly #isZsh: boolean;
  readonly #outer: List[] = [];
  #list: List;
  readonly #documents: { readonly end: string; readonly stripsTabs: boolean }[] = [];
  #index = 0;
  /** True if the text ends in a single quote, after a backslash or in a here-document. */
  #isCut = false;
  #isInCode = true;
  #isWrong = false;

  constructor(text: string, isZsh: boolean) {
    this.#text = text;
    this.#isZsh = isZsh;
    this.#list = { blocks: new Blocks(isZsh), closers: [] };
  }

  run(): Scan {
    while (this.#index < this.#text.length) {
      if (this.#list.closers.length > 0 || !this.#punctuation()) this.#wordPart();
    }
    const { blocks, closers, wordStart = this.#text.length, redirection } = this.#list;
    const role = redirection ? 'file' : blocks.isAtCommand ? 'command' : 'argument';
    const place = this.#isInCode ? ({ words: [...blocks.words], from: wordStart, role } as const) : undefined;
    this.#endWord();
    const isOpen =
      this.#isCut || blocks.isOpen || closers.length + this.#outer.length + this.#documents.length > 0;
    return { isOpen: isOpen && !this.#isWrong && !blocks.isWrong, place };
  }

  /** Takes what ends a word or stands between words. False if there is none. */
  #punctuation(): boolean {
    const list = this.#list;
    const char = this.#text.charAt(this.#index);
    if (char === '#' && list.wordStart === undefined) this.#comment();
    else if (char === ' ' || char === '\t') this.#endWord(1);
    else if (list.wordStart === undefined && this.#startsWith('\\\n')) this.#index += 2;
    else if (char === '`' && list.closer === char) this.#closeList();
    else if (char === ')') {
      this.#endWord();
      if (list.blocks.closeParenthesis()) this.#index++;
      else if (list.closer === char) this.#closeList();
      else [this.#isWrong, this.#index] = [true, this.#index + 1];
    } else if (char === '(') return this.#parenthesis();
    else return !this.#startsWith('<(') && !this.#startsWith('>(') && this.#operator();
    return true;
  }

  #comment(): void {
    const end = this.#text.indexOf('\n', this.#index);
    this.#isInCode = end >= 0;
    this.#index = end < 0 ? this.#text.length : end;
  }

  /** False if it opens a part of a word, as in an array, a pattern or arithmetic. */
  #parenthesis(): boolean {
    const { blocks, wordStart } = this.#list;
    const empty = this.#match(EMPTY_PARENTHESES);
    if (empty && !blocks.isInTest && !/[=*?+@!]/.test(this.#text.charAt(this.#index - 1))) {
      this.#endWord(empty.length);
      blocks.functionHead();
    } else if (wordStart !== undefined || this.#startsWith('((')) return false;
    else if (blocks.isInPattern) this.#index++;
    else if (blocks.isAtCommand) {
      blocks.openSubshell();
      this.#index++;
    } else return false;
    return true;
  }

  #operator(): boolean {
    const operator = this.#match(OPERATOR);
    if (!operator) return false;
    const list = this.#list;
    const isRedirection = /[<>]/.test(operator);
    // The number of a file descriptor is no word.
    if (isRedirection && /^\d+$/.test(this.#word())) list.wordStart = undefined;
    this.#endWord(operator.length);
    if (!isRedirection) list.blocks.separator(operator);
    list.redirection = isRedirection && !list.blocks.isInTest ? operator : undefined;
    if (operator === '\n') this.#readDocuments();
    return true;
  }

  #wordPart(): void {
    const list = this.#list;
    const { closers } = list;
    const closer = closers.at(-1);
    const char = this.#text.charAt(this.#index);
    const previous = this.#text.charAt(this.#index - 1);
    // zsh takes a single quote as text anywhere in `"${…}"`.
    const isInDouble = closer === '"' || (this.#isZsh && closer === '}' && closers.at(-2) === '"');
    list.wordStart ??= this.#index;

    if (char === '\\') this.#isCut = (this.#index += 2) > this.#text.length;
    else if (char === closer) {
      closers.pop();
      this.#index++;
      // In a test, `]]` may follow at once.
      if (char === ')' && closers.length === 0 && list.blocks.isInTest) this.#endWord();
    } else if (this.#startsWith('$$')) this.#index += 2;
    else if (!isInDouble && this.#startsWith("$'")) this.#skipQuoted(ANSI_QUOTED);
    else if (!isInDouble && char === "'") this.#skipQuoted(SINGLE_QUOTED);
    else if (this.#startsWith('$((')) this.#openPart(')', 2);
    else if (this.#startsWith('$[')) this.#openPart(']', 2);
    else if (this.#startsWith('${')) this.#openPart('}', 2);
    else if (this.#startsWith('$(') || (!closer && /[<>]/.test(char))) this.#openList(')', 2);
    else if (char === '`') this.#openList(char, 1);
    else if (char === '"') this.#openPart(char, 1);
    else if (char === '(' && (!closer || closer === ')')) {
      if (!closer) list.isInArray = previous === '=';
      this.#openPart(')', 1);
    } else if (char === '[' && (closer === ']' || (!closer && this.#isSubscript()))) this.#openPart(']', 1);
    else if (char === '#' && closer === ')' && list.isInArray && /\s/.test(previous)) this.#comment();
    else this.#index++;
  }

  /** True at the `[` of an assignment such as `a[1 << 2]=x`. */
  #isSubscript(): boolean {
    return (
      this.#list.blocks.isAtCommand && /^\w+$/.test(this.#word()) && this.#match(SUBSCRIPT) !== undefined
    );
  }

  #skipQuoted(pattern: RegExp): void {
    const quoted = this.#match(pattern);
    this.#isCut = !quoted;
    this.#index += quoted?.length ?? Infinity;
  }

  #openPart(closer: string, length: number): void {
    this.#list.closers.push(closer);
    this.#index += length;
  }

  #openList(closer: ')' | '`', length: number): void {
    this.#outer.push(this.#list);
    this.#list = { blocks: new Blocks(this.#isZsh), closer, closers: [] };
    this.#index += length;
  }

  #closeList(): void {
    this.#endWord(1);
    this.#list = this.#outer.pop() ?? this.#list;
  }

  /** Hands over the present word, if there is one, and then skips `length` characters. */
  #endWord(length = 0): void {
    const list = this.#list;
    const { blocks, redirection } = list;
    const word = this.#word();
    this.#index += length;
    list.wordStart = undefined;
    if (word === '') return;
    list.redirection = undefined;
    if (redirection) blocks.redirection();
    else if (word.startsWith('(') && !blocks.isInTest) blocks.parentheses();
    else blocks.word(word);
    if (redirection === '<<' || redirection === '<<-') {
      this.#documents.push({
        end: unquote(word.replace(/^\$(?=['"])/, '')).value,
        stripsTabs: redirection === '<<-',
      });
    }
  }

  #readDocuments(): void {
    for (const { end, stripsTabs } of this.#documents.splice(0)) {
      let row: string | undefined;
      while (row !== end && this.#index < this.#text.length) {
        const rowEnd = this.#text.indexOf('\n', this.#index);
        row = this.#text.slice(this.#index, rowEnd < 0 ? undefined : rowEnd);
        this.#index += row.length + 1;
        if (stripsTabs) row = row.replace(/^\t+/, '');
      }
      this.#isCut ||= row !== end;
      this.#isInCode = !this.#isCut && this.#index <= this.#text.length;
    }
  }

  #word(): string {
    return this.#text.slice(this.#list.wordStart ?? this.#index, this.#index);
  }

  #startsWith(text: string): boolean {
    return this.#text.startsWith(text, this.#index);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#index;
    return pattern.exec(this.#text)?.[0];
  }
}
