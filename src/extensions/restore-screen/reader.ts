import { SerializeAddon } from '@xterm/addon-serialize/lib/addon-serialize.mjs';
import type { IMarker } from '@xterm/xterm';
import { GAP, RESET_STYLE } from '../../escapes/output.js';
import { isPrivate } from '../../history/shell/recording.js';
import { HIDDEN, ScreenSecrets } from '../../secrets/on-screen.js';
import type { Command } from '../../session/command.js';
import type { Session } from '../../session/session.js';
import type { SavedCommand, SavedLine } from './saved-screen.js';

/** More would rarely fit in the record, and would hold up the page as it closes. */
const MAX_ROWS = 5000;
/** Anything shorter would hide much else. */
const SHORTEST_PASSWORD = 4;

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
  /** What was typed unseen, as a password is, and then came to the prompt. */
  readonly #unseen = new Set<string>();

  constructor(session: Session) {
    this.#session = session;
    const noteTyped = (text: string): void => {
      if (session.remote?.isPrivate && text.trim().length >= SHORTEST_PASSWORD) this.#unseen.add(text.trim());
    };
    session.on('line', ({ typed, isTyped }) => isTyped && noteTyped(typed));
    session.on('cancel', noteTyped);
    session.on('command', (command) => command.marker && this.#commands.set(command.marker, command));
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
    let y = Math.max(0, end - MAX_ROWS);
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
    const { display, settings } = this.#session;
    const echoes = new Map(display.marks.echoes.map((echo) => [echo.marker.line, echo]));
    const marked = lines.map((line) => {
      const echo = echoes.get(line.rows[0] ?? NaN);
      return { line, echo, command: echo && this.#commands.get(echo.marker) };
    });
    const hides = this.#secretsIn(
      lines,
      marked.flatMap(({ command }) => command ?? []),
    );
    // A space at the start keeps a line out of the history, if the user has set that up.
    const hidesCommand = ({ typed, line }: Command): boolean =>
      hides(typed) || hides(line) || isPrivate(typed, { ...settings(), historyIgnore: null });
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

  /** Returns a test for the text that must not be saved. */
  #secretsIn(lines: readonly BufferLine[], commands: readonly Command[]): (text: string) => boolean {
    const secrets = new ScreenSecrets(this.#session);
    secrets.areInOutput(lines.map(({ text }) => `${text}\n`).join(''));
    for (const text of commands.flatMap(({ typed, line }) => [typed, line]))
      if (secrets.areIn(text)) secrets.remember(text);
    const unseen = [...this.#unseen];
    return (text) => secrets.areIn(text) || unseen.some((password) => text.includes(password));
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
