/** The lines that lie under a display. They hold its text, for all that reads the screen and cannot see a picture. */
import { clipped, widthOf, type Measure } from '../../screen/glyphs.js';

/** Text that needs more rows than its display leaves a gap on the screen. It is cut to leave no more than these. */
export const MAX_GAP = 6;
const TAB_WIDTH = 8;

/**
 * Blank lines, and then the text, which so ends up beside the next prompt in a recording. There is a line for each of
 * the display's rows, so that it keeps them when a wider terminal wraps less. `text` is whole lines.
 */
export function backingOf(text: string, rows: number, columns: number, measure: Measure): string[] {
  const lines = text.split('\n', rows + MAX_GAP + 2).slice(0, -1);
  const kept: string[] = [];
  let wrapped = 0;
  for (const line of lines) {
    const room = MAX_GAP - wrapped - Math.max(0, kept.length + 1 - rows);
    // No more of a long line is measured than could fit, with marks that take no column.
    const start = line.slice(0, 4 * (MAX_GAP + 1) * columns).replaceAll('\t', ' '.repeat(TAB_WIDTH));
    const extra = Math.max(0, Math.ceil(widthOf(start, measure) / columns) - 1);
    if (extra > room || start.length < line.length) {
      const cells = room < 0 ? [] : clipped(start, '', (room + 1) * columns, measure);
      kept.push(cells.map((cell) => cell.text).join('') || '…');
      break;
    }
    kept.push(line);
    wrapped += extra;
  }
  return [...Array<string>(Math.max(0, rows - kept.length)).fill(''), ...kept];
}
