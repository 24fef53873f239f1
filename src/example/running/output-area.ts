import { isFlagOn } from '../../common/values.js';
import type { HistoryTerminal } from '../../element/index.js';
import { scratchOf } from '../../interpreters/shared/scratch.js';
import { dock, isDocked, LIVE_HOME, undock } from '../dock.js';
import type { Example } from '../example.js';
import type { Command } from '../reading/transcript.js';
import { create, type View } from '../view.js';
import type { Step } from './catch-up.js';
import type { Outcome } from './quietly.js';
import { isFar, keepingInPlace, reveal, revealEnd } from './scrolling.js';
import { turnsIn } from './turns.js';

export interface Reader {
  readonly wantsFocus: boolean;
  /** What had the focus when they pressed Run. A first load takes long enough for them to go elsewhere. */
  readonly focused: Element | null;
}

const REMARKS: Record<Outcome, string> = { ran: '', failed: ' (failed)', stopped: ' (stopped)' };

const areas = new WeakMap<Example, OutputArea>();
/** The area of the example whose output each terminal shows. */
const owners = new WeakMap<HistoryTerminal, OutputArea>();

/** The place below an example's buttons: a row about the last run, and the terminal unless that is near anyway. */
export class OutputArea {
  /** The terminal that the example has last run in. */
  terminal: HistoryTerminal | undefined;
  readonly #example: Element;
  readonly #view: View;
  /** Where the example was in the window once its terminal could be seen. */
  #revealedAt = NaN;

  static of(example: Example): OutputArea {
    const area = areas.get(example) ?? new OutputArea(example);
    areas.set(example, area);
    return area;
  }

  private constructor({ element, view }: Example) {
    this.#example = element;
    this.#view = view;
  }

  /** Shows the terminal to a reader who has pressed Run. */
  present(terminal: HistoryTerminal, { wantsFocus, focused }: Reader): void {
    const hasMovedOn = document.activeElement !== focused;
    // An example that runs now is about to lose its place on the page, and may never end.
    if (isDocked(terminal)) for (const { hurrier } of turnsIn(terminal)) hurrier.abort();
    const mayMove = !isFlagOn(this.#example.getAttribute('no-move'));
    this.takeOver(terminal, mayMove && isFar(terminal, this.#example));
    if (hasMovedOn) return;
    if (wantsFocus) terminal.focus({ preventScroll: true });
    void reveal(terminal).then(() => (this.#revealedAt = this.#top));
  }

  /** Call it when the example has ended. A reader who has scrolled meanwhile is left where they are. */
  finish(): void {
    const { terminal } = this;
    const hasStayed = Math.abs(this.#top - this.#revealedAt) < 1;
    if (hasStayed && terminal?.parentNode === this.#example) void revealEnd(terminal);
    this.#revealedAt = NaN;
  }

  /** A terminal that has no place of its own, or has left it, follows each example that runs and can be seen. */
  takeOver(terminal: HistoryTerminal, moves = false): void {
    this.terminal = terminal;
    if (this.#example.getClientRects().length === 0) return;
    keepingInPlace(this.#example, () => {
      const previous = owners.get(terminal);
      if (previous) previous.#view.heading.hidden = true;
      owners.set(terminal, this);
      if (moves || isDocked(terminal) || terminal.closest(`[${LIVE_HOME}]`)) dock(terminal, this.#example);
      this.showEarlier(new Map());
      this.updateButtons();
    });
  }

  /** Call it again once the interpreter has loaded. */
  updateButtons(): void {
    const { heading, resetPage, close } = this.#view;
    resetPage.hidden = !scratchOf(this.terminal?.backend ?? null);
    close.hidden = this.terminal?.parentNode !== this.#example;
    heading.hidden = resetPage.hidden && close.hidden;
  }

  /** Lists the earlier examples that have run for this one, each by its first row. */
  showEarlier(outcomes: ReadonlyMap<Step, Outcome>): void {
    const items = Array.from(outcomes, ([{ commands }, outcome]) =>
      create('li', '', create('code', '', titleOf(commands)), REMARKS[outcome]),
    );
    const stopped = [...outcomes.values()].filter((outcome) => outcome === 'stopped').length;
    const count = `${items.length} earlier example${items.length === 1 ? '' : 's'}`;
    const summary = `Ran ${count} first${stopped > 0 ? `, and stopped ${stopped}` : ''}`;
    this.#view.earlier.replaceChildren(create('summary', '', summary), create('ol', '', ...items));
    this.#view.earlier.hidden = items.length === 0;
  }

  get #top(): number {
    return this.#example.getBoundingClientRect().top;
  }

  close(): void {
    const { terminal } = this;
    this.#view.heading.hidden = true;
    if (terminal) keepingInPlace(this.#example, () => undock(terminal));
  }
}

/** The first row that is no comment. */
function titleOf(commands: readonly Command[]): string {
  const rows = commands.flatMap(({ line }) => line.split('\n'));
  return rows.find((row) => !/^\s*(?:#|--|\/\/|$)/.test(row)) ?? rows[0] ?? '';
}
