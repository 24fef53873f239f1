/** Makes every line break a `\n`. */
export function withNewlines(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** The UTF-16 units of the code point that starts at an offset: 2 for a surrogate pair, else 1. */
export function unitsAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** Drops the blank rows around a command, as a paste leaves them. They would split a line that `!!` is part of. */
export function trimBlankRows(command: string): string {
  const textStart = command.length - command.trimStart().length;
  const textEnd = command.trimEnd().length;
  const lineBreak = command.slice(textEnd).search(/[\r\n]/);
  return command.slice(
    command.lastIndexOf('\n', textStart) + 1,
    lineBreak < 0 ? undefined : textEnd + lineBreak,
  );
}
