import type { Candidate, Menu } from '../editor/contract.js';
import { cut, DIM, INVERSE, PLAIN, spaces, type Cell, type Row } from './frame.js';
import { cellsOf, widthOf, type Measure } from './glyphs.js';

const GAP = 2;
const MAX_ROWS = 10;

/** Text in one row, with `…` where it had to be cut. */
export function clipped(text: string, style: string, columns: number, measure: Measure): Cell[] {
  const cells = cellsOf(text, style, measure, columns);
  if (cells.length <= columns) return cells;
  return columns > 0 ? [...cut(cells, columns - 1), { text: '…', style }] : [];
}

interface Widths {
  readonly label: number;
  readonly description: number;
}

/** Lays candidates out in a grid, one page of rows at a time. */
export class MenuLayout {
  /** Measured once for each list, so that walking 10,000 candidates stays quick. */
  readonly #widths = new WeakMap<readonly Candidate[], Widths>();
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  /** How many candidates fit in a row. */
  perRow(candidates: readonly Candidate[], columns: number): number {
    const { label, description } = this.#widthsOf(candidates);
    return Math.max(1, Math.floor((columns + GAP) / (label + description + GAP)));
  }

  rows({ candidates, selected }: Menu, columns: number, height: number): Row[] {
    if (height < 1) return [];
    const perRow = this.perRow(candidates, columns);
    const fits = candidates.length <= perRow * Math.min(height, MAX_ROWS);
    const perPage = fits ? candidates.length : perRow * Math.max(1, Math.min(height - 1, MAX_ROWS));
    const first = Math.max(0, selected - (selected % perPage));
    const end = Math.min(candidates.length, first + perPage);
    const widths = this.#widthsOf(candidates);

    const rows: Cell[][] = [];
    for (let start = first; start < end; start += perRow) {
      const cells: Cell[] = [];
      candidates.slice(start, start + perRow).forEach((candidate, place) => {
        cells.push(...spaces(place * (widths.label + widths.description + GAP) - cells.length));
        cells.push(...this.#item(candidate, start + place === selected, widths, columns));
      });
      rows.push(cells);
    }
    if (!fits && rows.length < height) {
      rows.push(clipped(`${first + 1}–${end} of ${candidates.length}`, DIM, columns, this.#measure));
    }
    return rows.map((cells) => ({ cells, wrapped: false }));
  }

  #item({ text, label, description }: Candidate, selected: boolean, widths: Widths, columns: number): Cell[] {
    const cells = clipped(label ?? text, selected ? INVERSE : PLAIN, columns, this.#measure);
    const indent = widths.label + GAP;
    if (!description || indent >= columns) return cells;
    return [
      ...cells,
      ...spaces(indent - cells.length),
      ...clipped(description, DIM, columns - indent, this.#measure),
    ];
  }

  #widthsOf(candidates: readonly Candidate[]): Widths {
    let widths = this.#widths.get(candidates);
    if (!widths) {
      const widest = (textOf: (candidate: Candidate) => string): number =>
        candidates.reduce((max, candidate) => Math.max(max, widthOf(textOf(candidate), this.#measure)), 0);
      const description = widest((candidate) => candidate.description ?? '');
      widths = {
        label: widest((candidate) => candidate.label ?? candidate.text),
        description: description && description + GAP,
      };
      this.#widths.set(candidates, widths);
    }
    return widths;
  }
}
