/** The commands that send, show or clear the statement that is being written. */
import type { Context, Outcome } from '../context.js';
import { CommandError, NO_FILES, Unsupported } from '../errors.js';
import { setPrintOption, type PrintOptions } from '../print-options.js';
import { runStatement, type Handling } from '../statement.js';
import type { Table } from '../table.js';
import { tokensOf } from '../tokens.js';
import { isSpecial, modeOf, setVariable, unsetVariable } from '../variables.js';
import type { Call, Command } from './command.js';
import { describeResult } from './gdesc.js';
import { watch } from './watch.js';

/** The statement that is being written, or else the last one. */
function takeStatement({ state, input }: Context): string {
  return (state.lastStatement = input.scanner.takeStatement() || state.lastStatement);
}

const send = (context: Context, handling: Handling): Promise<Outcome> =>
  runStatement(context, takeStatement(context), handling);

/** The options of `\g (name=value …) file`, which hold for that one statement. */
function optionsOf({ state }: Context, call: Call): PrintOptions {
  const print = { ...state.print };
  const words = call.text.trimStart().startsWith('|') ? ['|'] : call.rest();
  if (words[0]?.startsWith('(')) {
    const end = words.findIndex((word) => word.endsWith(')'));
    if (end < 0) throw new CommandError(`\\${call.name}: missing right parenthesis`);
    for (const [index, word] of words.splice(0, end + 1).entries()) {
      const [name, value] = word.slice(index === 0 ? 1 : 0, index === end ? -1 : undefined).split(/=(.*)/s);
      if (name) setPrintOption(print, name, value);
    }
  }
  if (words.length > 0) throw new Unsupported(`\\${call.name} to a file or a pipe`, NO_FILES);
  return print;
}

/** A result that does not fit is the statement's failure, not the command's, so the row goes on. */
async function store({ state, output }: Context, prefix: string, { columns, rows }: Table): Promise<Outcome> {
  try {
    const [row] = rows;
    if (!row) throw new CommandError('no rows returned for \\gset');
    if (rows.length > 1) throw new CommandError('more than one row returned for \\gset');
    for (const [index, value] of row.entries()) {
      const name = prefix + (columns[index]?.name ?? '');
      if (isSpecial(name))
        await output.line(`attempt to \\gset into specially treated variable "${name}" ignored`);
      else if (value === null) unsetVariable(state.variables, name);
      else setVariable(state.variables, name, value);
    }
    return 'done';
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    await output.error(error.message);
    return 'failed';
  }
}

async function runEach(context: Context, { rows }: Table): Promise<Outcome> {
  let outcome: Outcome = 'done';
  for (const sql of rows.flat()) {
    if (context.interrupt.aborted) break;
    if (sql === null || (await runStatement(context, sql)) === 'done') continue;
    outcome = 'failed';
    if (modeOf(context.state.variables, 'ON_ERROR_STOP') === 'on') break;
  }
  return outcome;
}

/** `\copy` differs from `copy` in whose files it reads, so without a file it is the same. */
const copy: Command = (context, call) => {
  const text = call.verbatim();
  if (text === '') throw new CommandError('\\copy: arguments required');
  const tokens = tokensOf(text);
  let depth = 0;
  const direction = tokens.findIndex((token) => {
    depth += Number(token.text === '(') - Number(token.text === ')');
    return depth === 0 && /^(?:from|to)$/i.test(token.text);
  });
  const file = direction < 0 ? undefined : tokens[direction + 1];
  if (!file) throw new CommandError('\\copy: parse error at end of line');
  if (!/^p?std(?:in|out)$/i.test(file.text)) throw new Unsupported('\\copy with a file', NO_FILES);
  return runStatement(
    context,
    `COPY ${text.slice(0, file.start)}${text.slice(file.start).replace(/^p/i, '')}`,
  );
};

const print: Command = async ({ state, input, output }) => {
  const sql = input.scanner.statement || state.lastStatement;
  await (sql ? output.line(sql) : output.status('Query buffer is empty.'));
};

const reset: Command = ({ input, output }) => {
  input.scanner.takeStatement();
  return output.status('Query buffer reset (cleared).');
};

export const SENDING: Record<string, Command> = {
  g: (context, call) => send(context, { print: optionsOf(context, call) }),
  gx: (context, call) => send(context, { print: { ...optionsOf(context, call), expanded: 'on' } }),
  gset(context, call) {
    const prefix = call.next() ?? '';
    return send(context, { consume: (table) => store(context, prefix, table) });
  },
  gexec: (context) => send(context, { consume: (table) => runEach(context, table) }),
  gdesc: (context) => describeResult(context, takeStatement(context)),
  watch: (context, call) => watch(context, call, takeStatement(context)),
  copy,
  p: print,
  print,
  r: reset,
  reset,
};
