import { isOneOf, type ExpansionOptions } from './options.js';
import { ReferenceParser, type Reference } from './parse.js';

/** Cuts a line into plain text and references, following its quotes and comments. */
export function* scan(typed: string, options: ExpansionOptions): Generator<string | Reference> {
  const { expansionChar, substChar, quotesInhibitExpansion: shellQuotes, quotingState } = options;
  const startsQuoted = shellQuotes && quotingState === "'";
  const isQuick = expansionChar !== '' && !startsQuoted && isOneOf(typed.charAt(0), substChar);
  const line = isQuick ? `${expansionChar}${expansionChar}:s${typed}` : typed;
  const start = startsQuoted ? singleQuoteEnd(line, -1) + 1 : 0;

  let textStart = 0;
  if (isQuick || hasReference(line, start, options)) {
    let inDouble = quotingState === '"';
    let inSingle = false;
    for (let index = start; index < line.length; index++) {
      const char = line[index];
      if (char === expansionChar) {
        if (!startsReference(line, index, inDouble, options)) continue;
        const parser = new ReferenceParser(line, index, options);
        yield line.slice(textStart, index);
        yield parser.reference(inSingle ? "'" : inDouble ? '"' : '');
        textStart = parser.index;
        index = textStart - 1;
      } else if (startsComment(line, index, options) && !(inDouble && shellQuotes)) break;
      else if (char === '\\') index++;
      else if (char === '"') inDouble = !inDouble;
      else if (char === "'") {
        if (inSingle || inDouble) inSingle = false;
        else if (shellQuotes) index = singleQuoteEnd(line, index);
        else inSingle = true;
      }
    }
  }
  yield line.slice(textStart);
}

/**
 * Whether the line needs expansion at all. GNU uses separate rules for this check, in which a backslash
 * cannot escape a backslash: `\\!!` is left unchanged unless the line contains another reference.
 */
function hasReference(line: string, start: number, options: ExpansionOptions): boolean {
  const { expansionChar, quotesInhibitExpansion: shellQuotes } = options;
  let inDouble = options.quotingState === '"';
  for (let index = start; index < line.length; index++) {
    const char = line[index];
    if (!inDouble && startsComment(line, index, options)) return false;
    if (char === expansionChar) {
      if (startsReference(line, index, inDouble, options)) return true;
    } else if (shellQuotes) {
      if (char === '"') inDouble = !inDouble;
      else if (char === "'" && !inDouble) index = singleQuoteEnd(line, index);
      else if (char === '\\' && isOneOf(line.charAt(index + 1), `'${expansionChar}${inDouble ? '"' : ''}`))
        index++;
    }
  }
  return false;
}

function startsReference(line: string, index: number, inDouble: boolean, options: ExpansionOptions): boolean {
  const next = line.charAt(index + 1);
  if (next === '' || next === '(' || options.noExpandChars.includes(next)) return false;
  return !(inDouble && next === '"') && !options.inhibitExpansion?.(line, index);
}

function startsComment(line: string, index: number, options: ExpansionOptions): boolean {
  if (line[index] !== options.commentChar) return false;
  return index === 0 || options.wordDelimiters.includes(line.charAt(index - 1));
}

/** The index of the quote that closes the one at `open`. Inside `$'…'` a backslash escapes. */
function singleQuoteEnd(line: string, open: number): number {
  const hasEscapes = line[open - 1] === '$';
  let index = open + 1;
  while (index < line.length && line[index] !== "'") index += hasEscapes && line[index] === '\\' ? 2 : 1;
  return index;
}
