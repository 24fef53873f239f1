import { SerializeAddon } from '@xterm/addon-serialize/lib/addon-serialize.mjs';
import type { IMarker } from '@xterm/xterm';
import { GAP, RESET_STYLE } from '../../escapes/output.js';
import { isPrivate } from '../../history/shell/recording.js';
import { HIDDEN, ScreenSecrets, SHORTEST_PASSWORD } from '../../secrets/on-screen.js';
import type { Command } from '../../session/command.js';
import { nextOutputRow, RowSpans } from '../../session/row-spans.js';
import type { Session } from '../../session/session.js';
import type { SavedCommand, SavedLine } from './saved-screen.js';

/** More would rarely fit in the record, and would hold up the page as it closes. */
const MAX_ROWS = 5000;

/** A line in the terminal's buffer. */
export interface BufferLine {
  readonly text: string;
  readonly rows: readonly number[];
}

/** Reads the scrollback as lines to save, with their marks and without their secrets. */
export class ScreenReader {
  readonly #session: Session;
  readonly #serializer = new SerializeAddon();
  readonly #commands = new WeakMap<IMarker, Command>();
  readonly #secrets: ScreenSecrets;
  /** Rows that the user has meant to keep private, though nothing marks them as secrets. */
  readonly #privateRows = new Set<string>();
  /** Only its last span is read. */
  #parts: RowSpans<object> | undefined;

  constructor(session: Session) {
    this.#session = session;
    this.#secrets = new ScreenSecrets(session);
    session.on('unseen', (text) => this.#keepOut(text));
    session.on('cancel', (text) => {
      this.#noteSecret(text);
      if (this.#isPrivate(text)) this.#keepOut(text);
    });
    session.on('command', (command) => {
      const { marker, typed, line } = command;
      for (const text of [typed, line]) this.#noteSecret(text);
      if (marker) this.#commands.set(marker, command);
      // Until then the marker tells which rows it has.
      if (this.#isPrivate(typed)) marker?.onDispose(() => this.#keepOut(typed));
    });
  }

  /** From now on it reads only what comes after the output so far. */
  skipPast(): void {
    const { display } = this.#session;
    (this.#parts ??= new RowSpans(display.terminal)).set(nextOutputRow(display), {});
  }

  /** Those of the normal screen, up to the prompt that waits for input. That may show a line which is not yet sent. */
  lines(): BufferLine[] {
    const { terminal, echoes } = this.#session.display;
    const { normal, active } = terminal.buffer;
    const live = active === normal ? echoes.find(({ lines }) => lines === undefined) : undefined;
    let end = live?.marker.line ?? normal.length;
    while (
      end > 0 &&
      !normal
        .getLine(end - 1)
        ?.translateToString()
        .trim()
    )
      end--;
    let y = Math.max(this.#parts?.at(end).first ?? 0, end - MAX_ROWS);
    while (y > 0 && normal.getLine(y)?.isWrapped) y--;

    const lines: { text: string; rows: number[] }[] = [];
    for (let row; y < end && (row = normal.getLine(y)); y++) {
      const line = (row.isWrapped && lines.pop()) || { text: '', rows: [] };
      line.text += row.translateToString(true, 0, terminal.cols);
      line.rows.push(y);
      lines.push(line);
    }
    return lines;
  }

  /** Colours are read only as far as the caller goes. */
  *newestFirst(lines: readonly BufferLine[]): Generator<SavedLine> {
    const echoes = new Map(this.#session.display.marks.echoes.map((echo) => [echo.marker.line, echo]));
    const marked = lines.map((line) => {
      const echo = echoes.get(line.rows[0] ?? NaN);
      return { line, echo, command: echo && this.#commands.get(echo.marker) };
    });
    this.#secrets.areInOutput(lines.map(({ text }) => `${text}\n`).join(''));
    const privateRows = [...this.#privateRows];
    const hides = (text: string): boolean =>
      this.#secrets.areIn(text) || privateRows.some((row) => text.includes(row));
    const hidesCommand = ({ typed, line }: Command): boolean =>
      hides(typed) || hides(line) || this.#isPrivate(typed);
    const hiddenEchoes = new Set(
      marked.flatMap(({ echo, command }, index) =>
        command && hidesCommand(command) ? lines.slice(index + command.linesAbove).slice(0, echo?.lines) : [],
      ),
    );
    for (const { line, echo, command } of marked.reverse()) {
      yield {
        text: hiddenEchoes.has(line) || hides(line.text) ? HIDDEN : this.#coloured(line),
        echo: echo && { prompt: hides(echo.prompt) ? '' : echo.prompt, lines: echo.lines },
        command: command && {
          ...factsOf(command),
          ...(hidesCommand(command) && { typed: '[hidden]', line: '[hidden]' }),
        },
      };
    }
  }

  /** One row of such an entry may not look like a secret by itself. */
  #noteSecret(entry: string): void {
    if (this.#secrets.areIn(entry)) this.#secrets.remember(entry);
  }

  /** By `ignorespace`. `historyIgnore` is mostly for dull lines, such as `ls`. */
  #isPrivate(entry: string): boolean {
    return isPrivate(entry, { ...this.#session.settings(), historyIgnore: null });
  }

  #keepOut(entry: string): void {
    for (const row of entry.split('\n'))
      if (row.trim().length >= SHORTEST_PASSWORD) this.#privateRows.add(row.trim());
  }

  /** A row at a time, and with spaces for gaps: the addon's ways to wrap and to skip hold only at the present width. */
  #coloured({ rows }: BufferLine): string {
    this.#serializer.activate(this.#session.display.terminal);
    const options = { excludeModes: true, excludeAltBuffer: true };
    return rows
      .map((y) => this.#serializer.serialize({ ...options, range: { start: y, end: y } }))
      .map((row) => row.replace(GAP, (_gap, skipped?: string) => ' '.repeat(Number(skipped ?? 0))))
      .map((row) => (row.includes('\x1b') ? row + RESET_STYLE : row))
      .join('');
  }
}

function factsOf({ typed, line, cwd, started, duration, exitCode, linesAbove }: Command): SavedCommand {
  return { typed, line, cwd, started, duration, exitCode, linesAbove };
}
