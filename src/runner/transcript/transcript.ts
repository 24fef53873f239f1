import { ALTERNATE_SCREEN, ESCAPE_SEQUENCE, STYLE, WITH_NUMBERS } from '../../escapes/output.js';
import type { Measure } from '../../screen/glyphs.js';
import type { TerminalSize } from '../types.js';
import { Grid } from './grid.js';
import { KeptText } from './kept-text.js';

const CONTROLS = ['\x1b', '\r', '\b', '\x07', '\x0e', '\x0f'];
/** Colours, and a return that only ends its line. Most output has no other controls. */
const HARMLESS = new RegExp(`${STYLE.source}|\r+(?=\n)`, 'g');
const CONTROL = new RegExp(`(${ESCAPE_SEQUENCE.source}|[${CONTROLS.join('')}\n])`);

/** By a sequence's last character. A number that is left out is 0, which as a count or a place means 1. */
const ACTIONS: Partial<Record<string, (grid: Grid, first: number, second: number) => void>> = {
  '\r': (grid) => grid.moveToColumn(0),
  '\b': (grid) => grid.moveBy(0, -1),
  A: (grid, rows) => grid.moveBy(-(rows || 1), 0),
  B: (grid, rows) => grid.moveBy(rows || 1, 0),
  C: (grid, columns) => grid.moveBy(0, columns || 1),
  D: (grid, columns) => grid.moveBy(0, -(columns || 1)),
  E: (grid, rows) => grid.moveBy(rows || 1, -Infinity),
  F: (grid, rows) => grid.moveBy(-(rows || 1), -Infinity),
  G: (grid, column) => grid.moveToColumn(column - 1),
  H: moveTo,
  f: moveTo,
  J: (grid, part) => part < 3 && grid.eraseInScreen(part),
  K: (grid, part) => grid.eraseInRow(part),
  P: (grid, count) => grid.spliceCells(count || 1, 0),
  X: (grid, count) => grid.spliceCells(count || 1, count || 1),
  '@': (grid, count) => grid.spliceCells(0, count || 1),
  s: (grid) => grid.saveCursor(),
  u: (grid) => grid.restoreCursor(),
};
const SHORT_FORMS: Partial<Record<string, string>> = { '\x1b7': 's', '\x1b8': 'u', '\x1bM': 'A' };

/** The top of the screen is taken to be the output's first row, unless that has scrolled off. */
function moveTo(grid: Grid, row: number, column: number): void {
  grid.moveBy(-Infinity, -Infinity);
  grid.moveBy((row || 1) - 1, (column || 1) - 1);
}

/** A job's output as the plain text that it leaves on the screen, for its result. */
export class Transcript {
  readonly #size: TerminalSize;
  readonly #measure: Measure;
  readonly #kept = new KeptText();
  /** Set only while output moves the cursor, since plain text is much faster to keep. */
  #grid: Grid | undefined;
  #isOnAlternateScreen = false;

  constructor(size: TerminalSize, measure: Measure) {
    this.#size = size;
    this.#measure = measure;
  }

  /** The text must not end inside an escape sequence. */
  add(text: string): void {
    const hasControls = (): boolean => CONTROLS.some((control) => text.includes(control));
    if (hasControls()) text = text.replace(HARMLESS, '');
    if (!this.#grid && !this.#isOnAlternateScreen && !hasControls()) return this.#kept.add(text);
    text.split(CONTROL).forEach((piece, index) => (index % 2 ? this.#control(piece) : this.#print(piece)));
  }

  /** Adds whole lines without controls, from a row of their own. */
  addLines(text: string): void {
    this.#closeGrid();
    const unfinished = this.#kept.takeLastLine();
    this.#kept.add(unfinished && `${unfinished}\n`);
    this.add(text);
  }

  /** Call it once the output has ended. */
  text(): string {
    this.#closeGrid();
    return this.#kept.toString();
  }

  #print(text: string): void {
    if (this.#isOnAlternateScreen || text === '') return;
    if (this.#grid) this.#grid.print(text);
    else this.#kept.add(text);
  }

  #control(sequence: string): void {
    const screen = ALTERNATE_SCREEN.exec(sequence)?.[1];
    if (screen) this.#isOnAlternateScreen = screen === 'h';
    if (this.#isOnAlternateScreen) return;
    if (sequence === '\n') return this.#newLine();
    const [, first, second, name = SHORT_FORMS[sequence] ?? sequence] = WITH_NUMBERS.exec(sequence) ?? [];
    // At the end of the text there is nothing to erase, and grep does that after each match.
    if (!this.#grid && name === 'K' && !Number(first)) return;
    ACTIONS[name]?.(
      (this.#grid ??= new Grid(this.#kept, this.#size, this.#measure)),
      Number(first ?? 0),
      Number(second ?? 0),
    );
  }

  #newLine(): void {
    if (!this.#grid) return this.#kept.add('\n');
    this.#grid.newRow();
    if (this.#grid.isAtEnd) this.#closeGrid();
  }

  #closeGrid(): void {
    this.#grid?.close();
    this.#grid = undefined;
  }
}
