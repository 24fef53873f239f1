/** Reads the text of a code block as commands, each with the output that the block shows for it. */
import { directivesOf } from '../../common/python-code.js';
import { withNewlines } from '../../common/text.js';
import type { Language } from '../../interpreters/shared/languages.js';
import { dedent } from '../../interpreters/shared/rows.js';
import { after, styleOf, type Prompts, type Style } from './prompt-styles.js';
import { entriesOfSql, startsWithSql, withEndOfData, type Entry } from './sql-rows.js';

export interface Command {
  readonly line: string;
  /** The rows below the command. Undefined for code without a prompt, which says nothing about output. */
  readonly expected: string | undefined;
  /** True if the command asks not to be checked, with `# doctest: +SKIP`. */
  readonly isSkipped?: boolean;
}

const PYTHON_BLOCK = /^(?:@|(?:async|class|def|for|if|match|try|while|with)\b)/m;
const PYTHON_DEFINITION = /^(?:#.*\n+)*(?:@\w|(?:async|class|def|from|import|\w+ =) )/;
/** A word and then another, or an option, as in `pip install` and `python -m`. In Python, one would be a keyword. */
const SHELL_COMMAND =
  /^(?!(?:assert|async|await|class|def|del|for|from|global|if|import|lambda|match|not|raise|return|type|while|with|yield) )[\w./-]+ (?!(?:and|if|in|is|not|or) )(?:--?[a-z]|[\w"'.])/;
const PYTHON_ERROR = /^(?:Traceback \(|\w+Error: )/;

export function readTranscript(text: string, prompts: Prompts = {}): Command[] {
  const rows = rowsOf(text);
  const style = styleOf(rows, prompts);
  const commands = style ? readSession(rows, style) : readCode(rows, prompts.language);
  return commands
    .map(({ line, expected }) => ({
      line: trimRows(line),
      expected,
      ...(directivesOf(line).includes('+SKIP') && { isSkipped: true }),
    }))
    .filter(({ line }) => line !== '');
}

/** The language of a block that names none: that of its prompt, or else `assumed`, unless it is evidently not that. */
export function languageOfCode(text: string, assumed?: Language): Language | undefined {
  const rows = rowsOf(text);
  const style = styleOf(rows, {});
  // Many programs have the prompt `>`.
  if (style) return style.language === 'javascript' && assumed !== 'javascript' ? undefined : style.language;
  if (assumed === 'sql') return startsWithSql(rows.join('\n')) ? assumed : undefined;
  const first = rows.find((row) => /^\s*[^\s#]/.test(row))?.trim() ?? '';
  const isNoPython = SHELL_COMMAND.test(first) || PYTHON_ERROR.test(first);
  return first.startsWith('% ') || (assumed === 'python' && isNoPython) ? undefined : assumed;
}

/** False for plain code. */
export function showsOutput(commands: readonly Command[]): boolean {
  return commands.some(({ expected }) => expected !== undefined);
}

/** The commands alone, for pasting. At Python's prompt, only a blank row ends a block. */
export function withoutOutput(commands: readonly Command[]): string {
  const isBlock = (line: string): boolean => line.includes(':') && PYTHON_BLOCK.test(line);
  return commands
    .map(({ line }, index) => (isBlock(line) && index < commands.length - 1 ? `${line}\n` : line))
    .join('\n');
}

function readSession(rows: readonly string[], style: Style): Command[] {
  const entries: Entry[] = [];
  const above: string[] = [];
  for (const [index, row] of rows.entries()) {
    const last = entries.at(-1);
    if (last?.output.length === 0 && style.hint?.test(row)) continue;
    const line = after(style.prompt, row);
    const more = last?.output.length === 0 ? style.continued(row, last.line, rows[index + 1]) : undefined;
    // A here-document may hold a row that looks like a command.
    if (last && more !== undefined) last.line += `\n${more}`;
    else if (line !== undefined) entries.push({ line, output: [] });
    else (last?.output ?? above).push(row);
  }
  const commands = entries.map(({ line, output }) => ({
    line: style.language === 'sql' ? withEndOfData(line) : line,
    expected: output
      .join('\n')
      .replace(style.label ?? '', '')
      .trimEnd(),
  }));
  // Above the first prompt is a greeting, or else what the session goes on to use.
  const code = above.join('\n');
  const isUsed = style.language === 'python' && PYTHON_DEFINITION.test(code);
  return isUsed ? [{ line: code, expected: undefined }, ...commands] : commands;
}

function readCode(rows: readonly string[], language: Language | undefined): Command[] {
  if (language !== 'sql') return [{ line: rows.join('\n'), expected: undefined }];
  return entriesOfSql(rows).map(({ line, output }) => ({
    line,
    expected: output.join('\n').trimEnd() || undefined,
  }));
}

function rowsOf(text: string): string[] {
  return trimRows(dedent(withNewlines(text))).split('\n');
}

/** Removes the blank rows at both ends. */
function trimRows(text: string): string {
  const rows = text.split('\n');
  const hasText = (row: string): boolean => row.trim() !== '';
  return rows.slice(rows.findIndex(hasText), rows.findLastIndex(hasText) + 1).join('\n');
}
