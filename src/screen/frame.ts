import type { PanelItem } from '../editor/contract.js';

/** The content of one terminal cell. */
export interface Cell {
  readonly text: string;
  /** The escape sequences that turn plain text into this cell's style. */
  readonly style: string;
  /** Where in the edited text a click on this cell puts the cursor. */
  readonly offset?: number;
  /** What a click on this cell picks. */
  readonly item?: PanelItem;
}

export interface Row {
  /** One cell per column, up to the last column in use. */
  readonly cells: readonly Cell[];
  /** True if the row continues the one above, so that copying joins them. */
  readonly wrapped: boolean;
  /** Where in the edited text a click past the last cell puts the cursor. */
  readonly end?: number;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** The rows that the prompt and its line take on the screen. */
export interface Frame {
  readonly columns: number;
  readonly rows: readonly Row[];
  readonly cursor: Position;
}

/** The second column of a wide character. */
export const FILLER: Cell = { text: '', style: '' };

export const PLAIN = '';
export const DIM = '\x1b[2m';
export const INVERSE = '\x1b[7m';

/** The frame before anything is drawn: one empty row, with the cursor at its start. */
export function emptyFrame(columns: number): Frame {
  return { columns, rows: [{ cells: [], wrapped: false }], cursor: { row: 0, column: 0 } };
}

/** Maps a click to an offset in the edited text. Undefined if the row has no editable text. */
export function offsetAt(frame: Pick<Frame, 'rows'>, { row, column }: Position): number | undefined {
  const hit = frame.rows[row];
  if (hit?.end === undefined) return undefined;
  const start = hit.cells[column] === FILLER ? column - 1 : column;
  return hit.cells.slice(start).find((cell) => cell.offset !== undefined)?.offset ?? hit.end;
}

/** What is at a position of a frame. */
export interface Hit {
  /** Where in the edited text it is, or the nearest place in that row. */
  readonly offset: number | undefined;
  /** False beside the text. */
  readonly isOnText: boolean;
  readonly item: PanelItem | undefined;
}

export function hitAt(frame: Frame, position: Position): Hit {
  const { cells = [] } = frame.rows[position.row] ?? {};
  const cell = cells[position.column - Number(cells[position.column] === FILLER)];
  return { offset: offsetAt(frame, position), isOnText: cell?.offset !== undefined, item: cell?.item };
}

/** Makes a click on any of these cells pick the item. */
export function picking(cells: readonly Cell[], item: PanelItem): Cell[] {
  return cells.map((cell) => (cell === FILLER ? cell : { ...cell, item }));
}

/** Truncates cells to `columns`. A wide character that would be split is dropped. */
export function cut(cells: readonly Cell[], columns: number): Cell[] {
  return cells.slice(0, Math.max(0, cells[columns] === FILLER ? columns - 1 : columns));
}

export function spaces(count: number, style = PLAIN): Cell[] {
  return Array<Cell>(Math.max(0, count)).fill({ text: ' ', style });
}
