import type { HistoryOptions } from '../history.js';

/** The options with which a `History` expands lines as bash's prompt does. */
export const bashExpansion: Readonly<HistoryOptions> = Object.freeze({
  commentChar: '#',
  noExpandChars: ' \t\n\r=;&|()<>',
  searchDelimiterChars: ';&|()<>',
  quotesInhibitExpansion: true,
  inhibitExpansion: isShellSyntax,
});

/** Facts about a line that are computed once and used for all of its expansion characters. */
interface Survey {
  readonly line: string;
  readonly lastBracket: number;
  readonly lastBrace: number;
  readonly quoted: Uint8Array;
  readonly processIds: ReadonlySet<number>;
}

// Cached, because `isShellSyntax` is called for each expansion character and must not rescan the line.
let survey: Survey | undefined;

/** True where `!` is shell syntax: `$!`, `${!name}`, `[!a-z]`, and in the quotes of `"$(echo '!')"`. */
function isShellSyntax(line: string, index: number): boolean {
  if (survey?.line !== line) {
    survey = {
      line,
      lastBracket: line.lastIndexOf(']'),
      lastBrace: line.lastIndexOf('}'),
      quoted: markInnerQuotes(line),
      processIds: findProcessIds(line),
    };
  }
  if (survey.quoted[index]) return true;
  const before = line[index - 1];
  if (before === '[') return survey.lastBracket > index;
  if (before === '{') return line[index - 2] === '$' && survey.lastBrace > index;
  return survey.processIds.has(index);
}

/** Finds the `!` of each `$!`. A `$` that ends a history reference, as in `!$!$`, does not count. */
function findProcessIds(line: string): Set<number> {
  const indexes = new Set<number>();
  for (const { 0: found, index } of line.matchAll(/\$!|\\!|![!\w?./^:-]{0,64}\$/g)) {
    if (found === '$!') indexes.add(index + 1);
  }
  return indexes;
}

/**
 * Marks single-quoted text that the expansion scanner misses because it does not track nesting. A command
 * substitution starts a new quoting context. Also, as in bash, `\'` closes `$'…'` here, so the next quote
 * opens a new string.
 */
function markInnerQuotes(line: string): Uint8Array {
  const quoted = new Uint8Array(line.length);
  const outerQuoting: boolean[] = [];
  let inDouble = false;
  let hasDiverged = false;
  for (let index = 0; index < line.length; index++) {
    const char = line.charAt(index);
    if (char === '\\') index++;
    else if (char === '"') inDouble = !inDouble;
    else if (char === "'" && !inDouble) {
      const close = line.indexOf("'", index + 1);
      const end = close < 0 ? line.length : close;
      hasDiverged ||= line[index - 1] === '$';
      if (hasDiverged) quoted.fill(1, index, end);
      index = end;
    } else if (line[index + 1] === '(' && '$<>'.includes(char)) {
      outerQuoting.push(inDouble);
      hasDiverged ||= inDouble;
      inDouble = false;
    } else if (char === ')' && !inDouble) inDouble = outerQuoting.pop() ?? false;
  }
  return quoted;
}
