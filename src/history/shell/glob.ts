import { unitsAt } from '../../common/text.js';

const ANY_TEXT = Symbol('*');
const PREVIOUS = Symbol('&');

type CharacterTest = (char: string) => boolean;

/** One part of a pattern. A string stands for itself. */
type Atom = typeof ANY_TEXT | typeof PREVIOUS | CharacterTest | string;

const WILDCARDS: Partial<Record<string, Atom>> = { '*': ANY_TEXT, '&': PREVIOUS, '?': () => true };

const NAMED_CLASSES: Partial<Record<string, RegExp>> = {
  alnum: /[\p{L}\p{Nd}]/u,
  alpha: /\p{L}/u,
  ascii: /[\0-\x7f]/,
  blank: /[\t\p{Zs}]/u,
  cntrl: /\p{Cc}/u,
  digit: /\d/,
  graph: /[^\s\p{Cc}]/u,
  lower: /\p{Ll}/u,
  print: /\P{Cc}/u,
  punct: /[\p{P}\p{S}]/u,
  space: /\s/,
  upper: /\p{Lu}/u,
  word: /[\p{L}\p{Nd}_]/u,
  xdigit: /[\da-f]/i,
};

const CLASS_MEMBER = /\[:([a-z]{1,8}):\]|\\?(.)(?:-(?!\])\\?(.))?/suy;
const LITERAL = /\\?(.)/suy;

/**
 * A pattern of `HISTIGNORE`, which must match a whole text. It has `*`, `?`, `[…]`, backslash escapes, and `&`
 * for the previous entry.
 */
export class Glob {
  readonly #atoms: Atom[] = [];

  constructor(pattern: string) {
    for (const { atom } of tokens(pattern)) {
      const last = this.#atoms.at(-1);
      if (typeof atom === 'string' && typeof last === 'string') this.#atoms.splice(-1, 1, last + atom);
      else this.#atoms.push(atom);
    }
  }

  get usesPrevious(): boolean {
    return this.#atoms.includes(PREVIOUS);
  }

  /** After a mismatch only the last `*` takes more text, so each atom is tried at most once at each index. */
  matches(text: string, previous = ''): boolean {
    const atoms = this.#atoms;
    const hasLiteralAt = literalMatcher(text);
    /** How much of the text the atom matches at `index`, or -1. */
    function lengthAt(atom: Exclude<Atom, typeof ANY_TEXT>, index: number): number {
      if (typeof atom === 'function') {
        const char = characterAt(text, index);
        return char !== '' && atom(char) ? char.length : -1;
      }
      const literal = atom === PREVIOUS ? previous : atom;
      return hasLiteralAt(literal, index) ? literal.length : -1;
    }

    let afterStar: { next: number; index: number } | undefined;
    for (let next = 0, index = 0; next < atoms.length || index < text.length;) {
      const atom = atoms[next++];
      if (atom === ANY_TEXT) {
        if (next === atoms.length) return true;
        afterStar = { next, index };
        continue;
      }
      const length = atom === undefined ? -1 : lengthAt(atom, index);
      if (length >= 0) {
        index += length;
      } else {
        if (!afterStar || afterStar.index === text.length) return false;
        afterStar.index += characterAt(text, afterStar.index).length;
        ({ next, index } = afterStar);
      }
    }
    return true;
  }
}

function characterAt(text: string, index: number): string {
  return text.slice(index, index + unitsAt(text, index));
}

/** Splits a list of patterns at its colons, except those that are escaped or inside brackets. */
export function splitPatterns(list: string): string[] {
  const patterns: string[] = [];
  let start = 0;
  for (const { source, end } of tokens(list)) {
    if (source !== ':') continue;
    patterns.push(list.slice(start, end - 1));
    start = end;
  }
  return [...patterns, list.slice(start)].filter(Boolean);
}

function* tokens(pattern: string): Generator<{ atom: Atom; source: string; end: number }> {
  // Once one bracket is found to be unclosed, looking again for each later one would be quadratic.
  let bracketsClose = true;
  for (let start = 0; start < pattern.length;) {
    const isBracket: boolean = bracketsClose && pattern[start] === '[';
    const bracket = isBracket ? readBracket(pattern, start) : undefined;
    if (isBracket && !bracket) bracketsClose = false;
    const { atom, end } = bracket ?? readCharacter(pattern, start);
    yield { atom, source: pattern.slice(start, end), end };
    start = end;
  }
}

function readCharacter(pattern: string, start: number): { atom: Atom; end: number } {
  LITERAL.lastIndex = start;
  const [source = '', literal = ''] = LITERAL.exec(pattern) ?? [];
  return { atom: WILDCARDS[source] ?? literal, end: start + source.length };
}

function readBracket(pattern: string, open: number): { atom: Atom; end: number } | undefined {
  const isNegated = pattern[open + 1] === '!' || pattern[open + 1] === '^';
  const members: CharacterTest[] = [];
  CLASS_MEMBER.lastIndex = open + (isNegated ? 2 : 1);
  // A `]` that comes first is a member.
  do {
    const member = CLASS_MEMBER.exec(pattern);
    if (!member) return undefined;
    const [, name, low = '', high = low] = member;
    members.push((char) =>
      name ? !!NAMED_CLASSES[name]?.test(char) : codeOf(char) >= codeOf(low) && codeOf(char) <= codeOf(high),
    );
  } while (pattern[CLASS_MEMBER.lastIndex] !== ']');
  return {
    atom: (char) => members.some((test) => test(char)) !== isNegated,
    end: CLASS_MEMBER.lastIndex + 1,
  };
}

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

/** A literal up to this long is simply compared. */
const SHORT = 32;

/**
 * Makes a test of whether a literal is in the text at an index. Comparing a long literal at every index would be
 * quadratic, so all its places are found once.
 */
function literalMatcher(text: string): (literal: string, index: number) => boolean {
  const places = new Map<string, Uint8Array>();
  return (literal, index) => {
    if (literal.length <= SHORT || index === 0) return text.startsWith(literal, index);
    if (!places.has(literal)) places.set(literal, findAll(text, literal));
    return places.get(literal)?.[index] === 1;
  };
}

/** Marks each index at which the literal starts, by Knuth, Morris and Pratt's method. */
function findAll(text: string, literal: string): Uint8Array {
  // For each length of a partial match, the length of the longest one that ends it.
  const fallbacks = new Uint32Array(literal.length + 1);
  function extend(matched: number, char: string | undefined): number {
    while (matched > 0 && literal[matched] !== char) matched = fallbacks[matched] ?? 0;
    return literal[matched] === char ? matched + 1 : 0;
  }
  for (let index = 1; index < literal.length; index++) {
    fallbacks[index + 1] = extend(fallbacks[index] ?? 0, literal[index]);
  }

  const starts = new Uint8Array(text.length);
  for (let index = 0, matched = 0; index < text.length; index++) {
    matched = extend(matched, text[index]);
    if (matched === literal.length) starts[index + 1 - matched] = 1;
  }
  return starts;
}
