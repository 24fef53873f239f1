/** Takes a Python traceback apart, as a prompt prints it or as docs abbreviate it. */

const HEADER =
  /^(?: *\+ Exception Group )?Traceback(?: \((?:most recent call|innermost) last\):$|[ (]*\.{3}| \(most[^.]*\.{3})/;
const IPYTHON_HEADER = /^(\w+) +Traceback \(most recent call last\)$/;
/** Output that ends in no line break shares its row with the header. */
const JOINED_HEADER = /(?<=.)(?<!Exception Group |\| )(?=Traceback \(most recent call last\):$)/gm;
const FRAME = /^ *File ".*", line \d/;
/** What stands before each row of an exception group. */
const MARGIN = /^ *\|(?: |$)/;
const GROUP_MEMBERS = /^ *\+-\+-/m;
const SUGGESTION = /\. Did you mean:? '[^'\n]*'\?/;
const IMPORT_HINT = /(?:\. Did| Or did) you forget to import '[^'\n]*'\??/;

export interface Traceback {
  /** The output above it, and the exceptions that led to it, without their frames. */
  readonly before: string;
  /** The last exception's type, message and notes, and the members of a group. */
  readonly exception: string;
}

/** The text's last traceback. That of a syntax error has no header. */
export function tracebackIn(text: string): Traceback | undefined {
  const rows = fromIPython(
    text
      .replace(JOINED_HEADER, '\n')
      .split('\n')
      .map((row) => row.trimEnd()),
  );
  const header = rows.findLastIndex((row) => HEADER.test(row));
  const start = header < 0 ? rows.findIndex((row) => FRAME.test(row)) : header;
  if (start < 0) return undefined;
  const before = withoutFrames(rows.slice(0, start)).join('\n');
  const rest = rows.slice(start + 1);
  const isGroup = rows[start]?.includes('Exception Group');
  const exception = withoutFrames(isGroup ? rest.map((row) => row.replace(MARGIN, '')) : rest, true);
  // Dots may also stand for the exception, or for the start of its name.
  return { before, exception: exception.join('\n') || (rest.findLast(Boolean)?.trim() ?? '') };
}

/** The ways to quote an exception. Which hints Python adds depends on its version, and on who prints it. */
export function wordingsOf(exception: string): string[] {
  const [withoutMembers = ''] = exception.split(GROUP_MEMBERS, 1);
  const withoutSuggestion = exception.replace(SUGGESTION, '');
  return [
    exception,
    withoutMembers,
    withoutSuggestion.replace(' Or did you forget', '. Did you forget'),
    withoutSuggestion.replace(IMPORT_HINT, ''),
  ];
}

/** The name of an exception's class, without its module. */
export function typeOf(exception: string): string {
  const [name = ''] = exception.split(/[:\n]/, 1);
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Frames reach from a header to the first row that starts with a name. */
function withoutFrames(rows: readonly string[], startsInFrames = false): string[] {
  let isInFrames = startsInFrames;
  return rows.filter((row) => {
    const text = row.replace(MARGIN, '');
    isInFrames = HEADER.test(text) || (isInFrames && (FRAME.test(text) || !/^[\p{L}\d_]/u.test(text)));
    return !isInFrames;
  });
}

/** IPython names the exception in its header, below a rule, and does not indent the frames. */
function fromIPython(rows: string[]): string[] {
  const header = rows.findLastIndex((row) => IPYTHON_HEADER.test(row));
  const [name] = rows[header]?.split(' ', 1) ?? [];
  const exception = rows.findIndex((row, index) => index > header && typeOf(row) === name);
  if (exception < 0) return rows;
  const before = rows.slice(0, rows[header - 1]?.startsWith('---') ? header - 1 : header);
  return [...before, 'Traceback (most recent call last):', ...rows.slice(exception)];
}
