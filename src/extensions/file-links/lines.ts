/** The lines of a buffer. A line is a row together with those that it wraps into. */
import type { IBuffer } from '@xterm/xterm';

const isWrapped = (buffer: IBuffer, row: number): boolean => buffer.getLine(row)?.isWrapped === true;
const textOf = (buffer: IBuffer, row: number): string => buffer.getLine(row)?.translateToString(true) ?? '';

/** The first and the last row of a row's line, but no further from it than `reach`. */
export function lineAround(buffer: IBuffer, row: number, reach: number): [first: number, last: number] {
  let [first, last] = [row, row];
  while (first > Math.max(0, row - reach) && isWrapped(buffer, first)) first--;
  while (last < Math.min(buffer.length - 1, row + reach) && isWrapped(buffer, last + 1)) last++;
  return [first, last];
}

/** From the row `first` up to, but without, the row `end`. */
export function* linesBetween(buffer: IBuffer, first: number, end: number): Generator<string> {
  let line = '';
  for (let row = first; row < Math.min(end, buffer.length); row++) {
    line += textOf(buffer, row);
    if (isWrapped(buffer, row + 1)) continue;
    yield line;
    line = '';
  }
}

/** The nearest comes first. */
export function* linesAbove(buffer: IBuffer, end: number): Generator<string> {
  let line = '';
  for (let row = end - 1; row >= 0; row--) {
    line = textOf(buffer, row) + line;
    if (isWrapped(buffer, row)) continue;
    yield line;
    line = '';
  }
}
