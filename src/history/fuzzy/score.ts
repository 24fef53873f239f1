/**
 * Scores one term against one line, as fzf's history scheme does. Each scorer gets the line and a copy in the
 * term's case and accents. It adds the matched offsets to `offsets` if that is given.
 */
import { bonusAt, BOUNDARY_BONUS, isWordAt } from './letters.js';

export type Scorer = (term: string, folded: string, line: string, offsets?: number[]) => number;

/** A match with a long gap scores below 0. */
export const NO_MATCH = -Infinity;

const MATCH = 16;
const GAP_START = 3;
const GAP_EXTENSION = 1;
/** The least bonus of a character that follows another matched one. */
const RUN_BONUS = 4;
/** If the line's length times the term's is more than this, only the first match is scored. */
const MAX_CELLS = 102_400;

/** Scores the leftmost match that begins at `start`. */
function scoreFrom(start: number, term: string, folded: string, line: string, offsets?: number[]): number {
  let score = 0;
  let runBonus = 0;
  let previous = start - 1;
  for (let index = 0; index < term.length; index++) {
    const at = folded.indexOf(term.charAt(index), previous + 1);
    const gap = at - previous - 1;
    const bonus = bonusAt(line, at);
    const startsRun = index === 0 || gap > 0;
    if (startsRun || (bonus >= BOUNDARY_BONUS && bonus > runBonus)) runBonus = bonus;
    score += MATCH + (index === 0 ? 2 * bonus : startsRun ? bonus : Math.max(bonus, runBonus, RUN_BONUS));
    if (gap > 0) score -= GAP_START + (gap - 1) * GAP_EXTENSION;
    offsets?.push(at);
    previous = at;
  }
  return score;
}

/** The term's characters in order, with any gaps. */
export const fuzzy: Scorer = (term, folded, line, offsets) => {
  let end = -1;
  for (let index = 0; index < term.length; index++) {
    end = folded.indexOf(term.charAt(index), end + 1);
    if (end < 0) return NO_MATCH;
  }
  if (term.length === 1) return exact(term, folded, line, offsets);
  if (line.length * term.length <= MAX_CELLS) return align(term, folded, line, offsets);
  let start = end + 1;
  for (let index = term.length - 1; index >= 0; index--)
    start = folded.lastIndexOf(term.charAt(index), start - 1);
  return scoreFrom(start, term, folded, line, offsets);
};

/** One character of the term, matched at an offset of the line. */
interface Cell {
  readonly offset: number;
  /** The score of the term up to this character. */
  readonly score: number;
  /** How many matched characters in a row end here. */
  readonly run: number;
  /** Where the character before it is matched. */
  readonly above: Cell | undefined;
}

/** What is left of a cell's score at a later offset. */
function scoreAt(cell: Cell, offset: number): number {
  const gap = offset - cell.offset;
  return gap === 0 ? cell.score : Math.max(0, cell.score - GAP_START - (gap - 1) * GAP_EXTENSION);
}

/** The match at `offset` that follows the one in `above`. */
function cellAfter(above: Cell, offset: number, line: string): Cell {
  const base = scoreAt(above, offset - 1) + MATCH;
  const bonus = bonusAt(line, offset);
  if (above.offset === offset - 1) {
    const runBonus = bonusAt(line, offset - above.run);
    if (bonus < BOUNDARY_BONUS || bonus <= runBonus)
      return { offset, score: base + Math.max(bonus, runBonus, RUN_BONUS), run: above.run + 1, above };
  }
  return { offset, score: base + bonus, run: 1, above };
}

/** The matches of the term's next character, without those that score less than a gap after an earlier one. */
function nextRow(row: readonly Cell[], char: string, folded: string, line: string): Cell[] {
  const next: Cell[] = [];
  let [above] = row;
  let left: Cell | undefined;
  for (let index = 1, at = above?.offset ?? 0; above && (at = folded.indexOf(char, at + 1)) >= 0;) {
    while ((row[index]?.offset ?? at) < at) above = row[index++] ?? above;
    const cell = cellAfter(above, at, line);
    if (!left || cell.score >= scoreAt(left, at)) next.push((left = cell));
  }
  return next;
}

/** Finds the best alignment, in a sparse table with a row for each character of the term. */
function align(term: string, folded: string, line: string, offsets?: number[]): number {
  let row: Cell[] = [];
  for (let at = -1; (at = folded.indexOf(term.charAt(0), at + 1)) >= 0;) {
    const bonus = bonusAt(line, at);
    // Nothing beats the whole term at the start of a word, and most good matches are that.
    if (bonus === BOUNDARY_BONUS && folded.startsWith(term, at)) return boundedScore(at, term, offsets);
    row.push({ offset: at, score: MATCH + 2 * bonus, run: 1, above: undefined });
  }
  for (let index = 1; index < term.length; index++) row = nextRow(row, term.charAt(index), folded, line);
  const best = row.reduce((first, second) => (second.score > first.score ? second : first));
  for (let cell: Cell | undefined = best; offsets && cell; cell = cell.above) offsets.push(cell.offset);
  return best.score;
}

/** The term as it is: its first occurrence at a boundary, or else the one with the best bonus. */
export const exact: Scorer = (term, folded, line, offsets) => {
  let start = -1;
  let best = -1;
  for (let at = -1; best < BOUNDARY_BONUS && (at = folded.indexOf(term, at + 1)) >= 0;) {
    const bonus = bonusAt(line, at);
    if (bonus <= best) continue;
    start = at;
    best = bonus;
  }
  return start < 0 ? NO_MATCH : scoreFrom(start, term, folded, line, offsets);
};

/** What a term earns whose every character has the boundary's bonus. */
function boundedScore(start: number, { length }: string, offsets?: number[]): number {
  for (let index = 0; index < length; index++) offsets?.push(start + index);
  return (MATCH + BOUNDARY_BONUS) * length + BOUNDARY_BONUS;
}

/** The most that any line can earn for a term. */
export function topScore(term: string, scorer: Scorer): number {
  return boundedScore(0, term) + (scorer === word ? BOUNDARY_BONUS : 0);
}

/** The term with no letter or digit on either side. An underscore there counts a little less. */
export const word: Scorer = (term, folded, line, offsets) => {
  for (let at = -1; (at = folded.indexOf(term, at + 1)) >= 0;) {
    const end = at + term.length;
    if (isWordAt(line, at - 1) || isWordAt(line, end)) continue;
    return (
      boundedScore(at, term, offsets) +
      BOUNDARY_BONUS -
      2 * Number(line[at - 1] === '_') -
      Number(line[end] === '_')
    );
  }
  return NO_MATCH;
};

/** Blanks at the line's ends are passed over, unless the term has one there. */
const startFor = (term: string, line: string): number =>
  /^\s/.test(term) ? 0 : line.length - line.trimStart().length;
const endFor = (term: string, line: string): number => (/\s$/.test(term) ? line : line.trimEnd()).length;

export const prefix: Scorer = (term, folded, line, offsets) => {
  const start = startFor(term, line);
  return folded.startsWith(term, start) ? scoreFrom(start, term, folded, line, offsets) : NO_MATCH;
};

export const suffix: Scorer = (term, folded, line, offsets) => {
  const end = endFor(term, line);
  return folded.endsWith(term, end) ? scoreFrom(end - term.length, term, folded, line, offsets) : NO_MATCH;
};

export const whole: Scorer = (term, folded, line, offsets) => {
  const start = startFor(term, line);
  return folded.slice(start, endFor(term, line)) === term ? boundedScore(start, term, offsets) : NO_MATCH;
};
