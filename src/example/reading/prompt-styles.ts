/** The prompts that a transcript may have, and how a command goes on after each. */
import type { Language } from '../../interpreters/shared/languages.js';
import { withoutStringsAndComments } from '../../common/python-code.js';
import { scan } from '../../shell-syntax/scan.js';
import { continuesStatement } from './sql-rows.js';

/** The prompts that an author has named. */
export interface Prompts {
  readonly prompt?: string;
  readonly continuation?: string;
  /** Only this language's prompts count. */
  readonly language?: Language;
}

export interface Style {
  readonly prompt: RegExp;
  readonly language?: Language;
  /** True if a row only looks as if it had the prompt, since it goes on with the code above it. */
  readonly isCode?: (above: readonly string[], row: string) => boolean;
  /** Rows within a command that the program prints only when the command is typed row by row. */
  readonly hint?: RegExp;
  /** What the program puts before a value. */
  readonly label?: RegExp;
  /** What a row adds to the command so far. Undefined if the row is output. */
  readonly continued: (row: string, command: string, next?: string) => string | undefined;
}

const PYTHON_BLOCK = /^(?:async|class|def|for|if|while|with)\b/;
const HERE_DOCUMENT = /<<-?\s*['"\\]?[A-Za-z_]/;
const PSQL = /^(?:(?:\w+@\S+ )?[\w.-]+[=@]|=)[*!?]?[#>](?: |$)/;
const PSQL_CONTINUATION = /^(?:\w+@\S+ )?[\w.-]*[-('"$*][*!?]?[#>](?: |$)/;
/** What may stand above a session's first prompt: a greeting, a comment or a blank row. */
const NODE_PREFACE = /^(?:Welcome to |Type "|\/\/|#|\s*$)/;
/** What may stand directly above psql's bare `=>`: a greeting, a comment or a whole statement. */
const PSQL_PREFACE = /^(?:Type "|--)|;$/;
const EXPECTS_VALUE = /[=,([] *$/;
const APOSTROPHE = /(?<=\p{L})'(?=\p{L})/gu;

const STYLES: readonly Style[] = [
  // No command starts with `=`, but `$ = jQuery` does.
  { prompt: /^\$(?: (?!=)|$)/, continued: inShell },
  { prompt: startingWith('>>>'), language: 'python', continued: withDots },
  {
    prompt: /^In \[\d+\]:(?: |$)/,
    language: 'python',
    label: /^Out\[\d+\]:(?: *\n| )/m,
    continued: (row) => after(/^ *\.{3,}:(?: |$)/, row),
  },
  {
    prompt: startingWith('>'),
    language: 'javascript',
    isCode: (above) => !above.every((row) => NODE_PREFACE.test(row)),
    continued: (row, command) => withBar(row, command) ?? withDots(row, command),
  },
  {
    prompt: PSQL,
    language: 'sql',
    isCode: isArrow,
    hint: /^(?:Enter data to be copied|End with a backslash and a period)/,
    continued: inPsql,
  },
];

/** The first row with a prompt outside a here-document decides, so output that looks like another stays output. */
export function styleOf(
  rows: readonly string[],
  { prompt, continuation, language }: Prompts,
): Style | undefined {
  const known = STYLES.filter((style) => !language || style.language === language);
  const style = firstStyle(rows, prompt?.trim() ? [named(prompt)] : known);
  if (!style || !continuation?.trim()) return style;
  return { ...style, continued: (row) => after(startingWith(continuation), row) };
}

function firstStyle(rows: readonly string[], styles: readonly Style[]): Style | undefined {
  for (const [index, row] of rows.entries()) {
    for (const style of styles.filter(({ prompt }) => prompt.test(row))) {
      const above = rows.slice(0, index);
      if (!style.isCode?.(above, row) && !endsInHereDocument(above)) return style;
    }
  }
  return undefined;
}

/** A script may write a text that shows commands, and those must not run in its place. */
function endsInHereDocument(rows: readonly string[]): boolean {
  const code = `${rows.join('\n')}\n`;
  return HERE_DOCUMENT.test(code) && !scan(code).endsInCode;
}

/** A prompt that ends like a known one, as `user@host:~$` does, is continued like it. */
function named(prompt: string): Style {
  const styleWith = (text: string): Style | undefined => STYLES.find((style) => style.prompt.test(text));
  const known = styleWith(prompt) ?? styleWith(prompt.trim().slice(-1));
  return { prompt: startingWith(prompt), hint: known?.hint, continued: known?.continued ?? inShell };
}

/** npm prints rows that start with `> `, so only an unfinished command goes on. */
function inShell(row: string, command: string): string | undefined {
  if (!scan(command).isOpen) return undefined;
  // Docs often leave the prompt out. But the backend may be no shell, so an open quote alone proves nothing, and
  // the one in "it's" does not count even above an indented row.
  const isIndented = /\n[ \t]/.test(`${command}\n${row}`) && scan(command.replace(APOSTROPHE, '')).isOpen;
  const needsNoPrompt = isIndented || /[\\|&] *$/.test(command) || HERE_DOCUMENT.test(command);
  return after(startingWith('>'), row) ?? (needsNoPrompt ? row : undefined);
}

/** `x=> x + 1` is also an arrow function, and Ruby prints `=> 1`. */
function isArrow(above: readonly string[], row: string): boolean {
  if (row.startsWith('=>')) return !PSQL_PREFACE.test(above.findLast(Boolean) ?? ';');
  return /^(\w+)=>[ (!-]*\1\b/.test(row) || (/^\w+=>/.test(row) && EXPECTS_VALUE.test(above.at(-1) ?? ''));
}

/** `>>` asks for the data of a `copy`. Manuals often leave out the other continuation prompts. */
function inPsql(row: string, command: string, next?: string): string | undefined {
  const data = /\bfrom\s+stdin\b/i.test(command) ? after(startingWith('>>'), row) : undefined;
  const more = data ?? after(PSQL_CONTINUATION, row);
  return more ?? (!PSQL.test(row) && continuesStatement(command, row, next) ? row : undefined);
}

/** Dots alone end a block. After a simple statement they are output, and match anything. */
function withDots(row: string, command: string): string | undefined {
  const more = after(startingWith('...'), row);
  return more?.trim() === '' && isSimple(command) ? undefined : more;
}

/** A table in the output has a bar at both ends. */
function withBar(row: string, command: string): string | undefined {
  return row.endsWith('|') && isSimple(command) ? undefined : after(startingWith('|'), row);
}

/** True for one row of code that opens no block, string or bracket. */
function isSimple(command: string): boolean {
  const code = withoutStringsAndComments(command);
  const isOpen = /["'`]/.test(code) || code.split(/[([{]/).length > code.split(/[)\]}]/).length;
  return !isOpen && !command.includes('\n') && !command.startsWith('#') && !PYTHON_BLOCK.test(command);
}

/** Editors remove the space after a prompt that stands alone. */
function startingWith(prompt: string): RegExp {
  return new RegExp(`^${prompt.trimEnd().replace(/[^\w ]/g, '\\$&')}(?: |$)`);
}

export function after(prompt: RegExp, row: string): string | undefined {
  const match = prompt.exec(row);
  return match ? row.slice(match[0].length) : undefined;
}
