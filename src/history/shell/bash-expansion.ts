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
interface LineFacts {
  readonly line: string;
  readonly lastBracket: number;
  readonly lastBrace: number;
  readonly quoted: Uint8Array;
  readonly processIds: ReadonlySet<number>;
}

// Cached, because `isShellSyntax` is called for each expansion character and must not rescan the line.
let facts: LineFacts | undefined;

/** True where `!` is shell syntax: `$!`, `${!name}`, `[!a-z]`, and in the quotes of `"$(echo '!')"`. */
function isShellSyntax(line: string, index: number): boolean {
  if (facts?.line !== line) {
    facts = {
      line,
      lastBracket: line.lastIndexOf(']'),
      lastBrace: line.lastIndexOf('}'),
      quoted: markInnerQuotes(line),
      processIds: findProcessIds(line),
    };
  }
  if (facts.quoted[index]) return true;
  const before = line[index - 1];
  if (before === '[') return facts.lastBracket > index;
  if (before === '{') return line[index - 2] === '$' && facts.lastBrace > index;
  return facts.processIds.has(index);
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
 * Marks what quotes protect, where the expansion scanner misses it because it does not track nesting. A
 * substitution starts a new quoting context, in which single quotes protect their text, and a closing double
 * quote the character before it. Also, as in bash, `\'` closes `$'…'` here, so the next quote opens a new string.
 */
function markInnerQuotes(line: string): Uint8Array {
  const quoted = new Uint8Array(line.length);
  const outer: { closer: string; inDouble: boolean }[] = [];
  let inDouble = false;
  let hasDiverged = false;
  for (let index = 0; index < line.length; index++) {
    const char = line.charAt(index);
    const closer = char === '`' ? char : line[index + 1] === '(' && '$<>'.includes(char) ? ')' : '';
    if (char === '\\') index++;
    else if (char === '"') {
      if (inDouble) quoted[index - 1] = 1;
      inDouble = !inDouble;
    } else if (char === "'" && !inDouble) {
      const close = line.indexOf("'", index + 1);
      const end = close < 0 ? line.length : close;
      hasDiverged ||= line[index - 1] === '$';
      if (hasDiverged) quoted.fill(1, index, end);
      index = end;
    } else if (char === outer.at(-1)?.closer && (char === '`' || !inDouble)) {
      inDouble = outer.pop()?.inDouble ?? false;
    } else if (closer) {
      outer.push({ closer, inDouble });
      hasDiverged ||= inDouble;
      inDouble = false;
    }
  }
  return quoted;
}
