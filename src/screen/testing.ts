import { newTerminal } from '../addon/testing.js';
import { measureOf } from '../output/xterm-internals.js';
import { parsePrompt } from './prompt.js';

export const measure = measureOf(newTerminal());

export const RED = '\x1b[31m';
export const FAMILY = '👨‍👩‍👧';

export const textOf = (cells) => cells.map((cell) => cell.text).join('');
export const textsOf = (rows) => rows.map((row) => textOf(row.cells));

/** The text of the cells that have exactly this style. */
export const styled = (rows, style) =>
  textOf(rows.flatMap((row) => row.cells).filter((cell) => cell.style === style));

/** A scene for a line. The cursor is at `‸`, or else at the end. */
export function sceneOf(line, { prompt = '$ ', view = {}, ...rest } = {}) {
  const cursor = line.includes('‸') ? line.indexOf('‸') : line.length;
  return {
    prompt: parsePrompt(prompt, measure),
    continuation: parsePrompt('> ', measure),
    view: { text: line.replace('‸', ''), cursor, suggestion: '', ...view },
    lineMode: 'wrap',
    ...rest,
  };
}
