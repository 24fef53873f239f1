export type Quote = '' | '"' | "'";

export interface Unquoted {
  readonly value: string;
  /** The quote that is open at the end. */
  readonly quote: Quote;
}

/** A word without its quotes and backslashes. Nothing is expanded. */
export function unquote(word: string): Unquoted {
  let value = '';
  let quote: Quote = '';
  for (let index = 0; index < word.length; index++) {
    const char = word.charAt(index);
    const isEscape =
      char === '\\' && (quote === '' || (quote === '"' && /["$`\\]/.test(word.charAt(index + 1))));
    if (isEscape) value += word.charAt(++index);
    else if (char === quote) quote = '';
    else if (quote === '' && (char === '"' || char === "'")) quote = char;
    else value += char;
  }
  return { value, quote };
}

/** Writes text so that it means itself where this quote is open, to history expansion too. */
export function quoted(text: string, quote: Quote): string {
  if (quote === "'") return text.replaceAll("'", String.raw`'\''`);
  if (quote === '"') return text.replace(/["$`\\]/g, '\\$&').replaceAll('!', String.raw`"\!"`);
  return text.replace(/[^\p{L}\p{M}\p{N}\p{So}_+,./:@%=\n-]|^=/gu, '\\$&').replaceAll('\n', "'\n'");
}
