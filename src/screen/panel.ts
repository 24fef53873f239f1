import type { PanelItem, Panel } from '../editor/contract.js';
import { cut, DIM, INVERSE, PLAIN, spaces, type Cell, type Row } from './frame.js';
import { cellsOf, widthOf, type Measure } from './glyphs.js';

const GAP = 2;
const MAX_ROWS = 10;

/** Converts text to one row of cells, ending in `…` if it had to be truncated. */
export function clipped(text: string, style: string, columns: number, measure: Measure): Cell[] {
  const cells = cellsOf(text, style, measure, columns);
  if (cells.length <= columns) return cells;
  return columns > 0 ? [...cut(cells, columns - 1), { text: '…', style }] : [];
}

interface Widths {
  readonly label: number;
  readonly description: number;
}

/** Lays out a list below the line: a grid of items, one page of rows at a time. */
export class PanelLayout {
  /** Cached per list, so that moving the selection through 10,000 items stays fast. */
  readonly #widths = new WeakMap<readonly PanelItem[], Widths>();
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  /** How many items fit in a row. */
  perRow(items: readonly PanelItem[], columns: number): number {
    const { label, description } = this.#widthsOf(items);
    return Math.max(1, Math.floor((columns + GAP) / (label + description + GAP)));
  }

  rows({ items, selected }: Panel, columns: number, height: number): Row[] {
    if (height < 1) return [];
    const perRow = this.perRow(items, columns);
    const fits = items.length <= perRow * Math.min(height, MAX_ROWS);
    const perPage = fits ? items.length : perRow * Math.max(1, Math.min(height - 1, MAX_ROWS));
    const first = Math.max(0, selected - (selected % perPage));
    const end = Math.min(items.length, first + perPage);
    const widths = this.#widthsOf(items);

    const rows: Cell[][] = [];
    for (let start = first; start < end; start += perRow) {
      const cells: Cell[] = [];
      items.slice(start, start + perRow).forEach((item, place) => {
        cells.push(...spaces(place * (widths.label + widths.description + GAP) - cells.length));
        cells.push(...this.#item(item, start + place === selected, widths, columns));
      });
      rows.push(cells);
    }
    if (!fits && rows.length < height) {
      rows.push(clipped(`${first + 1}–${end} of ${items.length}`, DIM, columns, this.#measure));
    }
    return rows.map((cells) => ({ cells, wrapped: false }));
  }

  #item({ label, description }: PanelItem, selected: boolean, widths: Widths, columns: number): Cell[] {
    const cells = clipped(label, selected ? INVERSE : PLAIN, columns, this.#measure);
    const indent = widths.label + GAP;
    if (!description || indent >= columns) return cells;
    return [
      ...cells,
      ...spaces(indent - cells.length),
      ...clipped(description, DIM, columns - indent, this.#measure),
    ];
  }

  #widthsOf(items: readonly PanelItem[]): Widths {
    let widths = this.#widths.get(items);
    if (!widths) {
      const widest = (textOf: (item: PanelItem) => string): number =>
        items.reduce((max, item) => Math.max(max, widthOf(textOf(item), this.#measure)), 0);
      const description = widest((item) => item.description ?? '');
      widths = {
        label: widest((item) => item.label),
        description: description && description + GAP,
      };
      this.#widths.set(items, widths);
    }
    return widths;
  }
}
