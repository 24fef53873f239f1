export type Quote = '' | '"' | "'";

export interface Unquoted {
  readonly value: string;
  /** The quote that is open at the end. */
  readonly quote: Quote;
}

const C_ESCAPES = new Map(
  Object.entries({ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }),
);

/** A word without its quotes and backslashes. Nothing is expanded. */
export function unquote(word: string): Unquoted {
  let value = '';
  let quote: Quote = '';
  let hasCEscapes = false;
  for (let index = 0; index < word.length; index++) {
    const [char, next] = [word.charAt(index), word.charAt(index + 1)];
    if (char === '\\' && (quote !== "'" || hasCEscapes)) {
      value += unescape(next, quote);
      index++;
    } else if (char === quote) quote = '';
    else if (quote === '' && (char === '"' || char === "'")) quote = char;
    else if (quote !== '' || char !== '$' || !/["']/.test(next)) value += char;
    if (quote === '') hasCEscapes = char === '$';
  }
  return { value, quote };
}

/** What a backslash and this character stand for. The quote `'` is that of `$'…'`. */
function unescape(char: string, quote: Quote): string {
  if (quote === "'") return C_ESCAPES.get(char) ?? (/[\\'"]/.test(char) ? char : `\\${char}`);
  if (char === '\n') return '';
  return quote === '"' && !/["$`\\]/.test(char) ? `\\${char}` : char;
}
