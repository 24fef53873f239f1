import { ANYTHING, ARRAY, check, checkOptions, INTEGER, OBJECT, STRING } from '../settings/check.js';
import { CHARACTER, checkEntry, DIRECTION, ENTRY_COUNT, TIME, WORD_INDEX } from './checks.js';
import { EntryList } from './list/entry-list.js';
import { identified, withoutId, type Direction, type HistoryEntry } from './entry.js';
import { Evaluator, type Expansion } from './expansion/evaluate.js';
import type { ExpansionMemory } from './expansion/modifiers.js';
import { ReferenceParser } from './expansion/parse.js';
import { MAX_ENTRIES } from './limits.js';
import type { ExpansionOptions } from './expansion/options.js';
import type { Match } from './list/match.js';
import { joinWords, splitWords } from './expansion/tokenize.js';
import { ExpansionVariables, VARIABLE_CHECKS } from './expansion/variables.js';

export type { Expansion };

export interface HistoryOptions extends Partial<ExpansionOptions> {
  /** Keeps only this many of the newest entries. Default: not stifled. */
  maxEntries?: number;
}

/** A snapshot of the list, from `getState`. */
export interface HistoryState {
  readonly entries: readonly HistoryEntry[];
  /** The number of the first entry. */
  readonly base: number;
  readonly position: number;
  /** Absent if the history is not stifled. */
  readonly maxEntries?: number;
}

/**
 * A list of lines with GNU History's operations, expansion included.
 * An entry has an offset, which counts from 0, and a number, which counts from `base`.
 */
export class History extends ExpansionVariables implements Iterable<HistoryEntry> {
  /** @internal */
  readonly list: EntryList = new EntryList();
  /** @internal */
  memory: ExpansionMemory = {};
  #isStifled = false;
  #lastMax = 0;
  /** The position plus `list.origin`. Infinity means past the newest entry, however many are added. */
  #anchor = Infinity;

  constructor(options: HistoryOptions = {}) {
    super();
    check('options', options, OBJECT);
    const names = [...Object.keys(VARIABLE_CHECKS), 'maxEntries'];
    for (const [name, value] of Object.entries(options)) {
      check('an option', name, {
        expected: `one of ${names.join(', ')}`,
        accepts: () => names.includes(name),
      });
      if (value !== undefined) Reflect.set(this, name, value);
    }
  }

  get length(): number {
    return this.list.length;
  }

  /** The number of the first entry. */
  get base(): number {
    return this.list.numbering.numberAt(0);
  }

  /** The size of all lines in UTF-8. */
  get totalBytes(): number {
    let bytes = 0;
    for (const { line } of this.list.entries()) {
      for (const char of line) bytes += char < '\x80' ? 1 : char < '\u0800' ? 2 : 2 + char.length;
    }
    return bytes;
  }

  *[Symbol.iterator](): Iterator<HistoryEntry> {
    for (const entry of this.list.entries()) yield withoutId(entry);
  }

  /** The entry with this number, the one that `!n` names. */
  get(number: number): HistoryEntry | undefined {
    check('number', number, INTEGER);
    return this.#at(this.list.offsetOfNumber(number));
  }

  /** Adds a line at the end. It has a time only if one is given. */
  add(line: string, details: { time?: number; data?: unknown } = {}): void {
    checkOptions('add', details, { time: TIME, data: ANYTHING });
    const entry = { line, time: details.time, data: details.data };
    checkEntry(entry);
    this.list.append([identified(entry)]);
  }

  /** Removes the entry at this offset and returns it. Later entries move down. */
  remove(offset: number): HistoryEntry | undefined {
    check('offset', offset, INTEGER);
    const entry = this.#at(offset);
    if (entry) this.list.remove(offset);
    return entry;
  }

  /**
   * Replaces the line and data of the entry at this offset, and returns the old entry. The time stays, and so
   * do the folder, the duration and the exit code if the line is the same.
   */
  replace(offset: number, line: string, data?: unknown): HistoryEntry | undefined {
    check('offset', offset, INTEGER);
    checkEntry({ line });
    const old = this.list.get(offset);
    const lasting = old?.line === line ? old : { id: old?.id, time: old?.time };
    if (old) this.list.update(identified({ ...lasting, line, data }));
    return old && withoutId(old);
  }

  clear(): void {
    this.resetPosition();
    this.list.write([]);
  }

  get isStifled(): boolean {
    return this.#isStifled || this.list.capacity < MAX_ENTRIES;
  }

  /** The most entries that are kept; undefined if the history is not stifled. */
  get maxEntries(): number | undefined {
    return this.isStifled ? this.list.capacity : undefined;
  }

  set maxEntries(max: number | undefined) {
    if (max === undefined) this.unstifle();
    else this.stifle(max);
  }

