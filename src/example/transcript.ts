/** Reads the text of a code block as commands, each with the output that the block shows for it. */
import { withNewlines } from '../common/text.js';
import { dedent } from '../interpreters/shared/rows.js';
import { scan } from '../shell-syntax/scan.js';

export interface Command {
  readonly line: string;
  /** The rows below the command. Undefined for a block without prompts, which says nothing about output. */
  readonly expected: string | undefined;
  /** True if the command asks not to be checked, with `# doctest: +SKIP`. */
  readonly isSkipped?: boolean;
}

export type CodeLanguage = 'python' | 'sql' | 'javascript';

/** The prompts that an author has named. */
export interface Prompts {
  readonly prompt?: string;
  readonly continuation?: string;
  /** Only this language's prompts count. */
  readonly language?: CodeLanguage;
}

interface Style {
  readonly prompt: RegExp;
  readonly language?: CodeLanguage;
  /** True if a row only looks as if it had the prompt, since it goes on with the code above it. */
  readonly isCode?: (above: readonly string[], row: string) => boolean;
  /** Rows within a command that the program prints only when the command is typed row by row. */
  readonly hint?: RegExp;
  /** What a row adds to the command so far. Undefined if the row is output. */
  readonly continued: (row: string, command: string) => string | undefined;
}

const PYTHON_BLOCK = /^(?:async|class|def|for|if|while|with)\b/;
const STRING_OR_COMMENT = /("""|'''|["'`])(?:\\.|(?!\1)[^\\])*\1|#.*/g;
const HERE_DOCUMENT = /<<-?\s*['"\\]?[A-Za-z_]/;
const PSQL = /^(?:[\w.-]+[=@][*!?]?[#>]|=#)(?: |$)/;
const PSQL_CONTINUATION = /^[\w.-]*[-('"$*][*!?]?[#>](?: |$)/;
/** What may stand above a session's first prompt: a greeting, a comment or a blank row. */
const NODE_PREFACE = /^(?:Welcome to |Type "|\/\/|#|\s*$)/;
const EXPECTS_VALUE = /[=,([] *$/;
const APOSTROPHE = /(?<=\p{L})'(?=\p{L})/gu;

const STYLES: readonly Style[] = [
  { prompt: startingWith('$'), continued: inShell },
  { prompt: startingWith('>>>'), language: 'python', continued: withDots },
  {
    prompt: startingWith('>'),
    language: 'javascript',
    isCode: (above) => !above.every((row) => NODE_PREFACE.test(row)),
    continued: (row, command) => withBar(row, command) ?? withDots(row, command),
  },
  {
    prompt: PSQL,
    language: 'sql',
    // `x=> x + 1` is also an arrow function.
    isCode: (above, row) => /^\w+=>/.test(row) && EXPECTS_VALUE.test(above.at(-1) ?? ''),
    hint: /^(?:Enter data to be copied|End with a backslash and a period)/,
    continued: inPsql,
  },
];

/**
 * The first row with a prompt outside a here-document decides which prompts count, so output that looks like
 * another stays output.
 */
export function readTranscript(text: string, prompts: Prompts = {}): Command[] {
  const code = trimRows(dedent(withNewlines(text)));
  const rows = code.split('\n');
  const style = styleOf(rows, prompts);
  if (!style) return code === '' ? [] : [{ line: code, expected: undefined }];

  const commands: { line: string; output: string[] }[] = [];
  for (const row of rows) {
    const last = commands.at(-1);
    if (last?.output.length === 0 && style.hint?.test(row)) continue;
    const line = after(style.prompt, row);
    const more = last?.output.length === 0 ? style.continued(row, last.line) : undefined;
    // A here-document may hold a row that looks like a command.
    if (last && more !== undefined) last.line += `\n${more}`;
    else if (line !== undefined) commands.push({ line, output: [] });
    else last?.output.push(row);
  }
  return commands
    .map(({ line, output }) => ({ line: trimRows(line), expected: output.join('\n').trimEnd() }))
    .filter(({ line }) => line.trim() !== '');
}

/** The language of a block that names none. Undefined if it is none of ours. */
export function languageOfCode(text: string, assumed?: CodeLanguage): CodeLanguage | undefined {
  const style = firstStyle(dedent(withNewlines(text)).split('\n'), STYLES);
  if (!style) return assumed;
  return style.language === 'javascript' && assumed !== 'javascript' ? undefined : style.language;
}

/** The commands alone, for pasting. At Python's prompt, only a blank row ends a block. */
export function withoutOutput(commands: readonly Command[]): string {
  const isBlock = (line: string): boolean =>
    line.includes(':') && (PYTHON_BLOCK.test(line) || /^(?:@|try:)/.test(line));
  return commands
    .map(({ line }, index) => (isBlock(line) && index < commands.length - 1 ? `${line}\n` : line))
    .join('\n');
}

function styleOf(rows: readonly string[], { prompt, continuation }: Prompts): Style | undefined {
  const style = firstStyle(rows, prompt?.trim() ? [named(prompt)] : STYLES);
  if (!style || !continuation?.trim()) return style;
  return { prompt: style.prompt, continued: (row) => after(startingWith(continuation), row) };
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

/** `>>` asks for the data of a `copy`. */
function inPsql(row: string, command: string): string | undefined {
  const data = /\bfrom\s+stdin\b/i.test(command) ? after(startingWith('>>'), row) : undefined;
  return data ?? after(PSQL_CONTINUATION, row);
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

/** True for one row that opens no block, string or bracket. */
function isSimple(command: string): boolean {
  const code = command.replace(STRING_OR_COMMENT, '');
  const isOpen = /["'`]/.test(code) || code.split(/[([{]/).length > code.split(/[)\]}]/).length;
  return !isOpen && !command.includes('\n') && !PYTHON_BLOCK.test(command);
}

/** Editors remove the space after a prompt that stands alone. */
function startingWith(prompt: string): RegExp {
  return new RegExp(`^${prompt.trimEnd().replace(/[^\w ]/g, '\\$&')}(?: |$)`);
}

function after(prompt: RegExp, row: string): string | undefined {
  const match = prompt.exec(row);
  return match ? row.slice(match[0].length) : undefined;
}

/** Removes the blank rows at both ends. */
function trimRows(text: string): string {
  const rows = text.split('\n');
  const hasText = (row: string): boolean => row.trim() !== '';
  return rows.slice(rows.findIndex(hasText), rows.findLastIndex(hasText) + 1).join('\n');
}
