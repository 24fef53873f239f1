/**
 * The one scanner of shell code. In doubt a text counts as finished: a shell then reports the error, or asks for
 * more by itself.
 */
import { Blocks } from './blocks.js';
import { unquote, type Quote } from './quoting.js';

export interface Scan {
  /** True if the shell would ask for another row. */
  readonly isOpen: boolean;
  /** True if it would refuse the text, however that went on. */
  readonly isWrong: boolean;
  readonly rows: readonly Row[];
  /** If the text is one simple command, with no operator or substitution outside quotes: its words, as typed. */
  readonly words?: readonly string[];
  /** False if it ends in a comment or a here-document. */
  readonly endsInCode: boolean;
}

export interface Row {
  readonly text: string;
  /** The innermost quote that is open where it begins. */
  readonly quote: Quote;
  /** The offsets at which something that an earlier row has opened ends, and the text is back in double quotes. */
  readonly backInQuotes: readonly number[];
  /** True in a here-document, and for the word that ends one. */
  readonly isHereDocument: boolean;
  /** What can stand for the line break after it. With `''`, the backslash before that goes too. */
  readonly joint: '; ' | ' ' | '' | '\n';
  /** True if the shell runs what it has read after this row, or refuses it. */
  readonly isLast: boolean;
}

interface RowSoFar extends Pick<Row, 'quote'> {
  readonly start: number;
  readonly backInQuotes: number[];
  hasComment?: boolean;
  isHereDocument?: boolean;
}

/** A list of commands: the whole text, or a substitution in it. */
interface List {
  readonly blocks: Blocks;
  readonly closer?: ')' | '`';
  /** What ends each quote or bracket that is open in the present word. `$'` stands for the end of `$'…'`. */
  readonly closers: string[];
  wordStart?: number;
  /** True once it is more than one simple command. */
  isCompound?: boolean;
  /** True in `a=( … )`, which may hold comments. */
  isInArray?: boolean;
  /** The operator of the redirection whose word comes next. */
  redirection?: string;
}

