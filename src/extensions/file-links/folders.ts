import type { IMarker } from '@xterm/xterm';
import type { Command } from '../../session/command.js';
import { nextOutputRow, RowSpans } from '../../session/row-spans.js';
import type { Session } from '../../session/session.js';
import { buildFolder, leadingCd, mayEnterFolders, type Folder } from './folder-changes.js';
import { linesBetween } from './lines.js';

const CWD_REPORT = 7;

/** A command, or a change of the folder with the row where it came. */
export type Sighting = Command | { readonly cwd: string | null; readonly marker: IMarker | undefined };

/** Knows in which folder each row was printed. */
export class Folders {
  readonly #session: Session;
  readonly #spans: RowSpans<Folder>;
  readonly #started = new WeakSet<Command>();
  /** Commands in one folder share a span through this. */
  #last: Folder | undefined;
  #isReporting = false;

  /** `early` is what came before this code did. */
  constructor(session: Session, early: readonly Sighting[]) {
    const { terminal } = session.display;
    this.#session = session;
    this.#spans = new RowSpans(terminal);
    terminal.parser.registerOscHandler(CWD_REPORT, () => {
      this.#isReporting = true;
      queueMicrotask(() => (this.#isReporting = false));
      return false;
    });
    this.#catchUp(early);
  }

  /** Null if none is known. */
  at(row: number): string | null {
    const { buffer } = this.#session.display.terminal;
    if (buffer.active.type !== 'normal') return this.#session.status.cwd;
    const { value, first, end } = this.#spans.at(row);
    const reported = value?.isGuess && end < Infinity ? this.#spans.at(end).value : undefined;
    const path = reported?.from ?? (reported ?? value)?.path ?? null;
    return buildFolder(path, linesBetween(buffer.active, first, row), linesBetween(buffer.active, row, end));
  }

  noteCommand(command: Command): void {
    const { display, status } = this.#session;
    if (!command.marker) return;
    if (!command.marker.isDisposed) this.#noteStart(command);
    if (command.duration === undefined) return;
    // An interrupted make never says that it leaves, so the next command needs a span of its own.
    if (mayEnterFolders(command.output)) this.#last = undefined;
    display.send(() => this.#set(nextOutputRow(display), status.cwd));
  }

  /** A report in the output counts from where it stands, and any other change from after the output that waits. */
  noteChange(cwd: string | null): void {
    const { display } = this.#session;
    const note = (): void => this.#set(nextOutputRow(display), cwd);
    if (this.#isReporting) note();
    else display.send(note);
  }

  #catchUp(early: readonly Sighting[]): void {
    let row = 0;
    for (const sighting of early) {
      // One whose row is gone comes right after the one before it.
      const { marker } = sighting;
      if (marker && !marker.isDisposed) row = marker.line;
      if (!('typed' in sighting)) {
        this.#set(row, sighting.cwd);
        marker?.dispose();
      } else if (marker) {
        this.#noteStart(sighting, row);
        if (mayEnterFolders(sighting.output)) this.#last = undefined;
      }
    }
    if (!this.#session.loop.isRunning) this.noteChange(this.#session.status.cwd);
  }

  #noteStart(command: Command, row = command.marker?.line ?? 0): void {
    if (this.#started.has(command)) return;
    this.#started.add(command);
    // A command gets its folder only when it runs, which may be after it has got its row.
    const cwd = command.cwd ?? (command.duration === undefined ? this.#session.status.cwd : null);
    const entered = cwd === null ? undefined : leadingCd(command.line, cwd);
    if (!entered) return this.#set(row, cwd);
    this.#spans.set(row, entered);
    this.#last = undefined;
  }

  #set(row: number, path: string | null): void {
    if (this.#last?.path !== path) this.#last = { path };
    this.#spans.set(row, this.#last);
  }
}
