/** One position of a pattern: `*`, or a test of one character. */
type Atom = '*' | ((char: string) => boolean);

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
 * A shell pattern with `*`, `?`, `[…]` and backslash escapes, which must match a whole text. It runs as a
 * bit-parallel NFA, one bit per state, so the text is read once with no backtracking.
 */
export class Glob {
  readonly #tests: ((char: string) => boolean)[] = [];
  /** Bit n is set if a `*` follows the first n tests. */
  readonly #stars: Uint32Array;
  /** By character: bit n + 1 is set if test n accepts it. */
  readonly #accepted = new Map<string, Uint32Array>();

  constructor(pattern: string) {
    const starsAt: number[] = [];
    for (const atom of atoms(pattern)) {
      if (atom === '*') starsAt.push(this.#tests.length);
      else this.#tests.push(atom);
    }
    this.#stars = this.#bits(starsAt);
  }

  matches(text: string): boolean {
    // Bit n is set while the text so far can have passed exactly n tests.
    const states = this.#bits([0]);
    const hasPassedAll = (): boolean => hasBit(states, this.#tests.length);
    const endsWithStar = hasBit(this.#stars, this.#tests.length);
    for (const char of text) {
      if (endsWithStar && hasPassedAll()) return true;
      const accepted = this.#acceptedBits(char);
      let carry = 0;
      let alive = 0;
      for (let word = 0; word < states.length; word++) {
        const before = states[word] ?? 0;
        const advanced = ((before << 1) | carry) & (accepted[word] ?? 0);
        alive |= states[word] = advanced | (before & (this.#stars[word] ?? 0));
        carry = before >>> 31;
      }
      if (alive === 0) return false;
    }
    return hasPassedAll();
  }

  #acceptedBits(char: string): Uint32Array {
    let bits = this.#accepted.get(char);
    if (!bits) {
      bits = this.#bits(this.#tests.flatMap((test, index) => (test(char) ? [index + 1] : [])));
      this.#accepted.set(char, bits);
    }
    return bits;
  }

  #bits(indexes: readonly number[]): Uint32Array {
    const bits = new Uint32Array((this.#tests.length >>> 5) + 1);
    for (const index of indexes) bits[index >>> 5] = (bits[index >>> 5] ?? 0) | (1 << index);
    return bits;
  }
}

function hasBit(bits: Uint32Array, index: number): boolean {
  return ((bits[index >>> 5] ?? 0) & (1 << index)) !== 0;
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

function atoms(pattern: string): Atom[] {
  return Array.from(tokens(pattern), (token) => token.atom);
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
  const [source = '', literal] = LITERAL.exec(pattern) ?? [];
  const atom: Atom = source === '*' ? '*' : (char) => source === '?' || char === literal;
  return { atom, end: start + source.length };
}

function readBracket(pattern: string, open: number): { atom: Atom; end: number } | undefined {
  const isNegated = pattern[open + 1] === '!' || pattern[open + 1] === '^';
  const members: ((char: string) => boolean)[] = [];
  CLASS_MEMBER.lastIndex = open + (isNegated ? 2 : 1);
  // A `]` that comes first is a member.
  do {
    const member = CLASS_MEMBER.exec(pattern);
    if (!member) return undefined;
    const [, name, low = '', high = low] = member;
    members.push((char) =>
      name
        ? NAMED_CLASSES[name] instanceof RegExp && NAMED_CLASSES[name].test(char)
        : codeOf(char) >= codeOf(low) && codeOf(char) <= codeOf(high),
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
