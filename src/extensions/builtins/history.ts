import { toError } from '../../common/errors.js';
import type { HistoryEntry } from '../../history/entry.js';
import type { EntryList } from '../../history/list/entry-list.js';
import { expandAtPrompt } from '../../history/shell/prompt-expansion.js';
import { record } from '../../history/shell/recording.js';
import type { BuiltinContext } from '../../runner/builtin.js';
import { UserError } from '../../runner/user-error.js';
import { parseArguments, parseInteger, type Syntax } from './options.js';
import { removeOwnEntry, settled, writeListing } from './shared.js';
import { strftime } from './strftime.js';

const SYNTAX: Syntax = {
  name: 'history',
  usage: 'history [-c] [-d offset] [n] or history -anrw [name] or history -ps arg [arg...]',
  flags: 'acnprsw',
  valued: 'd',
  hasNegativeOperands: false,
};

const TRANSFERS = { a: 'append', n: 'readNew', r: 'read', w: 'write' } as const;

/** bash's `history`. */
export async function runHistory(args: readonly string[], context: BuiltinContext): Promise<void> {
  const { options, operands } = parseArguments(args, SYNTAX);
  const [transfer, another] = Object.entries(TRANSFERS).filter(([letter]) => options.has(letter));
  if (another) throw new UserError('history: cannot use more than one of -anrw');

  const { history, archive } = context;
  if (options.has('c')) {
    history.clear();
    await orFail(archive.commit());
    context.signal.throwIfAborted();
    if (operands.length === 0) return;
  }
  const position = options.get('d');
  if (options.has('s')) await store(operands, context);
  else if (options.has('p')) await printExpansions(operands, context);
  else if (position !== undefined) {
    remove(position, history.list);
    await orFail(archive.commit());
  } else if (transfer) await orFail(archive[transfer[1]](operands[0]).then(() => archive.commit()));
  else if (!options.has('c')) await show(operands, context);
}

async function show([word, extra]: readonly string[], context: BuiltinContext): Promise<void> {
  const { length } = context.history;
  const count = word === undefined ? length : parseInteger(word);
  if (count === undefined) throw new UserError(`history: ${word ?? ''}: numeric argument required`);
  if (extra !== undefined) throw new UserError('history: too many arguments');

  const first = Math.max(length - Math.abs(count), 0);
  if (first === length) return;
  const format = context.settings.historyTimeFormat;
  await writeListing(
    context,
    { first, last: length - 1 },
    (entry, number) =>
      `${String(number).padStart(5)}  ${format ? timeColumn(entry, format) : ''}${entry.line}`,
  );
}

function timeColumn({ time }: HistoryEntry, format: string): string {
  const date = new Date(time ?? NaN);
  // bash's mark for an unknown time, with a space to keep it off the line.
  return Number.isNaN(date.getTime()) ? '?? ' : strftime(format, date);
}

async function store(words: readonly string[], context: BuiltinContext): Promise<void> {
  if (words.length === 0) return;
  removeOwnEntry(context);
  context.archive.own(() => record(context.history, words.join(' '), context.settings, { time: Date.now() }));
  await settled(context);
}

async function printExpansions(words: readonly string[], context: BuiltinContext): Promise<void> {
  if (words.length === 0) return;
  removeOwnEntry(context);
  const { history, settings, write, signal } = context;
  const failures: string[] = [];
  for (const word of words) {
    // `history -p` always expands, whatever the `expansion` setting is.
    const { status, text } = expandAtPrompt(history, word, {
      expansion: 'bash',
      histchars: settings.histchars,
    });
    if (status === 'error') failures.push(`history: ${word}: history expansion failed`);
    else await write(`${text}\n`);
    signal.throwIfAborted();
  }
  await settled(context);
  if (failures.length > 0) throw new UserError(failures.join('\n'));
}

/** `position` is a number, a negative count from the end, or two of these with a dash between. */
function remove(position: string, list: EntryList): void {
  const outOfRange = (word: string): Error =>
    new UserError(`history: ${word}: history position out of range`);
  const offsetOf = (word: string): number => {
    const number = parseInteger(word);
    if (number === undefined) throw outOfRange(position);
    const offset = number < 0 ? list.length + number : list.offsetOfNumber(number);
    if (offset < 0) throw outOfRange(word);
    return offset;
  };

  const dash = position.indexOf('-', 1);
  const first = offsetOf(dash < 0 ? position : position.slice(0, dash));
  const last = dash < 0 ? first : offsetOf(position.slice(dash + 1));
  if (last < first) throw outOfRange(position);
  list.remove(first, last - first + 1);
}

/** Makes a failure of the storage a failure of the command. */
async function orFail(work: Promise<void>): Promise<void> {
  try {
    await work;
  } catch (thrown) {
    throw new UserError(`history: ${toError(thrown).message}`);
  }
}
