import { OnDemand } from '../common/on-demand.js';
import type { EditorView, Panel, PanelShape } from '../editor/contract.js';
import {
  cut,
  DIM,
  FILLER,
  INVERSE,
  offsetAt,
  PLAIN,
  spaces,
  type Cell,
  type Frame,
  type Row,
} from './frame.js';
import { cellsOf, clipped, glyphAt, place, type Measure } from './glyphs.js';
import type { ListLayout, PanelLayout } from './panels.js';
import { parsePrompt, wrapCells, type ParsedPrompt } from './prompt.js';
import { stylesBetween, type Span } from './styles.js';
import { TextRows, type StyleAt } from './text-rows.js';

export type LineMode = 'wrap' | 'scroll';

/** The input to layout. A frame depends only on the scene and the size, never on earlier frames. */
export interface Scene {
  readonly prompt: ParsedPrompt;
  readonly continuation: ParsedPrompt;
  readonly view: EditorView;
  readonly lineMode: LineMode;
  readonly highlights?: readonly Span[];
  /** A dim row below the text. */
  readonly hint?: string;
  /** The prompt width that the host declared. In scroll mode it can reduce the room for text. */
  readonly promptWidth?: number;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

/** The prompt and text, prepared for either line mode. */
interface Body {
  /** All rows of the prompt except the last. */
  readonly above: readonly Row[];
  /** The prompt's last row, where the text starts. */
  readonly lead: Row;
  readonly right: readonly Cell[];
  readonly text: string;
  readonly cursor: number;
  readonly spans: readonly Span[];
}

type Drawing = Pick<Frame, 'rows' | 'cursor'>;

const CUT_EDGE: Cell = { text: '$', style: PLAIN };
const MIN_SCROLL_COLUMNS = 8;
/** The most rows that a suggestion takes, with the one in which it starts. */
const SUGGESTION_ROWS = 2;

/** Until it has loaded, a panel shows only its status. So code that opens one with items `needs` this. */
export const panelCode = new OnDemand('the menus', () => import('./panels.js'));

/** Turns scenes into frames. */
export class Layout {
  readonly #measure: Measure;
  readonly #rows: TextRows;
  #grid: PanelLayout | undefined;
  #list: ListLayout | undefined;

  constructor(measure: Measure) {
    this.#measure = measure;
    this.#rows = new TextRows(measure);
  }

  panelShape(panel: Panel, { columns, rows }: Size): PanelShape {
    return this.#layoutOf(panel).shape(panel, columns, rows - 1);
  }

  /** The frame of a line that is being edited. It is never taller than the screen. */
  live(scene: Scene, { columns, rows: height }: Size): Frame {
    const body = this.#body(scene, columns);
    const below = this.#below(scene, columns, height - 1);
    const room = height - below.length;
    const { rows, cursor } =
      scene.lineMode === 'scroll' && columns >= MIN_SCROLL_COLUMNS
        ? this.#scrolled(body, columns, room, scene.promptWidth)
        : this.#wrapped(this.#withShortSuggestion(body, scene, columns), scene.continuation, columns, room);
    return { columns, rows: [...rows, ...below], cursor };
  }

