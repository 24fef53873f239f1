/** The arguments of a backslash command. */
import { CommandError, NO_FILES, Unsupported } from './errors.js';
import { matchAt, REFERENCE } from './tokens.js';

export interface Argument {
  readonly text: string;
  /** Without the semicolons that end it outside quotes, which some commands forgive. */
  readonly bare: string;
}

const QUOTED = String.raw`'(?:\\.|''|[^'\\\n])*'|"[^"\n]*"|\x60[^\x60\n]*\x60`;
const PART = new RegExp(String.raw`${QUOTED}|${REFERENCE}|[^]`, 'g');
const WORD = new RegExp(String.raw`(?:${QUOTED}|[^ \t\r\f\v])+`, 'g');
const ARGUMENTS = new RegExp(String.raw`(?:${QUOTED}|['"\x60][^\n]*|[^\\\n])*`, 'y');
const ESCAPE = /''|(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\./g;
const CONTROLS: Record<string, string> = { n: '\n', t: '\t', b: '\b', r: '\r', f: '\f' };

/** The text of the arguments at an offset: up to a backslash that is not quoted, or to the end of the row. */
export const argumentsAt = (text: string, offset: number): string => matchAt(ARGUMENTS, text, offset) ?? '';

/** `expand` gives what a reference to a variable stands for. */
export function parseArguments(text: string, expand: (reference: string) => string | undefined): Argument[] {
  return (text.match(WORD) ?? []).map((word) => {
    const valueOf = (source: string): string => source.replace(PART, (part) => valueOfPart(part, expand));
    return { text: valueOf(word), bare: valueOf(word.replace(/;+$/, '')) };
  });
}

function valueOfPart(part: string, expand: (reference: string) => string | undefined): string {
  if (/^['"`]$/.test(part)) throw new CommandError('unterminated quoted string');
  if (part.startsWith('`')) throw new Unsupported('a command in backquotes', NO_FILES);
  if (part.startsWith("'")) return part.slice(1, -1).replace(ESCAPE, unescaped);
  return part.startsWith(':') && part.length > 1 ? (expand(part) ?? part) : part;
}

function unescaped(escape: string): string {
  if (!/^\\(?:[0-7]|x.)/.test(escape)) return CONTROLS[escape.charAt(1)] ?? escape.charAt(1);
  const codes = escape.split('\\').slice(1);
  const bytes = codes.map((code) => (code.startsWith('x') ? parseInt(code.slice(1), 16) : parseInt(code, 8)));
  // A zero ends a string, in psql as on the way to the server.
  return new TextDecoder().decode(Uint8Array.from(bytes)).replace(/\0[^]*/, '');
}
