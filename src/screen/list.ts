import type { Panel, PanelItem, PanelShape } from '../editor/contract.js';
import { cut, DIM, INVERSE, picking, PLAIN, spaces, type Cell, type Row } from './frame.js';
import { cellsOf, clipped, glyphAt, place, type Glyph, type Measure } from './glyphs.js';
import { MAX_ROWS } from './panel.js';

const MARKED = '\x1b[1;36m';
/** In inverse text a colour would be the background. */
const MARKED_IN_SELECTED = `${INVERSE}\x1b[1;4m`;
const ERROR = '\x1b[31m';
/** The other items that stay in view beside a tall selected one. */
const MIN_OTHERS = 2;
/** A mark further right than the row has room for is brought into view, with this many characters before it. */
const LEAD_IN = 8;

/** Lays out a panel as a list: a row for each item, and for the selected one as many as it needs. */
export class ListLayout {
  readonly #measure: Measure;

  constructor(measure: Measure) {
    this.#measure = measure;
  }

  shape(_panel: Panel, _columns: number, height: number): PanelShape {
    return { perRow: 1, perPage: Math.max(1, Math.min(height - 1, MAX_ROWS)) };
  }

  rows(panel: Panel, columns: number, height: number): Row[] {
    if (height < 1) return [];
    const { items, selected } = panel;
    const status = (panel.tips ?? []).reduce(
      (text, tip) => (`${text} · ${tip}`.length > columns ? text : `${text} · ${tip}`),
      panel.status ?? '',
    );
    const { perPage } = this.shape(panel, columns, height);
    const first = selected - (selected % perPage);
    const room = Math.max(1, height - 1);
    const page = items.slice(first, first + perPage);
    const tallest = Math.max(1, room - Math.min(page.length - 1, MIN_OTHERS));
    const drawn = page.map((item, index) =>
      this.#item(item, first + index === selected, columns, first + index === selected ? tallest : 1),
    );
    // A tall item pushes out the items after it, and then those before it.
    const end = drawn.slice(0, selected - first + 1).flat().length;
    const top = Math.max(0, end - room);
    const rows = [...drawn.flat().slice(top, top + room), clipped(status, DIM, columns, this.#measure)];
    return rows.slice(0, height).map((cells) => ({ cells, wrapped: false }));
  }

  #item(item: PanelItem, isSelected: boolean, columns: number, height: number): Cell[][] {
    const { note } = item;
    const lead = cut(
      note ? cellsOf(`${note.text} `, note.isError ? ERROR : DIM, this.#measure) : [],
      columns - 2,
    );
    const width = columns - lead.length;
    return this.#label(item, isSelected, width, height).map((cells, index) =>
      picking(
        [
          ...(index === 0 ? lead : spaces(lead.length)),
          ...cells,
          ...spaces(width - cells.length, isSelected ? INVERSE : PLAIN),
        ],
        item,
      ),
    );
  }

  /** The label in at most `height` rows. It ends in `…` if that is not all of it. */
  #label({ label, marks }: PanelItem, isSelected: boolean, width: number, height: number): Cell[][] {
    const [plain, marked] = isSelected ? [INVERSE, MARKED_IN_SELECTED] : [PLAIN, MARKED];
    const ranges = marks?.() ?? [];
    const ellipsis: Cell = { text: '…', style: plain };
    const [{ from: firstMark } = { from: 0 }] = ranges;
    const start = firstMark >= width * height - 1 ? this.#glyphStart(label, firstMark - LEAD_IN) : 0;
    let cells = start > 0 ? [ellipsis] : [];
    const rows = [cells];
    for (let offset = start; offset < label.length;) {
      const isBreak = label[offset] === '\n';
      const glyph = this.#glyph(label, offset);
      const needsRow = (isBreak && height > 1) || cells.length + glyph.width > width;
      if (needsRow && rows.length === height) {
        rows[height - 1] = [...cut(cells, width - 1), ellipsis];
        break;
      }
      if (needsRow) rows.push((cells = []));
      const isMarked = ranges.some(({ from, to }) => from < glyph.end && offset < to);
      if (!(isBreak && needsRow)) place(cells, glyph, isMarked ? marked : plain);
      offset = glyph.end;
    }
    return rows.map((row) => cut(row, width));
  }

  /** In one row, a line break is a sign. A tab is always a space. */
  #glyph(label: string, offset: number): Glyph {
    const text = { '\n': '↵', '\t': ' ' }[label.charAt(offset)];
    return text ? { end: offset + 1, text, width: 1 } : glyphAt(label, offset, this.#measure);
  }

  /** Avoids the middle of a surrogate pair. */
  #glyphStart(label: string, offset: number): number {
    return Math.max(0, (label.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset);
  }
}
