/** Outside quotes, these make a line more than one simple command. */
const OPERATORS = '|&;<>()`\n';

const C_ESCAPES: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

type Quote = '' | "'" | '"' | "$'";

/**
 * The words of a simple command, without their quotes. Nothing is expanded.
 * Undefined for what takes a real shell: a pipe, a redirection, an open quote.
 */
export function shellWords(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  let quote: Quote = '';
  const add = (text: string): string => (word = (word ?? '') + text);

  for (let index = 0; index < line.length; index++) {
    const char = line.charAt(index);
    if (char === '\\' && quote !== "'") {
      const escaped = unescape(line.charAt(++index), quote);
      if (escaped) add(escaped);
    } else if (quote) {
      if (quote.endsWith(char)) quote = '';
      else add(char);
    } else if (char === "'" || char === '"') {
      quote = char;
      add('');
    } else if (line.startsWith("$'", index)) {
      quote = "$'";
      index++;
      add('');
    } else if (char === ' ' || char === '\t') {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (char === '#' && word === undefined) return line.includes('\n', index) ? undefined : words;
    else if (OPERATORS.includes(char)) return undefined;
    else add(char);
  }
  if (word !== undefined) words.push(word);
  return quote ? undefined : words;
}

/** What a backslash and this character stand for. */
function unescape(char: string, quote: Quote): string {
  if (quote === "$'") return C_ESCAPES[char] ?? `\\${char}`;
  if (char === '\n') return '';
  return char === '' || (quote === '"' && !'"\\$`'.includes(char)) ? `\\${char}` : char;
}
