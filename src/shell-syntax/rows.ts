/** Joins and splits the rows of shell code. */
import { scan, type Row } from './scan.js';

/** Joins the rows of a command as bash's `cmdhist` does: with semicolons, wherever these keep its meaning. */
export function joinRows(command: string): string {
  const { rows, isWrong } = scan(command);
  // A misplaced semicolon would make another command of it, and line breaks are always safe.
  if (isWrong) return command;
  const isSpare = ({ text, joint }: Row, index: number): boolean =>
    joint === ' ' && text.trim() === '' && rows[index - 1]?.joint !== '';
  const kept = rows.filter((row, index) => !isSpare(row, index));
  return kept.map((row, index) => withJoint(row, kept[index + 1])).join('');
}

function withJoint({ text, joint }: Row, next: Row | undefined): string {
  if (!next) return text;
  if (joint === '') return text.slice(0, -1);
  if (/^\s*#/.test(next.text)) return `${text}\n`;
  // A line break may stand before the `in` of a loop, but a semicolon may not.
  return text + (joint === '; ' && /^\s*in(?![^\s;])/.test(next.text) ? ' ' : joint);
}

/** Splits rows into the commands that a shell would read from them. What never ends is taken row by row. */
export function splitCommands(text: string): string[] {
  const commands: string[] = [];
  const unfinished: string[] = [];
  for (const row of scan(text).rows) {
    unfinished.push(row.text);
    if (row.isLast) commands.push(unfinished.splice(0).join('\n'));
  }
  return commands.concat(unfinished);
}
