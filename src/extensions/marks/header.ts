import type { IDisposable } from '@xterm/xterm';
import { html, nothing, render } from 'lit';
import { visible } from '../../screen/glyphs.js';
import type { Command } from '../../session/command.js';
import { nextOutputRow, RowSpans } from '../../session/row-spans.js';
import type { Session } from '../../session/session.js';
import { statusOf } from './status.js';

export const HEADER_STYLES = /* css */ `
  .header { position: absolute; z-index: 11; inset: 0 0 auto; display: flex; align-items: center; gap: 1ch; width: 100%; padding: 0 2px 0 0; border: 0; border-radius: 0; font: inherit; white-space: nowrap; text-align: left; background: color-mix(in srgb, currentColor 6%, var(--backdrop)); box-shadow: inset 0 -1px color-mix(in srgb, currentColor 35%, transparent); }
  .header[hidden] { display: none; }
  .header bdi { flex: 1; white-space: pre; overflow: hidden; text-overflow: ellipsis; }
  .header span { font: 0.85em system-ui, sans-serif; }
  @media (forced-colors: active) { .header { background: Canvas; box-shadow: inset 0 -1px CanvasText; } }
`;

/** A smaller terminal cannot spare a row. */
const MIN_ROWS = 6;
/** More than a row holds. */
const MAX_LENGTH = 2000;

function firstRowOf(line: string): string {
  const [first = '', ...others] = line.trim().slice(0, MAX_LENGTH).split('\n');
  return visible(first.replaceAll('\t', ' ')) + (others.length > 0 ? ' …' : '');
}

/** Shows, over the top row, the command whose output that row is. */
export class StickyHeader {
  readonly #session: Session;
  readonly #rowOf: (command: Command) => number;
  readonly #owners: RowSpans<Command>;
  readonly #started = new WeakSet<Command>();
  readonly #button: HTMLButtonElement;
  readonly #selecting: IDisposable;
  #isDisposed = false;

  /** `rowOf` gives the row where a command's text starts. */
  constructor(session: Session, screen: HTMLElement, rowOf: (command: Command) => number) {
    const { terminal } = session.display;
    this.#session = session;
    this.#rowOf = rowOf;
    this.#owners = new RowSpans(terminal);
    this.#selecting = terminal.onSelectionChange(() => this.update());

    const button = (this.#button = screen.ownerDocument.createElement('button'));
    // With `xterm-hover`, xterm.js looks for no link under it.
    Object.assign(button, {
      type: 'button',
      className: 'header xterm-hover',
      part: 'command-header',
      title: 'Scroll to this command',
      tabIndex: -1,
    });
    button.addEventListener('mousedown', (event) => {
      // It neither takes the focus nor starts a selection.
      event.preventDefault();
      event.stopPropagation();
    });
    button.addEventListener('click', () =>
      terminal.scrollToLine(this.#owners.at(terminal.buffer.active.viewportY).first),
    );
    // In there, the wheel and a swipe over it still scroll the terminal.
    screen.querySelector('.xterm-screen')?.append(button);
  }

  /** Call it when a command has got its marker, and when it has ended. `first` is the row where it starts. */
  note(command: Command, first = command.marker?.line ?? -1): void {
    const { display } = this.#session;
    if (first >= 0 && !this.#started.has(command)) {
      this.#started.add(command);
      this.#owners.set(first, command);
    }
    if (command.duration === undefined || !this.#started.has(command)) return;
    display.send(() => {
      const row = nextOutputRow(display);
      if (!this.#isDisposed && this.#owners.at(row).value === command) this.#owners.set(row, undefined);
    });
  }

  update(): void {
    const command = this.#command;
    if (!command && this.#button.hidden) return;
    this.#button.hidden = !command;
    if (!command) return void render(nothing, this.#button);
    const { name, sign, text } = statusOf(command);
    this.#button.style.height = `${100 / this.#session.display.terminal.rows}%`;
    render(
      html`<bdi dir="ltr">${firstRowOf(command.line)}</bdi> <span>${text}</span>
        <span class=${name} role="img" aria-label=${name}>${sign}</span>`,
      this.#button,
    );
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#selecting.dispose();
    this.#owners.dispose();
    this.#button.remove();
  }

  /** The one to show. Scrolling up by a row always uncovers what is under it. */
  get #command(): Command | undefined {
    const { display } = this.#session;
    const { buffer, rows } = display.terminal;
    const { type, viewportY: top, baseY, cursorY } = buffer.active;
    if (type !== 'normal' || rows < MIN_ROWS) return undefined;
    const { value: command, first, end } = this.#owners.at(top);
    if (!command || first >= top || end <= top + 1) return undefined;

    const isInView = command.marker?.isDisposed === false && this.#rowOf(command) >= top;
    const isInUse = top >= Math.min(baseY + cursorY, nextOutputRow(display));
    // The find bar selects its match.
    const { start, end: stop } = display.terminal.getSelectionPosition() ?? {};
    const isSelected = start && stop && start.y <= top && top <= stop.y;
    return isInView || isInUse || isSelected ? undefined : command;
  }
}
