/** Reads an entry as psql does: it gathers a statement, and stops wherever something must be done. */
import { argumentsAt } from './arguments.js';
import { matchAt, openingOf, tokenAt, tokensOf, type Token } from './tokens.js';

export type Stop =
  | { readonly type: 'semicolon' }
  /** Its arguments are yet to be taken. */
  | { readonly type: 'command'; readonly name: string }
  /** A `--` comment between statements. */
  | { readonly type: 'comment'; readonly text: string };

export interface ScannerHost {
  /** False where `\if` skips. */
  isActive(): boolean;
  /** What a reference to a variable stands for, if the variable is set. */
  expand(reference: string): string | undefined;
  /** A variable's value refers to that variable. */
  onRecursion(name: string): void;
}

/** The entry, or text that is read before more of it: a variable's value, or the rest of a `copy`'s row. */
interface Source {
  text: string;
  offset: number;
  readonly reference?: string;
}

export const END_OF_DATA = '\\.';

const WITHOUT_VARIABLES: ScannerHost = { isActive: () => true, expand: () => undefined, onRecursion() {} };

/** In the body of such a routine, a semicolon ends no statement. */
const ROUTINE = /^create (?:or replace )?(?:function|procedure)\b/;
/** These commands take the rest of their row as it is. */
const TAKES_ROW = /^(?:copy|!|h|help|ef|ev|s[fv]\+?)$/i;
const COMMAND_NAME = /[^ \t\n\r\f\v\\]*/y;
const REST_OF_ROW = /[^\n]*/y;

/** Alone in an entry, these stand for a backslash command. */
const WORDS = new Map([
  ['help', '\\?'],
  ['exit', '\\q'],
  ['quit', '\\q'],
]);

/** A text with `\n` anywhere by itself has its `\r`s on purpose, as in a dump of a function that was written with them. */
function withUnixRows(text: string): string {
  if (/(?<!\r)\n/.test(text)) return text;
  return text.replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n');
}

/** Whether a statement is a `copy … from stdin`. */
export function copiesIn(sql: string): boolean {
  if (!/\bstd(?:in|out)\b/i.test(sql)) return false;
  let [depth, outermost] = [0, ''];
  for (const { kind, text } of tokensOf(sql)) {
    if (text === '(' || text === ')') depth += text === '(' ? 1 : -1;
    else if (depth === 0 && (kind === 'word' || text === ';')) outermost += `${text} `;
  }
  return /(?:^|; )copy [^;]*\bfrom std(?:in|out) /i.test(outermost);
}

export class Scanner {
  /** The statement so far: psql's query buffer. */
  statement = '';
  readonly #host: ScannerHost;
  readonly #entry: Source;
  readonly #inserted: Source[] = [];
  #parentheses = 0;
  #blocks = 0;
  /** Where in the statement the last `\;` ended. */
  #partStart = 0;

  constructor(entry: string, host = WITHOUT_VARIABLES) {
    const text = withUnixRows(entry.replace(/^\ufeff/, ''));
    this.#entry = { text: WORDS.get(text.trim().replace(/\s*;$/, '').toLowerCase()) ?? text, offset: 0 };
    this.#host = host;
  }

  /** False if what was gathered is no more than comments. */
  get hasStatement(): boolean {
    let token = tokenAt(this.statement, 0);
    while (token?.kind === 'comment' && !token.isOpen) token = tokenAt(this.statement, token.end);
    return token !== undefined;
  }

  /** Whether there is nothing more to read. */
  get isAtEnd(): boolean {
    return [this.#entry, ...this.#inserted].every(({ text, offset }) => !tokenAt(text, offset));
  }

  get #source(): Source {
    return this.#inserted.at(-1) ?? this.#entry;
  }