const OPERATOR = /;;&|;[;&|]|&[&|]|\|[|&]|&>>?|<<<|<<-?|<>|>>|[<>][&|]?|[;&|]/y;
const EMPTY_PARENTHESES = /\([ \t]*\)/y;
/** A longer word is taken for no variable, so that it is not read again at each bracket. */
const MAX_NAME = 256;
const REST_OF_ROW = /[^\n]*/y;
const ENDS_IN_BACKSLASH = /(?<!\\)\\(?:\\\\)*$/;
const SUBSCRIPT = /\[[^[\]\n]*\]\+?=/y;
/** A subshell in a subshell, which is no arithmetic. */
const SUBSHELLS = /\(\([^()]*\)[^)]/y;
/** What means nothing, in a word or in any quote. */
const PLAIN = /[^\s\\'"`$()[\]{}<>;&|#]+/y;

export function scan(text: string, isZsh = false): Scan {
  return new Scanner(text, isZsh).run();
}

/** The words of a simple command, without their quotes. Undefined for what takes a real shell, such as a pipe. */
export function shellWords(line: string): string[] | undefined {
  return scan(line).words?.map((word) => unquote(word).value);
}

class Scanner {
  readonly #text: string;
  readonly #isZsh: boolean;
  readonly #outer: List[] = [];
  #list: List;
  readonly #documents: { readonly word: string; readonly stripsTabs: boolean }[] = [];
  readonly #rows: Row[] = [];
  /** Where each open quote, bracket and list starts. */
  readonly #starts: number[] = [];
  #row: RowSoFar = { start: 0, quote: '', backInQuotes: [] };
  #index = 0;
  /** True if the text ends after a backslash. */
  #isCut = false;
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
    const { blocks } = this.#list;
    const endsInCode = !this.#row.hasComment && !this.#row.isHereDocument;
    this.#endWord();
    const isOpen = this.#isOpen;
    const words = this.#list.isCompound || isOpen ? undefined : blocks.words;
    this.#index = this.#text.length;
    this.#endRow('\n', !isOpen || blocks.isWrong);
    const isWrong = this.#isWrong || blocks.isWrong;
    return { isOpen: isOpen && !isWrong, isWrong, rows: this.#rows, words, endsInCode };
  }

  get #isOpen(): boolean {
    const { blocks, closers } = this.#list;
    return this.#isCut || blocks.isOpen || closers.length + this.#outer.length + this.#documents.length > 0;
  }

  /** Call it at a line break, or at the end of the text. As in bash, a substitution keeps its line breaks. */
  #endRow(joint: Row['joint'], isLast = false): void {
    const { start, quote, backInQuotes, hasComment, isHereDocument = false } = this.#row;
    const text = this.#text.slice(start, this.#index++);
    const mustStay = hasComment ?? this.#outer.length > 0;
    this.#rows.push({ text, quote, backInQuotes, isHereDocument, joint: mustStay ? '\n' : joint, isLast });
    const inner = this.#list.closers.at(-1) ?? '';
    this.#row = {
      start: this.#index,
      quote: inner === '"' ? inner : inner.endsWith("'") ? "'" : '',
      backInQuotes: [],
    };
  }

  /** A line break between words. After an error the shell starts afresh. */
  #lineBreak(): void {
    this.#endWord();
    const { blocks } = this.#list;
    let joint: Row['joint'] = blocks.takesSemicolon ? '; ' : ' ';
    blocks.separator('\n');
    this.#list.redirection = undefined;
    this.#list.isCompound = true;
    if (this.#documents.length > 0) joint = '\n';
    this.#readDocuments();
    if (this.#index >= this.#text.length) return;
    if (blocks.isWrong) {
      this.#isWrong = true;
      this.#outer.length = this.#starts.length = 0;
      this.#list = { blocks: new Blocks(this.#isZsh), closers: [], isCompound: true };
    }
    this.#endRow(joint, !this.#isOpen);
  }

  #backslash(): void {
    const { closers, isInArray } = this.#list;
    const isBetweenWords = closers.length === 0 || (isInArray && closers.length === 1);
    if (this.#text[++this.#index] === '\n') this.#endRow(isBetweenWords ? '' : '\n');
    else this.#isCut = this.#index++ === this.#text.length;
  }

  /** Takes what ends a word or stands between words. False if there is none. */
  #punctuation(): boolean {
    const list = this.#list;
    const char = this.#text.charAt(this.#index);
    if (char === '#' && list.wordStart === undefined) this.#comment();
    else if (char === ' ' || char === '\t') this.#endWord(1);
    else if (char === '\n') this.#lineBreak();
    else if (list.wordStart === undefined && this.#startsWith('\\\n')) this.#backslash();
    else if (char === '`' && list.closer === char) this.#closeList();
    else if (char === ')') {
      this.#endWord();
      if (list.blocks.closeParenthesis()) this.#index++;
      else if (list.closer === char) this.#closeList();
      else [list.blocks.isWrong, list.isCompound, this.#index] = [true, true, this.#index + 1];
    } else if (char === '(') return this.#parenthesis();
    else return !this.#startsWith('<(') && !this.#startsWith('>(') && this.#operator();
    return true;
  }

  #comment(): void {
    this.#row.hasComment = true;
    this.#index += this.#match(REST_OF_ROW)?.length ?? 0;
  }

  /** False if it opens a part of a word, as in an array, a pattern or arithmetic. */
  #parenthesis(): boolean {
    const { blocks, wordStart } = this.#list;
    const empty = this.#match(EMPTY_PARENTHESES);
    this.#list.isCompound = true;
    if (empty && !blocks.isInTest && !/[=*?+@!]/.test(this.#text.charAt(this.#index - 1))) {
      this.#endWord(empty.length);
      blocks.functionHead();
    } else if (wordStart !== undefined || (this.#startsWith('((') && !this.#match(SUBSHELLS))) return false;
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
    this.#list.isCompound = true;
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
    const plain = this.#match(PLAIN);
    list.wordStart ??= this.#index;

    if (plain) this.#index += plain.length;
    else if (char === '\n') this.#endRow(list.isInArray && closers.length === 1 ? ' ' : '\n');
    else if (char === '\\' && closer !== "'") this.#backslash();
    else if (char === closer?.at(-1)) {
      closers.pop();
      this.#index++;
      this.#noteClosed();
      // In a test, `]]` may follow at once.
      if (char === ')' && closers.length === 0 && list.blocks.isInTest) this.#endWord();
      list.isInArray &&= closers.length > 0;
    } else if (closer?.endsWith("'")) this.#index++;
    else if (this.#startsWith('$$')) this.#index += 2;
    else if (!isInDouble && this.#startsWith("$'")) this.#openPart("$'", 2);
    else if (!isInDouble && char === "'") this.#openPart(char, 1);
    else if (this.#startsWith('$((')) {
      list.isCompound ||= !closer;
      this.#openPart(')', 2);
    } else if (this.#startsWith('$[')) this.#openPart(']', 2);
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
    const { blocks, wordStart = 0 } = this.#list;
    const name = this.#index - wordStart <= MAX_NAME ? this.#word() : '';
    return blocks.isAtCommand && /^\w+$/.test(name) && this.#match(SUBSCRIPT) !== undefined;
  }

  #openPart(closer: string, length: number): void {
    this.#starts.push(this.#index);
    this.#list.closers.push(closer);
    this.#index += length;
  }

  #openList(closer: ')' | '`', length: number): void {
    this.#list.isCompound ||= this.#list.closers.length === 0;
    this.#starts.push(this.#index);
    this.#outer.push(this.#list);
    this.#list = { blocks: new Blocks(this.#isZsh), closer, closers: [] };
    this.#index += length;
  }

  #closeList(): void {
    this.#endWord(1);
    this.#list = this.#outer.pop() ?? this.#list;
    this.#noteClosed();
  }

  #noteClosed(): void {
    const { start, backInQuotes } = this.#row;
    const isFromAbove = (this.#starts.pop() ?? start) < start;
    if (isFromAbove && this.#list.closers.at(-1) === '"') backInQuotes.push(this.#index - start);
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
    if (redirection === '<<' || redirection === '<<-')
      this.#documents.push({ word, stripsTabs: redirection === '<<-' });
  }

  /** Stops before the line break that follows the last one. One that does not end stays open. */
  #readDocuments(): void {
    for (const document of this.#documents.splice(0)) {
      const { word, stripsTabs } = document;
      const end = unquote(word).value;
      let [line, isEnd] = ['', false];
      while (!isEnd && this.#index < this.#text.length) {
        this.#endRow('\n');
        this.#row.isHereDocument = true;
        const row = this.#match(REST_OF_ROW) ?? '';
        this.#index += row.length;
        const part = stripsTabs && line === '' ? row.replace(/^\t+/, '') : row;
        // Unless the word is quoted, a backslash joins rows here too.
        if (end === word && ENDS_IN_BACKSLASH.test(row)) line += part.slice(0, -1);
        else [line, isEnd] = ['', line + part === end];
      }
      if (!isEnd) this.#documents.push(document);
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
