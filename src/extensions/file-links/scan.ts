import type { Terminal } from '@xterm/xterm';
import { readRows, type RowText, type Stretch } from '../../session/browser/row-text.js';
import type { FileLocation } from '../../session/events.js';
import { lineAround, linesAbove } from './lines.js';
import { locationOfUrl } from './paths.js';
import { findPaths, findProblem, MAX_LENGTH, type Match } from './patterns.js';

/** A stretch of cells, each counted as its row times the columns, plus its column. The path is as it was printed. */
export interface Link extends Stretch {
  readonly location: FileLocation;
}

const overlap = (one: Stretch, other: Stretch): boolean => one.start < other.end && other.start < one.end;

/** Those that have a cell in this row. */
export function linksIn(terminal: Terminal, row: number): Link[] {
  const cells = { start: row * terminal.cols, end: (row + 1) * terminal.cols };
  return scan(terminal, row).links.filter((link) => overlap(link, cells));
}

/** The nearest link that starts after a cell, or before it. */
export function nextLink(terminal: Terminal, cell: number, step: 1 | -1): Link | undefined {
  const { length } = terminal.buffer.active;
  for (
    let row = Math.max(0, Math.min(Math.floor(cell / terminal.cols), length - 1));
    row >= 0 && row < length;
  ) {
    const { links, first, last } = scan(terminal, row);
    const link =
      step > 0 ? links.find(({ start }) => start > cell) : links.findLast(({ start }) => start < cell);
    if (link) return link;
    row = step > 0 ? last + 1 : first - 1;
  }
  return undefined;
}

/** The links in a row's line. Of a very long line, only the rows from `first` to `last` are covered. */
function scan(terminal: Terminal, row: number): { links: Link[]; first: number; last: number } {
  const { cols, buffer } = terminal;
  // So many rows hold more than the longest link, even in wide characters. Twice as many are read, so none is cut.
  const reach = Math.ceil((2 * MAX_LENGTH) / (cols - 1)) + 1;
  const [first, last] = lineAround(buffer.active, row, reach);
  const [top, bottom] = lineAround(buffer.active, row, 2 * reach);
  const line = readRows(terminal, top, bottom);
  const problem = findProblem(line.text, linesAbove(buffer.active, top));
  const matches = [...(problem ? [problem] : []), ...findPaths(line.text.trimEnd())];
  const links = withHyperlinks(matches, line).map(({ start, end, location }) => ({
    start: line.cells[start]?.start ?? NaN,
    end: line.cells[end - 1]?.end ?? NaN,
    location,
  }));
  return {
    links: links.filter((link) => overlap(link, { start: first * cols, end: (last + 1) * cols })),
    first,
    last,
  };
}

/** An address goes before what the text says. The text may still add the line, as in ripgrep's output. */
function withHyperlinks(matches: readonly Match[], { hyperlinks }: RowText): Match[] {
  const marked = hyperlinks.flatMap(({ start, end, address }) => {
    const location = locationOfUrl(address);
    if (!location) return [];
    const named = matches.find((match) => match.start === start)?.location;
    return { start, end, location: location.line ? location : { ...named, ...location } };
  });
  const plain = matches.filter((match) => !hyperlinks.some((hyperlink) => overlap(match, hyperlink)));
  return [...marked, ...plain].sort((one, other) => one.start - other.start);
}