  /** The frame of a finished line: the whole text, however tall, with the cursor on a new row. */
  finished(scene: Scene, columns: number): Frame {
    const body = { ...this.#body(scene, columns), cursor: 0 };
    const { rows } = this.#wrapped(body, scene.continuation, columns, Infinity);
    const last = rows.at(-1);
    const used = last?.wrapped && last.cells.length === 0 ? rows.slice(0, -1) : rows;
    return {
      columns,
      rows: [...used, { cells: [], wrapped: false }],
      cursor: { row: used.length, column: 0 },
    };
  }

  #body({ prompt, view, highlights = [] }: Scene, columns: number): Body {
    const lastLine =
      view.prompt === undefined
        ? [...parsePrompt(view.modeString ?? '', this.#measure).lines.flat(), ...(prompt.lines.at(-1) ?? [])]
        : cellsOf(view.prompt, PLAIN, this.#measure);
    const above = prompt.lines.with(-1, lastLine).flatMap((cells) => wrapCells(cells, columns));
    const lead = above.pop() ?? { cells: [], wrapped: false };
    const text = view.text + view.suggestion;
    const spans = [...highlights];
    for (const range of [view.marked, view.selection]) if (range) spans.push({ ...range, style: INVERSE });
    if (view.suggestion) spans.push({ from: view.text.length, to: text.length, style: DIM });
    return { above, lead, right: prompt.right ?? [], text, cursor: view.cursor, spans };
  }

  /** Ends a suggestion that is too tall with a mark, so that it does not scroll the output away. */
  #withShortSuggestion(body: Body, { view, continuation }: Scene, columns: number): Body {
    if (!view.suggestion) return body;
    const indent = this.#breakIntoRows(body, continuation, columns);
    const last = this.#rows.rowOf(view.text.length) + SUGGESTION_ROWS - 1;
    if (this.#rows.start(last + 1) === undefined) return body;
    const cells = this.#rows.followsBreak(last) ? [...indent] : [];
    const end = this.#rows.fill(last, cells, () => PLAIN);
    const lastColumn = offsetAt({ rows: [{ cells, wrapped: false, end }] }, { row: 0, column: columns - 1 });
    return { ...body, text: `${body.text.slice(0, lastColumn)}…` };
  }

  /** Prepares the rows of wrapped text. Returns the cells that start a row after a line break. */
  #breakIntoRows({ text, lead }: Body, continuation: ParsedPrompt, columns: number): Cell[] {
    const indent = cut(continuation.lines.at(-1) ?? [], columns - 2);
    this.#rows.update(text, { columns, firstIndent: lead.cells.length, breakIndent: indent.length });
    return indent;
  }

  #layoutOf({ isList }: Panel): PanelLayout | ListLayout {
    const { ListLayout, PanelLayout } = panelCode.require();
    return isList
      ? (this.#list ??= new ListLayout(this.#measure))
      : (this.#grid ??= new PanelLayout(this.#measure));
  }

  #below({ view, hint }: Scene, columns: number, height: number): Row[] {
    const { panel, notice } = view;
    if (panel && panelCode.module) return this.#layoutOf(panel).rows(panel, columns, height);
    return (panel ? [panel.status] : [hint, notice])
      .flatMap((text) =>
        text ? [{ cells: clipped(text, DIM, columns, this.#measure), wrapped: false }] : [],
      )
      .slice(0, height);
  }

  /** Lays out wrapped text. If it is taller than `height`, only the rows around the cursor are shown. */
  #wrapped(body: Body, continuation: ParsedPrompt, columns: number, height: number): Drawing {
    const { above, lead, right, text, cursor, spans } = body;
    const indent = this.#breakIntoRows(body, continuation, columns);
    const textRows = this.#rows;

    const textRow = (index: number, styleAt: StyleAt): Row => {
      const followsBreak = textRows.followsBreak(index);
      const cells = index === 0 ? [...lead.cells] : followsBreak ? [...indent] : [];
      const start = textRows.start(index);
      if (start === undefined) return { cells, wrapped: true, end: text.length };
      const end = textRows.fill(index, cells, styleAt);
      return { cells, wrapped: index === 0 ? lead.wrapped : !followsBreak, end };
    };

    let cursorRow = textRows.rowOf(cursor);
    let column = columnOf(
      textRow(cursorRow, () => PLAIN),
      cursor,
    );
    // After a full row the cursor wraps only at the end of the text. Before a line break it stays put,
    // because the next row belongs to the next line.
    if (column === columns && cursor === text.length) [cursorRow, column] = [cursorRow + 1, 0];

    const total = above.length + Math.max(cursorRow + 1, textRows.count(cursorRow + height));
    cursorRow += above.length;
    const top = Math.max(0, Math.min(cursorRow - Math.floor(height / 2), total - height));
    const length = Math.min(height, total);
    const startOf = (row: number): number => textRows.start(Math.max(0, row - above.length)) ?? text.length;
    const styleAt = stylesBetween(spans, startOf(top), startOf(top + length));
    const rows = Array.from(
      { length },
      (_, index) => above[top + index] ?? textRow(top + index - above.length, styleAt),
    );
    const first = rows[above.length - top];
    const gap = columns - right.length - (first?.cells.length ?? Infinity);
    if (first && right.length > 0 && gap > 1)
      rows[above.length - top] = { ...first, cells: [...first.cells, ...spaces(gap), ...right] };
    return {
      rows: withFirstRowUnwrapped(rows),
      cursor: { row: cursorRow - top, column: Math.min(column, columns - 1) },
    };
  }

  /** Lays out the text in one row, as getline does. It scrolls sideways in steps of a third of its width. */
  #scrolled(body: Body, columns: number, height: number, promptWidth = 0): Drawing {
    const crowded = columns - body.lead.cells.length < MIN_SCROLL_COLUMNS;
    const above = crowded ? [...body.above, body.lead] : body.above;
    const lead: Row = crowded ? { cells: [], wrapped: false } : body.lead;
    const room = Math.max(MIN_SCROLL_COLUMNS, columns - Math.max(lead.cells.length, promptWidth));

    let row = this.#window(body, 0, room);
    if (
      columnOf(row, body.cursor) >= room - 1 &&
      (row.end !== body.text.length || row.cells.length >= room)
    ) {
      this.#rows.update(body.text, { columns: Math.floor((room - 2) / 3), firstIndent: 0 });
      const start = this.#rows.start(Math.max(0, this.#rows.rowOf(body.cursor) - 2)) ?? 0;
      row = this.#window(body, start, room);
    }
    const rows = [...above, { ...row, cells: [...lead.cells, ...row.cells], wrapped: lead.wrapped }].slice(
      -height,
    );
    const column = lead.cells.length + Math.min(columnOf(row, body.cursor), room - 1);
    return { rows: withFirstRowUnwrapped(rows), cursor: { row: rows.length - 1, column } };
  }

  #window({ text, spans }: Body, start: number, room: number): Row {
    const cells = start > 0 ? [CUT_EDGE] : [];
    let end = start;
    while (end < text.length) {
      const glyph = glyphAt(text, end, this.#measure);
      if (cells.length + glyph.width >= room) {
        cells.push(...spaces(room - 1 - cells.length), { ...CUT_EDGE, offset: end });
        break;
      }
      place(cells, glyph, stylesBetween(spans, end, end + 1)(end), end);
      end = glyph.end;
    }
    return { cells, wrapped: false, end };
  }
}

/** The column of the glyph that contains `offset`, or the column after the row's last cell. */
function columnOf({ cells, end = 0 }: Row, offset: number): number {
  if (offset >= end) return cells.length;
  const glyph = cells.findLast(
    (cell) => cell !== FILLER && cell.offset !== undefined && cell.offset <= offset,
  );
  return cells.findIndex((cell) => cell.offset === (glyph?.offset ?? -1));
}

/** The top visible row must not be marked as wrapped, or it would join the output above it. */
function withFirstRowUnwrapped(rows: Row[]): Row[] {
  return rows[0]?.wrapped ? rows.with(0, { ...rows[0], wrapped: false }) : rows;
}
