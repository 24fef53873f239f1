import type { HistoryOptions } from '../history.js';

/** The options with which a `History` expands lines as bash's prompt does. */
export const bashExpansion: Readonly<HistoryOptions> = Object.freeze({
  commentChar: '#',
  noExpandChars: ' \t\n\r=;&|()<>',
  searchDelimiterChars: ';&|()<>',
  quotesInhibitExpansion: true,
  inhibitExpansion: isShellSyntax,
});

/** What one pass over a line tells about all of its expansion characters. */
interface Survey {
  readonly line: string;
  readonly lastBracket: number;
  readonly lastBrace: number;
  readonly quoted: Uint8Array;
  readonly processIds: ReadonlySet<number>;
}

// A line is asked about once for each expansion character in it, and must not be read that often.
let survey: Survey | undefined;

/** True where `!` is the shell's own: `$!`, `${!name}`, `[!a-z]`, and in the quotes of `"$(echo '!')"`. */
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

/** Where the `!` of each `$!` is. A `$` that ends a reference, as in `!$!$`, begins none. */
function findProcessIds(line: string): Set<number> {
  const indexes = new Set<number>();
  for (const { 0: found, index } of line.matchAll(/\$!|\\!|![!\w?./^:-]{0,64}\$/g)) {
    if (found === '$!') indexes.add(index + 1);
  }
  return indexes;
}

/**
 * Marks the single-quoted text that the library's flat view of quotes misses. A command substitution starts
 * quoting afresh. And here, as in bash, `\'` closes `$'…'`, so that the next quote opens another.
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
