import { withoutEscapes } from '../../escapes/output.js';
import type { Step } from '../../output/display.js';
import { Command } from '../../session/command.js';
import type { Session } from '../../session/session.js';
import { RULE, type SavedCommand, type SavedLine } from './saved-screen.js';

/** Writes saved lines with a rule below them, and gives the session their prompts and commands. */
export function* writeScreen(session: Session, lines: readonly SavedLine[]): Generator<Step> {
  const { terminal, marks, widths } = session.display;
  if (lines.length === 0) return;
  yield widths.whenKnown(lines.map(({ text }) => text).join('')) ?? '';
  let unwritten = '';
  for (const [index, { text, echo, command }] of lines.entries()) {
    if (echo) {
      yield unwritten;
      unwritten = '';
      const marker = terminal.registerMarker(0);
      marks.add({ ...echo, marker });
      const output = outputFrom(lines, index + (command?.linesAbove ?? 0) + (echo.lines ?? 1));
      if (command) session.emit('command', Object.assign(revived(command), { marker, output }));
    }
    unwritten += `${text}\r\n`;
  }
  yield `${unwritten}\x1b[2m${RULE}\x1b[m\r\n`;
}

function revived(saved: SavedCommand): Command {
  // It cannot be run again, since no interpreter has this id.
  const command = Object.assign(new Command(saved.typed, {}), saved);
  // Its mark would say for good that it runs. A blank line gets none, and still tells its folder.
  return saved.duration === undefined ? Object.assign(command, { typed: '' }) : command;
}

/** The text from this line to the next prompt. */
function outputFrom(lines: readonly SavedLine[], start: number): string {
  let output = '';
  for (let index = start, line; (line = lines[index]) && !line.echo; index++) {
    const text = withoutEscapes(line.text);
    if (text === RULE) break;
    output += `${text}\n`;
  }
  return output;
}