  /** Undefined at the end of the entry. */
  next(): Stop | undefined {
    for (;;) {
      const source = this.#source;
      const token = tokenAt(source.text, source.offset);
      const space = source.text.slice(source.offset, token?.start);
      if (!token) {
        if (!this.#inserted.pop()) return undefined;
        this.#addSpace(space);
      } else if (!token.isOpen || !this.#extendSource()) {
        source.offset = token.end;
        const stop = this.#take(token, space, source);
        if (stop) return stop;
      }
    }
  }

  takeStatement(): string {
    const { statement } = this;
    this.statement = '';
    this.#parentheses = this.#blocks = this.#partStart = 0;
    return statement;
  }

  /** The text of the arguments of the command that `next` has stopped at. */
  takeArguments(name: string): string {
    const source = this.#source;
    const isPiped = /^(?:gx?|o|out|w|write)$/.test(name) && matchAt(/[ \t]*\|/y, source.text, source.offset);
    if (TAKES_ROW.test(name) || isPiped) return this.takeRow();
    const text = argumentsAt(source.text, source.offset);
    source.offset += text.length;
    if (source.text.startsWith('\\\\', source.offset)) source.offset += 2;
    return text;
  }

  /** The rest of the row. */
  takeRow(): string {
    this.#completeRow();
    const source = this.#source;
    const text = matchAt(REST_OF_ROW, source.text, source.offset) ?? '';
    source.offset += text.length;
    return text;
  }

  /** The data of a `copy`, and whether `\.` has ended it. It starts on the next row: the statement's own may go on. */
  takeRows(): { data: string; isEnded: boolean } {
    const entry = this.#entry;
    const atRowStart = entry.text[entry.offset - 1] === '\n';
    if (!atRowStart) this.#inserted.unshift({ text: takeRowOf(entry), offset: 0 });
    const start = entry.offset;
    while (entry.offset < entry.text.length) {
      const end = entry.offset;
      if (takeRowOf(entry).replace(/\r?\n$/, '') === END_OF_DATA)
        return { data: entry.text.slice(start, end), isEnded: true };
    }
    return { data: entry.text.slice(start).replace(/(?<=[^\n])$/, '\n'), isEnded: false };
  }

  #take(token: Token, space: string, source: Source): Stop | undefined {
    const { kind, text } = token;
    if (kind === 'command') {
      // A row that holds only a command is no row of the statement.
      this.#addSpace(space.replace(/\n$/, ''));
      source.offset = token.start + 1;
      this.#completeRow();
      const name = matchAt(COMMAND_NAME, source.text, source.offset) ?? '';
      source.offset += name.length;
      return { type: 'command', name };
    }
    if (!this.#host.isActive()) return text === ';' ? { type: 'semicolon' } : undefined;
    if (this.statement === '' && text.startsWith('--')) return { type: 'comment', text };
    this.#addSpace(space);
    if (kind === 'variable') this.#interpolate(text);
    else this.statement += text === '\\;' || text === '\\:' ? text.charAt(1) : text;

    if (text === '\\;') this.#partStart = this.statement.length;
    else if (text === '(') this.#parentheses++;
    else if (text === ')') this.#parentheses = Math.max(0, this.#parentheses - 1);
    else if (this.#parentheses > 0) return undefined;
    else if (kind === 'word') this.#countBlocks(text.toLowerCase());
    return text === ';' && this.#blocks === 0 ? { type: 'semicolon' } : undefined;
  }

  #addSpace(space: string): void {
    if (this.statement !== '' && this.#host.isActive()) this.statement += space;
  }

  /** The value of a plain `:name` is read like the entry itself, so it may hold statements and commands. */
  #interpolate(reference: string): void {
    const value = this.#host.expand(reference);
    if (value === undefined || /^:['"{]/.test(reference)) this.statement += value ?? reference;
    else if (this.#inserted.some((source) => source.reference === reference)) {
      this.#host.onRecursion(reference.slice(1));
      this.statement += reference;
    } else this.#inserted.push({ text: value, offset: 0, reference });
  }

  #countBlocks(word: string): void {
    if (!['begin', 'case', 'end'].includes(word)) return;
    if (!ROUTINE.test(openingOf(this.statement.slice(this.#partStart)))) return;
    if (word === 'begin' || this.#blocks > 0) this.#blocks += word === 'end' ? -1 : 1;
  }

  /** A command that comes out of a variable has the rest of the variable's row for its arguments. */
  #completeRow(): void {
    const source = this.#source;
    while (!source.text.includes('\n', source.offset) && this.#extendSource());
  }

  /** Moves the next row of what follows an inserted text into it, for a token that goes on. False if there is none. */
  #extendSource(): boolean {
    const source = this.#source;
    const following = [this.#entry, ...this.#inserted].findLast(
      (other) => other !== source && other.offset < other.text.length,
    );
    if (source === this.#entry || !following) return false;
    source.text += takeRowOf(following);
    return true;
  }
}

/** With its line break. */
function takeRowOf(source: Source): string {
  const { text, offset } = source;
  source.offset = text.indexOf('\n', offset) + 1 || text.length;
  return text.slice(offset, source.offset);
}
