import type { IBufferRange } from '@xterm/xterm';
import { perform, press, select, type EditorView, type Range } from '../../editor/index.js';
import type { Display } from '../../output/display.js';
import type { TerminalInput } from '../terminal-input.js';

const DELETE = '\x1b[3~';

/** The selected part of the line: the editor's selection, or one that the mouse has made in xterm.js. */
export class LineSelection {
  /** Set by a copy, until the next input or selection. */
  wasCopied = false;
  readonly #input: TerminalInput;
  readonly #display: Display;
  #mouse: IBufferRange | undefined;

  constructor(input: TerminalInput, display: Display, element: HTMLElement, signal: AbortSignal) {
    this.#input = input;
    this.#display = display;
    const { terminal } = input;
    const update = (): void => {
      // xterm.js clears its selection just before it delivers a key, which must still act on it.
      if (!terminal.hasSelection()) queueMicrotask(() => (this.#mouse = terminal.getSelectionPosition()));
      else [this.#mouse, this.wasCopied] = [terminal.getSelectionPosition(), false];
    };
    const subscription = terminal.onSelectionChange(update);
    // xterm.js reports no change if a drag selects the same cells as the last one did.
    const onMouseDown = (): void => element.ownerDocument.addEventListener('mouseup', update, { once: true });
    element.addEventListener('mousedown', onMouseDown, { signal });
    signal.addEventListener('abort', () => subscription.dispose());
  }

  /** Without prompts. Empty if nothing of the line is selected, or if the line is masked. */
  get text(): string {
    const input = this.#input;
    if (!input.terminal.hasSelection()) return input.selectedText;
    const view = input.lineView;
    const range = this.#mouseRange(view);
    return view && range ? view.text.slice(range.from, range.to) : '';
  }

  /** Hands the mouse's selection to the editor, so that the input which follows acts on it. */
  adopt(): void {
    const range = this.#mouse && this.#mouseRange(this.#input.lineView);
    this.#mouse = undefined;
    this.wasCopied = false;
    if (!range) return;
    this.#input.terminal.clearSelection();
    this.#input.act((state, config, env) => select(state, range, config, env));
  }

  /** Moves the selected text to the kill ring. */
  kill(): void {
    const input = this.#input;
    if (input.terminal.options.disableStdin) return;
    this.adopt();
    if (input.lineView) input.act((state, config, env) => perform(state, 'kill-region', config, env));
    // Only keys reach the query of a panel.
    else input.act((state, config, env) => press(state, DELETE, config, env));
  }

  /** Undefined unless it starts in the line's rows. */
  #mouseRange(view: EditorView | undefined): Range | undefined {
    if (!this.#mouse || !view) return undefined;
    const { start, end } = this.#mouse;
    const offsetAt = (row: number, column: number): number | undefined =>
      this.#display.hitAt({ row, column })?.offset;
    const from = offsetAt(start.y, start.x);
    // A drag may end below the last row, where there is nothing else to select.
    const to = Math.min(offsetAt(end.y, end.x) ?? (view.panel ? 0 : Infinity), view.text.length);
    return from !== undefined && from < to ? { from, to } : undefined;
  }
}
