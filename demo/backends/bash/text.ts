/** The text of a file, and the differences between two texts. */

export interface Replacement {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

export const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Undefined unless the bytes are UTF-8. A byte-order mark stays, so `encode` gives the same bytes back. */
export function decode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The shortest replacement that turns one text into the other, and cuts no surrogate pair. */
export function difference(before: string, after: string): Replacement {
  const shorter = Math.min(before.length, after.length);
  const isInPair = (index: number): boolean => (before.codePointAt(index - 1) ?? 0) > 0xffff;
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  if (isInPair(start)) start--;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (isInPair(before.length - end)) end--;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

/** Both changes to `base`. Where they overlap, what either has written stays. */
export function merge(base: string, ours: string, theirs: string): string {
  if (theirs === base || theirs === ours) return ours;
  const [one, other] = [difference(base, ours), difference(base, theirs)];
  const [first, second] = one.from <= other.from ? [one, other] : [other, one];
  return (
    base.slice(0, first.from) +
    first.insert +
    base.slice(first.to, second.from) +
    second.insert +
    base.slice(Math.max(first.to, second.to))
  );
}
