/**
 * Finds the paths in a line of output. No disk can be asked, so a path is known by its shape and by what stands around it.
 * Each pattern is anchored, or stops where its next attempt would start, so that all take linear time.
 */
import type { Stretch } from '../../session/browser/row-text.js';
import type { FileLocation } from '../../session/events.js';
import { hasKnownName, isFile, isProse } from './names.js';
import { locationOf, locationOfUrl } from './paths.js';

export interface Match extends Stretch {
  readonly location: FileLocation;
}

/** In code units, with the line and the column. */
export const MAX_LENGTH = 1024;

const { raw } = String;

const NUMBER = raw`\d{1,9}`;
/** After grep's `:12:`, the line's own text may start with a number, a date or a time. */
const COLUMN = raw`:${NUMBER}(?!\w|[.,:/]\d|-\d\d-)`;
const COLONS = raw`:${NUMBER}(?!\w|\.\d)(?:${COLUMN}|(?!${COLUMN}))`;
const NUMBERS = raw`(?:${COLONS}|\(${NUMBER}, ?${NUMBER}\))`;
const PLACE = `(?<place>${NUMBERS})`;
const DRIVE = raw`(?:[A-Za-z]:(?=[\\/]))?`;
/** A path that may hold spaces. */
const SPACED = raw`(?<path>${DRIVE}[^\s:"<>|*?][^:"<>|*?]*?)`;
const LETTER = raw`[^\s:"'\x60<>|*?,;=()[\]{}‘’“”、。，：；（）「」←-⯿]`;
/** As in the routes of web frameworks: `(shop)/[id].tsx`. */
const BRACKETS = raw`\([\w.-]{1,40}\)(?=[\\/])|\[{1,2}[\w.-]{1,40}\]{1,2}(?=[\\/]|\.\w)`;

interface Format {
  readonly pattern: RegExp;
  /** Whether a match is a link. Its path has yet to pass for a file. */
  readonly accepts: (path: string, place: string, after: string) => boolean;
}

const format = (source: string, accepts: Format['accepts']): Format => ({
  pattern: new RegExp(source, 'dg'),
  accepts,
});
/** For where a program prints nothing but a path. */
const certain: Format['accepts'] = (path, place) => (place ? isFile(path, place, ':') : hasKnownName(path));
const likely: Format['accepts'] = (path, place, after) => !isProse(path) && isFile(path, place, after);
const unlessProse: Format['accepts'] = (path, place, after) => !isProse(path) && certain(path, place, after);

/** Of those that overlap, the first counts. */
const FORMATS: readonly Format[] = [
  // Python
  format(raw`\bFile "(?<path>[^"<][^"]*)(?<place>", line ${NUMBER})`, () => true),
  // Node
  format(raw`^\s+at [^(]* \(${SPACED}${PLACE}\)(?: \{|,)?$`, certain),
  // Node, rustc and its panics, gcc's includes, and tsc's summary
  format(
    raw`^(?:\s+(?:at(?: async)?|from|\d+ )|\s*(?:-->|:::)|In file included from|thread '[^']*'(?: \(\d+\))? panicked at|Found \d+ errors? in(?: the same file, starting at:)?) ${SPACED}${PLACE}(?:[:,]| \{)?$`,
    unlessProse,
  ),
  // The diagnostics of tsc and gcc
  format(raw`^${SPACED}${PLACE}(?::| -) (?:fatal error|error|warning|note)\b`, unlessProse),
  // grep and pytest
  format(raw`^${SPACED}(?<place>${COLONS}):`, unlessProse),
  // pytest's summary and progress, and gcc's headings
  format(
    raw`^(?:(?:FAILED|ERROR|PASSED|XFAIL|XPASS) )?${SPACED}(?:::\w|: (?:In|At) | [.FEsxX]+ +\[ *\d+%\]$)`,
    unlessProse,
  ),
  // The context that grep shows around a match
  format(raw`^${SPACED}(?<=\.\w{1,9})(?<place>-${NUMBER})-`, (path) => !isProse(path) && hasKnownName(path)),
  // A line that starts with a folder, as Node's errors, Python's warnings and eslint's headings do
  format(raw`^ *(?=${DRIVE}[^\s:\\/]*[\\/])${SPACED}${PLACE}`, likely),
  format(raw`^(?=${DRIVE}[\\/])${SPACED}$`, unlessProse),
  // In quotes, with the place inside them or after them
  ...[`""`, `''`, '``', '‘’', '“”'].map(([open = '', close = '']) =>
    format(
      raw`(?<!\w)${open}(?<path>${DRIVE}[^\s:${open}${close}][^:${open}${close}]*?)(?<place>${NUMBERS}(?=${close})|${close}(?:${NUMBERS}|,? line ${NUMBER})|(?=${close}))`,
      (path, place, after) =>
        likely(path, place.replace(close, ''), after) || (path.includes(' ') && unlessProse(path, '', after)),
    ),
  ),
  // Any word
  format(
    raw`(?<!${LETTER})(?<path>${DRIVE}(?:${LETTER}|${BRACKETS})+(?<![.!]))(?<place>${NUMBERS}|: line ${NUMBER})?`,
    isFile,
  ),
];

/** An address, or one of Node's own modules. */
const URL = /(?<![\w+.-])(?:[a-z][\w+.-]{1,30}:\/\/|node:(?=[a-z]))[^\s"'`<>]*/gi;
const PUNCTUATION = '.,:;!?)]}';

/** In the order of the text. */
export function findPaths(text: string): Match[] {
  const matches: Match[] = [];
  const taken = new Uint8Array(text.length);
  const take = (start: number, end: number, location: FileLocation | undefined): void => {
    taken.fill(1, start, end);
    if (location) matches.push({ start, end, location });
  };

  for (const { 0: found, index } of text.matchAll(URL)) {
    let { length } = found;
    while (PUNCTUATION.includes(found.charAt(length - 1))) length--;
    take(index, index + length, length > MAX_LENGTH ? undefined : locationOfUrl(found.slice(0, length)));
  }
  for (const { pattern, accepts } of FORMATS) {
    for (const { groups: { path = '', place = '' } = {}, indices } of text.matchAll(pattern)) {
      const [start = 0] = indices?.groups?.path ?? [];
      const end = start + path.length + place.length;
      if (end - start > MAX_LENGTH || taken.subarray(start, end).includes(1)) continue;
      if (accepts(path, place, text.charAt(end))) take(start, end, locationOf(path, place));
    }
  }
  return matches.sort((one, other) => one.start - other.start);
}

const PROBLEM = /^(\s+)(\d{1,9}:\d{1,9}) +(?:error|warning) /;

/** eslint names a file once, above its problems. `above` gives the lines before this one, the nearest first. */
export function findProblem(text: string, above: Iterable<string>): Match | undefined {
  const [, indent = '', place] = PROBLEM.exec(text) ?? [];
  if (!place) return undefined;
  for (const line of above) {
    if (line === '') break;
    // A message may have several lines.
    if (/^\s/.test(line) || !isHeading(line)) continue;
    return { start: indent.length, end: indent.length + place.length, location: locationOf(line, place) };
  }
  return undefined;
}

function isHeading(line: string): boolean {
  return line.length <= MAX_LENGTH && /^(?:(?:[a-z]:)?[^\s:\\/]*[\\/].*|[^\s:]+)\.\w+$/i.test(line);
}
