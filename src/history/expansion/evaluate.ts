import { checkLength, LineTooLongError } from '../limits.js';
import type { EntryList } from '../list/entry-list.js';
import { ExpansionError, WorkBudget } from './guards.js';
import { applyModifiers, type ExpansionMemory } from './modifiers.js';
import type { ExpansionOptions } from './options.js';
import type { EventDesignator, Reference, WordDesignator } from './parse.js';
import { scan } from './scan.js';
import { joinWords, splitWords, type Word } from './tokenize.js';

/** The result of expanding a line. */
export interface Expansion {
  /** `'print'` is the `:p` modifier: show the line, and do not run it. */
  readonly status: 'unchanged' | 'expanded' | 'print' | 'error';
  /** The resulting line, or the message of an error. */
  readonly text: string;
}

/** What a search counts as, in characters. It is fixed, so that a few searches fit any budget in any history. */
const SEARCH_COST = 20_000;

/** Evaluates the references in one input. It caches lookups, so discard it when the list changes. */
export class Evaluator {
  /** Lines that count as the newest entries, though the list lacks them. */
  readonly unlisted: string[] = [];
  readonly #words = new Map<string, readonly Word[]>();
  readonly #searches = new Map<string, { line: string; word: string } | undefined>();

  constructor(
    private readonly list: EntryList,
    readonly memory: ExpansionMemory,
    private readonly options: ExpansionOptions,
    readonly budget = new WorkBudget(),
  ) {}

  expand(line: string, options = this.options): Expansion {
    let status: Expansion['status'] = 'unchanged';
    const output = new ExpandedLine((text) => this.split(text));
    try {
      checkLength(line.length);
      for (const part of scan(line, options)) {
        if (typeof part === 'string') {
          output.add(part);
        } else {
          const { text, printOnly } = applyModifiers(this.#select(part, output), part.modifiers, this);
          output.add(text);
          if (status !== 'print') status = printOnly ? 'print' : 'expanded';
        }
      }
      return { status, text: output.text };
    } catch (error) {
      if (error instanceof ExpansionError || error instanceof LineTooLongError) {
        return { status: 'error', text: error.message };
      }
      throw error;
    }
  }

  /** The line of the entry that an event designator names. */
  findEvent(event: EventDesignator): string | undefined {
    const { list, memory, unlisted } = this;
    switch (event.type) {
      case 'number':
        return list.lineOfNumber(event.count);
      case 'back':
        return (
          unlisted[unlisted.length - event.count] ?? list.lineAt(list.length + unlisted.length - event.count)
        );
      case 'prefix':
        return this.#search(event.text, 'prefix')?.line;
      case 'substring': {
        const text = event.text || (memory.search?.text ?? '');
        const found = this.#search(text, 'substring');
        if (found) memory.search = { text, word: found.word };
        return found?.line;
      }
      case 'line-so-far':
        return undefined;
    }
  }

  split(text: string): Word[] {
    this.budget.spend(text.length);
    return splitWords(text, this.options);
  }

  #select({ event, words, modifiers }: Reference, output: ExpandedLine): string {
    const isOwnLine = event.type === 'line-so-far';
    const line = isOwnLine ? output.text : this.findEvent(event);
    if (line === undefined) throw new ExpansionError(`${event.source}: event not found`);
    // A modifier may discard this text, so the limit on output length does not bound the work.
    if (!words && isOwnLine && modifiers.length > 0) this.budget.spend(line.length);
    if (!words) return line;

    const text = this.#selectWords(words, isOwnLine ? output.words() : this.#wordsOf(line), line);
    if (text === undefined) throw new ExpansionError(`${words.source}: bad word specifier`);
    this.budget.spend(text.length);
    return text;
  }

  #selectWords(designator: WordDesignator, words: readonly Word[], line: string): string | undefined {
    switch (designator.type) {
      case 'match':
        return this.memory.search?.word ?? '';
      case 'arguments':
        return joinWords(words, 1, '$') ?? '';
      case 'last':
        return words.at(-1)?.text ?? line;
      case 'range': {
        const { first, last } = designator;
        const isBackwards = last !== '$' && last >= 0 && last < first;
        return isBackwards ? undefined : joinWords(words, first, last);
      }
    }
  }

  #search(text: string, match: 'prefix' | 'substring'): { line: string; word: string } | undefined {
    const key = `${this.unlisted.length}${match}${text}`;
    if (text !== '' && !this.#searches.has(key)) {
      this.budget.spend(SEARCH_COST);
      const line =
        this.unlisted.findLast((one) => {
          this.budget.spend(one.length);
          return match === 'prefix' ? one.startsWith(text) : one.includes(text);
        }) ?? this.list.lineAt(this.list.find(text, match, 'backward', this.list.length));
      if (line === undefined) return undefined;
      this.#searches.set(key, { line, word: match === 'prefix' ? '' : this.#wordMatching(line, text) });
    }
    return this.#searches.get(key);
  }

  /** The word in which the last occurrence of the text begins. */
  #wordMatching(line: string, text: string): string {
    const at = line.lastIndexOf(text);
    const word = this.#wordsOf(line).findLast(({ start }) => start <= at);
    return word && at < word.start + word.text.length ? word.text : '';
  }

  #wordsOf(line: string): readonly Word[] {
    const words = this.#words.get(line) ?? this.split(line);
    this.#words.set(line, words);
    return words;
  }
}

/** The expanded line so far. Its words are cached, so that each `!#:n` splits only the new text. */
class ExpandedLine {
  text = '';
  readonly #words: Word[] = [];
  /**
   * The text from the last two words on. It is split again because new text can merge them: `a<` plus `(`.
   */
  #tail = '';
  #settled = 0;

  constructor(private readonly split: (text: string) => Word[]) {}

  add(text: string): void {
    checkLength(this.text.length + text.length);
    this.text += text;
    this.#tail += text;
  }

  words(): readonly Word[] {
    const fresh = this.split(this.#tail);
    this.#words.length = this.#settled;
    for (const word of fresh) this.#words.push(word);
    this.#settled += Math.max(fresh.length - 2, 0);
    this.#tail = this.#tail.slice(fresh.at(-2)?.start);
    return this.#words;
  }
}
