import type { Terminal } from '@xterm/xterm';
import { cellSizeOf, type Colors } from '../../output/xterm-internals.js';

/** How the terminal looks now. Lengths are in CSS pixels. */
export interface Look {
  readonly width: number;
  readonly rowHeight: number;
  readonly font: string;
  readonly foreground: string;
  readonly background: string;
}

/** The usual shape of a cell, by the font's size. xterm.js may have measured none while it is hidden. */
const [CELL_WIDTH, CELL_HEIGHT] = [0.6, 1.2];

/** Measures nothing in the page, so it costs no layout, and also serves a terminal that is hidden. */
export function lookOf(terminal: Terminal, colors: Colors | undefined): Look {
  const { fontSize = 15, fontFamily = 'monospace' } = terminal.options;
  const cell = cellSizeOf(terminal);
  return {
    width: terminal.cols * (cell?.width || fontSize * CELL_WIDTH),
    rowHeight: cell?.height || fontSize * CELL_HEIGHT,
    font: `${fontSize}px ${fontFamily}, monospace`,
    foreground: colors?.foreground.css ?? 'CanvasText',
    background: colors?.background.css ?? 'Canvas',
  };
}
