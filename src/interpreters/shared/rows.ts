/** The rows of an entry: indenting them, and taking code from a pasted session. */

export const indentOf = (row: string): string => /^[ \t]*/.exec(row)?.[0] ?? '';

/** The cursor's row, up to the cursor. */
export function rowBefore(text: string, cursor: number): string {
  const before = text.slice(0, cursor);
  return before.slice(before.lastIndexOf('\n') + 1);
}

/** Removes the indent that all rows share. */
export function dedent(text: string): string {
  const rows = text.split('\n');
  const indents = rows.filter((row) => row.trim() !== '').map(indentOf);
  const shared = indents.reduce((common, indent) => {
    while (!indent.startsWith(common)) common = common.slice(0, -1);
    return common;
  }, indents[0] ?? '');
  return rows.map((row) => (row.startsWith(shared) ? row.slice(shared.length) : row.trimStart())).join('\n');
}

export interface SessionPatterns {
  /** The program's first row of greeting, or the shell's line that started it. */
  readonly banner: RegExp;
  readonly prompt: RegExp;
  readonly continuation: RegExp;
}

/**
 * The entries of a copied session, without its prompts and output. Undefined unless the text starts like one.
 * A continuation prompt counts only right after code, since output may look like one.
 */
export function entriesOfSession(
  text: string,
  { banner, prompt, continuation }: SessionPatterns,
): string[] | undefined {
  const rows = dedent(text).split('\n');
  const first = rows.find((row) => row.trim() !== '') ?? '';
  if (!prompt.test(first) && !banner.test(first)) return undefined;
  const entries: string[] = [];
  let followsCode = false;
  for (const row of rows) {
    const start = prompt.exec(row);
    const more: RegExpExecArray | null = followsCode ? continuation.exec(row) : null;
    if (start) entries.push(row.slice(start[0].length));
    else if (more) entries.push(`${entries.pop() ?? ''}\n${row.slice(more[0].length)}`);
    followsCode = (start ?? more) !== null;
  }
  return entries.length > 0 ? entries : undefined;
}

/** The indent of a row inside brackets: one step deeper than the row that opened them. `code` has no strings or comments. */
export function indentInBrackets(code: string, step: string): string | undefined {
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[[({})\]]/g)) {
    if ('[({'.includes(bracket)) open.push(index);
    else open.pop();
  }
  const innermost = open.at(-1);
  return innermost === undefined ? undefined : indentOf(rowBefore(code, innermost)) + step;
}
