import type { Panel, PanelItem, PanelShape } from '../editor/contract.js';
import { DIM, INVERSE, picking, PLAIN, spaces, type Cell, type Row } from './frame.js';
import { clipped, widthOf, type Measure } from './glyphs.js';

const GAP = 2;
export const MAX_ROWS = 10;

interface Widths {
  readonly label: number;
  readonly description: number;
}

/** Lays out a panel as a grid of items, one page of rows at a time. */
export class PanelLayout {
  /** Cached per list, so that moving the selection through 10,000 items stays fast. */
  readonly #widths = new WeakMap<readonly PanelItem[], Widths>();
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  shape({ items }: Panel, columns: number, height: number): PanelShape {
    const { label, description } = this.#widthsOf(items);
    const perRow = Math.max(1, Math.floor((columns + GAP) / (label + description + GAP)));
    const fits = items.length <= perRow * Math.min(height, MAX_ROWS);
    return {
      perRow,
      perPage: Math.max(1, fits ? items.length : perRow * Math.max(1, Math.min(height - 1, MAX_ROWS))),
    };
  }

  rows(panel: Panel, columns: number, height: number): Row[] {
    if (height < 1) return [];
    const { items, selected } = panel;
    const { perRow, perPage } = this.shape(panel, columns, height);
    const first = Math.max(0, selected - (selected % perPage));
    const end = Math.min(items.length, first + perPage);
    const widths = this.#widthsOf(items);

    const rows: Cell[][] = [];
    for (let start = first; start < end; start += perRow) {
      const cells: Cell[] = [];
      items.slice(start, start + perRow).forEach((item, place) => {
        cells.push(...spaces(place * (widths.label + widths.description + GAP) - cells.length));
        cells.push(...picking(this.#item(item, start + place === selected, widths, columns), item));
      });
      rows.push(cells);
    }
    const status = perPage < items.length ? `${first + 1}–${end} of ${items.length}` : panel.status;
    if (status && rows.length < height) rows.push(clipped(status, DIM, columns, this.#measure));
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