  /** Keeps only the newest `max` entries. As in GNU, if this drops any, `base` becomes the number dropped. */
  stifle(max: number): void {
    check('maxEntries', max, ENTRY_COUNT);
    const dropped = this.length - max;
    this.#isStifled = true;
    this.list.capacity = this.#lastMax = max;
    if (dropped > 0) this.list.numbering.reset(dropped);
  }

  /** Lifts the maximum and returns it. The result is negative if the history was not stifled. */
  unstifle(): number {
    const previous = this.maxEntries ?? (-this.#lastMax || -1);
    this.#isStifled = false;
    this.list.capacity = MAX_ENTRIES;
    return previous;
  }

  /** The offset of the current entry; `length` when past the newest. */
  get position(): number {
    return Math.min(Math.max(this.#anchor - this.list.origin, 0), this.length);
  }

  /** Moves to an offset from 0 to `length`. For any other offset, returns false and does not move. */
  setPosition(offset: number): boolean {
    check('offset', offset, INTEGER);
    if (offset < 0 || offset > this.length) return false;
    this.#anchor = offset < this.length ? offset + this.list.origin : Infinity;
    return true;
  }

  /** Moves past the newest entry. */
  resetPosition(): void {
    this.#anchor = Infinity;
  }

  current(): HistoryEntry | undefined {
    return this.#at(this.position);
  }

  previous(): HistoryEntry | undefined {
    return this.setPosition(this.position - 1) ? this.current() : undefined;
  }

  next(): HistoryEntry | undefined {
    return this.setPosition(this.position + 1) ? this.current() : undefined;
  }

  /** Moves to the nearest entry that holds the text. Returns where in its line the text is, or -1. */
  search(text: string, direction: Direction): number {
    if (!this.setPosition(this.#find(text, 'substring', direction, this.position))) return -1;
    const line = this.list.lineAt(this.position) ?? '';
    return direction === 'backward' ? line.lastIndexOf(text) : line.indexOf(text);
  }

  /** Moves to the nearest entry that begins with the text. Returns 0, or -1. */
  searchPrefix(text: string, direction: Direction): number {
    return this.setPosition(this.#find(text, 'prefix', direction, this.position)) ? 0 : -1;
  }

  /**
   * Returns the offset of the nearest entry from `offset` on that contains the text, or -1. Does not move.
   */
  searchFrom(text: string, direction: Direction, offset: number): number {
    check('offset', offset, INTEGER);
    const from = offset >= 0 && offset <= this.length ? offset : this.position;
    return this.#find(text, 'substring', direction, from);
  }

  getState(): HistoryState {
    return { entries: [...this], base: this.base, position: this.position, maxEntries: this.maxEntries };
  }

  setState(state: HistoryState): void {
    check('state', state, OBJECT);
    const { entries, base, position, maxEntries } = state;
    check('state.entries', entries, ARRAY);
    check('state.base', base, INTEGER);
    check('state.position', position, INTEGER);
    entries.forEach(checkEntry);
    this.maxEntries = maxEntries;
    this.list.write(entries.map(withoutId).map(identified), base);
    if (!this.setPosition(position)) this.resetPosition();
  }

  /** Expands a line, searching from the end of the list. The line is not added. */
  expand(line: string): Expansion {
    check('line', line, STRING);
    return new Evaluator(this.list, this.memory, this).expand(line);
  }

  /**
   * Looks up the event designator at `index`. `quote` is an extra character that ends the designator. Returns
   * the event's line, if there is one, and the index after the designator.
   */
  getEvent(line: string, index = 0, quote = ''): { line: string | undefined; end: number } {
    check('line', line, STRING);
    check('index', index, INTEGER);
    check('quote', quote, CHARACTER);
    if (line[index] !== this.expansionChar) return { line: undefined, end: index };
    const parser = new ReferenceParser(line, index, this);
    const event = parser.event(quote);
    return { line: new Evaluator(this.list, this.memory, this).findEvent(event), end: parser.index };
  }

  /** Splits a line into words and operators, much as a shell does. */
  tokenize(line: string): string[] {
    check('line', line, STRING);
    return splitWords(line, this).map((word) => word.text);
  }

  /** The line's words from `first` to `last`, joined by spaces. `'$'` is the last word. */
  extractWords(first: number | '$', last: number | '$', line: string): string | undefined {
    check('first', first, WORD_INDEX);
    check('last', last, WORD_INDEX);
    check('line', line, STRING);
    return joinWords(splitWords(line, this), first, last);
  }

  #at(offset: number): HistoryEntry | undefined {
    const entry = this.list.get(offset);
    return entry && withoutId(entry);
  }

  #find(text: string, match: Match, direction: Direction, from: number): number {
    check('text', text, STRING);
    check('direction', direction, DIRECTION);
    return text === '' ? -1 : this.list.find(text, match, direction, from);
  }
}
