import type { HistoryTerminal } from '../element/index.js';
import { scratchOf } from '../interpreters/shared/scratch.js';
import { dock, isDocked, undock } from './dock.js';
import { isFar, keepingInPlace, reveal } from './scrolling.js';
import { stopAll } from './turns.js';
import type { View } from './view.js';

/** The area of the example whose output each terminal shows. */
const areas = new WeakMap<HistoryTerminal, OutputArea>();

/** The place below an example's buttons: a row about the last run, and the terminal unless that is near anyway. */
export class OutputArea {
  /** The terminal that the example has last run in. */
  terminal: HistoryTerminal | undefined;
  readonly #example: Element;
  readonly #view: View;

  constructor(example: Element, view: View) {
    this.#example = example;
    this.#view = view;
  }

  /** Shows the terminal to a reader who has pressed Run. */
  present(terminal: HistoryTerminal, { wantsFocus }: { wantsFocus: boolean }): void {
    // Whatever runs now is about to lose its place on the page, and may never end.
    if (isDocked(terminal) && scratchOf(terminal.backend)) stopAll(terminal);
    const mayMove = [null, 'false'].includes(this.#example.getAttribute('no-move'));
    this.takeOver(terminal, mayMove && isFar(terminal, this.#example));
    if (wantsFocus) terminal.focus({ preventScroll: true });
    void reveal(terminal);
  }

  /** A terminal that has no place of its own, or has left it, follows each example that runs. */
  takeOver(terminal: HistoryTerminal, moves = false): void {
    keepingInPlace(this.#example, () => {
      const previous = areas.get(terminal);
      if (previous) previous.#view.heading.hidden = true;
      areas.set((this.terminal = terminal), this);
      if (moves || isDocked(terminal) || !terminal.isConnected) dock(terminal, this.#example);
      this.#view.showEarlier(new Map());
      this.updateButtons();
    });
  }

  /** Call it again once the interpreter has loaded. */
  updateButtons(): void {
    const { heading, resetPage, close } = this.#view;
    resetPage.hidden = !scratchOf(this.terminal?.backend ?? null);
    close.hidden = !this.hasTerminal;
    heading.hidden = resetPage.hidden && close.hidden;
  }

  get hasTerminal(): boolean {
    return this.terminal?.parentNode === this.#example;
  }

  close(): void {
    const { terminal } = this;
    this.#view.heading.hidden = true;
    if (terminal) keepingInPlace(this.#example, () => undock(terminal));
  }
}
