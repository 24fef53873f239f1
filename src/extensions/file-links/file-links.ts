import type { ILink, Terminal } from '@xterm/xterm';
import type { Context } from '../../element/controller.js';
import { positionAt } from '../../session/browser/clicks.js';
import type { FileLocation } from '../../session/events.js';
import { Folders, type Sighting } from './folders.js';
import { LinkFocus } from './focus.js';
import { resolve } from './paths.js';
import { linksIn, nextLink, type Link } from './scan.js';

/** The links of one terminal: where they are, where they lead, and what the pointer does with them. */
export class FileLinks {
  readonly terminal: Terminal;
  readonly #context: Context;
  readonly #folders: Folders;
  readonly #focus: LinkFocus;

  /** All that it listens to ends with the terminal. */
  constructor(context: Context, early: readonly Sighting[]) {
    const { host, session, dom } = (this.#context = context);
    const terminal = (this.terminal = session.display.terminal);
    this.#folders = new Folders(session, early);
    this.#focus = new LinkFocus(this, dom.get('.screen'));
    session.on('command', (command) => this.#folders.noteCommand(command));
    host.addEventListener('ht-cwd', ({ detail }) => this.#folders.noteChange(detail.cwd));
    host.addController({ hostUpdated: () => host.fileLinks || this.#focus.leave() });
    terminal.loadAddon({ activate: () => undefined, dispose: () => this.#focus.leave() });
    terminal.registerLinkProvider({
      provideLinks: (y, give) => give(this.#pointable(y - 1).map((link) => this.#underlined(link))),
    });
    this.#listenToClicks(dom.get('.xterm-screen'));
  }

  /** Ctrl+Shift+Down moves the focus to the last link in view, or else to the nearest. */
  shortcut({ key, ctrlKey, shiftKey, altKey, metaKey }: KeyboardEvent): boolean {
    const { buffer, cols, rows } = this.terminal;
    const isKey = key === 'ArrowDown' && ctrlKey && shiftKey && !altKey && !metaKey;
    if (!isKey || !this.#context.host.fileLinks || buffer.active.type !== 'normal') return false;
    const end = Math.min(buffer.active.viewportY + rows, this.#promptRow) * cols;
    const link = this.next(end, -1) ?? this.next(end - 1, 1);
    if (link) this.#focus.moveTo(link);
    return link !== undefined;
  }

  /** The nearest link that starts after a cell, or before it. */
  next(cell: number, step: 1 | -1): Link | undefined {
    const link = nextLink(this.terminal, cell, step);
    return link && link.start < this.#promptRow * this.terminal.cols ? link : undefined;
  }

  target({ start, location }: Link): FileLocation {
    const folder = this.#folders.at(Math.floor(start / this.terminal.cols));
    return { ...location, path: resolve(folder, location.path) };
  }

  open(link: Link): void {
    this.#context.session.dispatch('ht-open', this.target(link));
  }

  /** The line being edited, and what is shown below it, have no links: a click means something else there. */
  get #promptRow(): number {
    const prompt = this.#context.session.display.echoes.at(-1);
    return prompt && prompt.lines === undefined ? prompt.marker.line : Infinity;
  }

  /** A program that asks for the mouse gets it. */
  #pointable(row: number): Link[] {
    const isOn = this.#context.host.fileLinks && this.terminal.modes.mouseTrackingMode === 'none';
    return isOn && row < this.#promptRow ? linksIn(this.terminal, row) : [];
  }

  #underlined({ start, end, location }: Link): ILink {
    const { cols } = this.terminal;
    const at = (cell: number): ILink['range']['start'] => ({
      x: (cell % cols) + 1,
      y: Math.floor(cell / cols) + 1,
    });
    return { text: location.path, range: { start: at(start), end: at(end - 1) }, activate: () => undefined };
  }

  /** xterm.js activates only a link that the pointer has moved onto, and so misses a second tap in one place. */
  #listenToClicks(screen: HTMLElement): void {
    const { terminal } = this;
    // A browser moves a tap's mouse events onto a field nearby, such as xterm.js's at the cursor.
    let finger: PointerEvent | undefined;
    screen.addEventListener(
      'pointerdown',
      (event) => (finger = event.pointerType === 'touch' ? event : undefined),
    );
    const linkAt = (event: MouseEvent): Link | undefined => {
      const { row, column } = positionAt(terminal, screen, finger ?? event);
      const cell = row * terminal.cols + column;
      return this.#pointable(row).find(({ start, end }) => start <= cell && cell < end);
    };
    let pressed: Link | undefined;
    screen.addEventListener('mousedown', (event) => {
      pressed = event.button === 0 && event.detail <= 1 ? linkAt(event) : undefined;
    });
    screen.addEventListener('mouseup', (event) => {
      const [link, start] = [pressed && linkAt(event), pressed?.start];
      pressed = undefined;
      if (link && link.start === start && !terminal.hasSelection()) this.open(link);
    });
  }
}
