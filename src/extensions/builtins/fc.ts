import { checkLength, LineTooLongError } from '../../history/limits.js';
import type { EntryList } from '../../history/list/entry-list.js';
import { editedText } from '../../history/shell/editing.js';
import type { BuiltinContext } from '../../runner/builtin.js';
import { UserError } from '../../runner/user-error.js';
import { parseArguments, parseInteger, type Syntax } from './options.js';
import { ownOffset, removeOwnEntry, settled, writeListing, type OffsetRange } from './shared.js';

const SYNTAX: Syntax = {
  name: 'fc',
  usage: 'fc [-e ename] [-lnr] [first] [last] or fc -s [pat=rep] [command]',
  flags: 'lnrs',
  valued: 'e',
  hasNegativeOperands: true,
};

const LISTED_BY_DEFAULT = 16;
const NOT_FOUND = 'fc: no command found';

/** bash's `fc`. */
export async function runFc(args: readonly string[], context: BuiltinContext): Promise<void> {
  const { options, operands } = parseArguments(args, SYNTAX);
  if (options.has('s') || options.get('e') === '-') return rerun(operands, context);

  const isListing = options.has('l');
  const events = new Events(context, isListing);
  if (events.newest < 0 && isListing) return;
  const { first, last } = events.range(operands);
  const [low, high] = [Math.min(first, last), Math.max(first, last)];
  const range = options.has('r') || first > last ? { first: high, last: low } : { first, last };

  if (isListing) {
    await writeListing(context, range, ({ line }, number) => `${options.has('n') ? '' : number}\t ${line}`);
  } else {
    await edit(
      withinLimit(() => textOf(range, context.history.list)),
      context,
    );
  }
}

/** Runs what the host's editor makes of the text. Without one, the text starts the next prompt. */
async function edit(text: string, context: BuiltinContext): Promise<void> {
  const { settings, signal } = context;
  removeOwnEntry(context);
  if (!settings.editLine) {
    context.edit(text);
    return settled(context);
  }
  const edited = await editedText(settings.editLine, text, signal);
  signal.throwIfAborted();
  if (edited === undefined) throw new UserError('fc: editing was cancelled');
  await (edited === '' ? settled(context) : context.rerun(edited));
}

/** `fc -s`: runs an entry again, after the `old=new` substitutions that come before its name. */
async function rerun(operands: readonly string[], context: BuiltinContext): Promise<void> {
  const { history } = context;
  const nameAt = operands.findIndex((operand) => !operand.includes('='));
  const found = history.list.lineAt(new Events(context, false).find(operands[nameAt] ?? '-1') ?? -1);
  if (found === undefined) throw new UserError(NOT_FOUND);

  const line = withinLimit(() =>
    (nameAt < 0 ? operands : operands.slice(0, nameAt)).reduce(substitute, found),
  );
  removeOwnEntry(context);
  await context.rerun(line);
}

function substitute(line: string, substitution: string): string {
  const equals = substitution.indexOf('=');
  const [old, replacement] = [substitution.slice(0, equals), substitution.slice(equals + 1)];
  if (old === '') return line;
  const parts = line.split(old);
  checkLength(line.length + (parts.length - 1) * (replacement.length - old.length));
  return parts.join(replacement);
}

function textOf({ first, last }: OffsetRange, list: EntryList): string {
  const lines: string[] = [];
  let length = -1;
  for (const { line } of list.entries(Math.min(first, last), Math.max(first, last) + 1)) {
    checkLength((length += line.length + 1));
    lines.push(line);
  }
  return (first > last ? lines.reverse() : lines).join('\n');
}

/** A line that grows too long is the user's mistake, not a failure to report to the host. */
function withinLimit(build: () => string): string {
  try {
    return build();
  } catch (error) {
    throw error instanceof LineTooLongError ? new UserError(`fc: ${error.message}`) : error;
  }
}

/** The entries that `fc` can name: those before its own line. */
class Events {
  /** The offset of the last of them. */
  readonly newest: number;
  readonly #list: EntryList;
  readonly #isListing: boolean;

  constructor(context: BuiltinContext, isListing: boolean) {
    const { list } = context.history;
    const own = ownOffset(context);
    // As in bash, a listing with nothing else to show shows its own line.
    this.newest = own === 0 && isListing ? 0 : (own < 0 ? list.length : own) - 1;
    this.#list = list;
    this.#isListing = isListing;
  }

  /** An end that is out of range moves to the oldest or the newest entry. */
  range([from, to]: readonly string[]): OffsetRange {
    const first = this.find(from ?? (this.#isListing ? `-${LISTED_BY_DEFAULT}` : '-1')) ?? 0;
    if (to !== undefined) return { first, last: this.find(to) ?? this.newest };
    return { first, last: this.#isListing ? Math.max(first, this.newest) : first };
  }

  /** The offset for a number, a count from the end, or the beginning of a line. Undefined if out of range. */
  find(word: string): number | undefined {
    const number = parseInteger(word);
    const offset =
      number === undefined ? this.#list.find(word, 'prefix', 'backward', this.newest) : this.#at(number);
    if (offset === -1 || this.newest < 0) throw new UserError(NOT_FOUND);
    return offset;
  }

  #at(number: number): number | undefined {
    const { length, numbering } = this.#list;
    if (Object.is(number, -0)) {
      // This names the `fc` line itself, which must not run again.
      return this.#isListing ? length - 1 : -1;
    }
    if (number <= 0) return Math.max(this.newest + Math.min(number + 1, 0), 0);
    if (number < numbering.numberAt(0) || number > numbering.numberAt(this.newest)) return undefined;
    // Another tab may have deleted this number. A listing may start at the next entry, but that entry must not be run.
    return this.#isListing ? numbering.offsetFrom(number, length) : this.#list.offsetOfNumber(number);
  }
}
