/** A literal up to this long is simply compared. */
const SHORT = 32;

/**
 * Makes a test of whether a literal is in the text at an index. Comparing a long literal at every index would be
 * quadratic, so all its places are found once.
 */
export function literalMatcher(text: string): (literal: string, index: number) => boolean {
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
