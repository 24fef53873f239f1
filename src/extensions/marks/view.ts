import type { IDisposable, Terminal } from '@xterm/xterm';
import { html, nothing, render, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { isTyping } from '../../element/input/key-action.js';
import { cssColor, DIM, PALETTE } from '../../element/theme/palette.js';
import { newSheet } from '../../element/theme/styles.js';
import type { Command } from '../../session/command.js';
import type { Session } from '../../session/session.js';
import { HEADER_STYLES, StickyHeader } from './header.js';
import { statusOf } from './status.js';

const STYLES = /* css */ `
  .marks { position: absolute; z-index: 11; inset: 0; pointer-events: none; }
  .command { position: absolute; left: 0; display: flex; justify-content: end; width: var(--width); height: var(--row); }
  .command > * { pointer-events: auto; }
  .command button { min-width: 0; height: 100%; border-radius: 3px; font: inherit; }
  .command .mark { position: absolute; right: 100%; width: 12px; border: 0; font-size: 10px; background: none; }
  :is(.command, .header) .pending { color: ${cssColor('blue', PALETTE.blue)}; }
  :is(.command, .header) .passed { color: ${cssColor('green', PALETTE.green)}; }
  :is(.command, .header) .failed { color: ${cssColor('red', PALETTE.red)}; }
  .details { display: flex; align-items: center; gap: 4px; padding: 0 2px 0 6px; font: 0.85em system-ui, sans-serif; white-space: nowrap; background: var(--backdrop); }
  .details span { color: ${cssColor('dim', DIM)}; }
  .details button { padding: 0 6px; }
  .command:not(:hover, :focus-within) :is(.details button, .details.covers) { display: none; }
  @media (forced-colors: active) { :is(.command, .header) :is(.mark, span) { color: CanvasText; } }
  ${HEADER_STYLES}
`;

const MAX_LABEL = 200;

/** Draws a mark beside each command in view, over the terminal, and takes the keys while one has the focus. */
export class MarksView {
  readonly #commands: ReadonlySet<Command>;
  readonly #session: Session;
  readonly #terminal: Terminal;
  readonly #layer: HTMLElement;
  readonly #rendering: IDisposable;
  readonly #header: StickyHeader;
  #sheet: CSSStyleSheet | undefined;
  /** In the order of the layer's children. */
  #shown: Command[] = [];
  #copied: Command | undefined;

  constructor(commands: ReadonlySet<Command>, session: Session, screen: HTMLElement, newest?: Command) {
    this.#commands = commands;
    this.#session = session;
    const terminal = (this.#terminal = session.display.terminal);
    this.#layer = screen.appendChild(
      Object.assign(screen.ownerDocument.createElement('div'), { className: 'marks' }),
    );
    this.#header = new StickyHeader(session, screen, (command) => this.#bufferRowOf(command));
    if (newest && commands.size === 0) this.#header.note(newest, 0);
    for (const command of commands) this.#header.note(command);
    // `onRender` also covers scrolling. `onScroll` would fire for each row of a long output.
    this.#rendering = terminal.onRender(() => this.update());
    this.update();
  }

  /** Call it when a command has got its marker, and when it has ended. */
  note(command: Command): void {
    this.#header.note(command);
    this.update();
  }

  update(): void {
    const { type, viewportY } = this.#terminal.buffer.active;
    const { rows } = this.#terminal;
    const isInView = (command: Command): boolean => {
      const row = this.#bufferRowOf(command);
      return row >= viewportY && row < viewportY + rows;
    };
    const hadFocus = this.#layer.matches(':focus-within');
    this.#shown = type === 'normal' ? [...this.#commands].filter(isInView) : [];
    this.#adoptStyles();
    // xterm.js's own figures are read, since measuring would cost a layout at each key.
    const { width = '', height = '' } =
      this.#terminal.element?.querySelector<HTMLElement>('.xterm-screen')?.style ?? {};
    this.#layer.style.cssText = `--width: ${width}; --row: calc(${height} / ${rows})`;
    render(
      repeat(
        this.#shown,
        (command) => command,
        (command) => this.#row(command, viewportY),
      ),
      this.#layer,
    );
    this.#header.update();
    if (hadFocus && !this.#layer.matches(':focus-within')) this.#terminal.focus();
  }

  /** Focuses the newest command's mark. False if there is none. */
  focusLast(): boolean {
    const last = this.#terminal.buffer.active.type === 'normal' ? [...this.#commands].at(-1) : undefined;
    if (last) this.#focus(last);
    return last !== undefined;
  }

  dispose(): void {
    this.#rendering.dispose();
    this.#header.dispose();
    this.#root.adoptedStyleSheets = this.#root.adoptedStyleSheets.filter((sheet) => sheet !== this.#sheet);
    this.#layer.remove();
  }

  #row(command: Command, viewportY: number): TemplateResult {
    const { typed } = command;
    const row = this.#bufferRowOf(command);
    const { name, sign, text } = statusOf(command);
    const result = command.duration === undefined ? undefined : command.result;
    const used = this.#terminal.buffer.active.getLine(row)?.translateToString(true).length ?? 0;
    const covers = used + text.length + 1 > this.#terminal.cols;
    const action = (label: string, act: (event: MouseEvent) => void): TemplateResult =>
      html`<button type="button" part="command-action" tabindex="-1" @click=${act}>${label}</button>`;
    const copyLabel = this.#copied === command ? 'Copied' : 'Copy output';
    const copy = result && action(copyLabel, (event) => this.#copy(event, command, result.output));
    const rerun =
      result &&
      this.#mayRerun(command) &&
      action('Run again', (event) => this.#rerun(event, command, result.line));
    return html`<div
      class="command"
      role="group"
      aria-label=${typed.slice(0, MAX_LABEL)}
      .style=${`top: calc(${row - viewportY} * var(--row))`}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, command)}
    >
      <button
        type="button"
        class="mark ${name}"
        part="command-mark ${name}"
        tabindex="-1"
        aria-label=${result ? `${name}, ${text}` : text}
        @click=${() => this.#focus(command)}
      >
        ${sign}
      </button>
      <div class="details ${covers ? 'covers' : ''}" part="command-details">
        ${copy ?? nothing} ${rerun || nothing}
        <span aria-hidden="true">${text}</span>
      </div>
    </div>`;
  }

  #onKey(event: KeyboardEvent, command: Command): void {
    const { key, shiftKey, target } = event;
    const commands = [...this.#commands];
    const index = commands.indexOf(command);
    const buttons = [...(this.#rowOf(command)?.querySelectorAll('button') ?? [])];
    const step = (by: number): void =>
      buttons.at((buttons.findIndex((button) => button === target) + by) % buttons.length)?.focus();
    const moves: Partial<Record<string, () => void>> = {
      ArrowUp: () => this.#focus(commands[index - 1] ?? command),
      ArrowDown: () => this.#focus(commands[index + 1]),
      ArrowLeft: () => step(-1),
      ArrowRight: () => step(1),
      Tab: () => step(shiftKey ? -1 : 1),
      Escape: () => this.#focus(undefined),
    };
    // The page's shortcuts cannot see into the shadow root, and would act on these keys too.
    event.stopPropagation();
    const move = moves[key];
    if (move) event.preventDefault();
    move?.();
    // The character then goes to the terminal.
    if (key !== ' ' && isTyping(event)) this.#focus(undefined);
  }

  /** Without a command, goes back to the terminal. */
  #focus(command: Command | undefined): void {
    const terminal = this.#terminal;
    this.#copied = undefined;
    if (!command) terminal.scrollToBottom();
    else if (!this.#shown.includes(command)) terminal.scrollToLine(this.#bufferRowOf(command));
    this.update();
    ((command && this.#rowOf(command)?.querySelector('button')) ?? terminal).focus();
  }

  /** A button that was pressed with a key keeps the focus. */
  #copy({ detail }: MouseEvent, command: Command, text: string): void {
    this.#session.browser?.clipboard.copy({ text });
    this.#copied = command;
    if (detail > 0) this.#terminal.focus();
    this.update();
  }

  /** The line was expanded when it first ran, and would mean something else if that were done again. */
  #rerun({ detail }: MouseEvent, command: Command, line: string): void {
    // The second click of a double click may even be on another command, which has scrolled there.
    if (detail < 2 && this.#mayRerun(command)) void this.#session.run(line, { expand: false });
    this.#focus(undefined);
  }

  /** Not for another interpreter. Nor while a command runs: the line would be queued, and would start even after Ctrl+C. */
  #mayRerun(command: Command): boolean {
    return command.interpreterId === this.#session.loader?.ready && !this.#session.loop.isRunning;
  }

  /** Where the typed text starts. The lines of the prompt above it take more rows in a narrower terminal. */
  #bufferRowOf({ marker, linesAbove }: Command): number {
    const buffer = this.#terminal.buffer.normal;
    let row = marker?.line ?? NaN;
    for (let lines = 0; lines < linesAbove; lines++) {
      do row++;
      while (buffer.getLine(row)?.isWrapped);
    }
    return row;
  }

  #rowOf(command: Command): Element | undefined {
    return this.#layer.children[this.#shown.indexOf(command)];
  }

  get #root(): ShadowRoot {
    // The layer is in the element's shadow DOM.
    return this.#layer.getRootNode() as ShadowRoot;
  }

  /** A sheet is lost when the element moves to another document. */
  #adoptStyles(): void {
    const root = this.#root;
    if (this.#sheet && root.adoptedStyleSheets.includes(this.#sheet)) return;
    root.adoptedStyleSheets = [
      ...root.adoptedStyleSheets,
      (this.#sheet = newSheet(root.ownerDocument, STYLES)),
    ];
  }
}
