import { CommandError } from '../errors.js';
import type { Command } from './command.js';
import { ask } from './psql-describe.js';

const COMMAND_HELP = String.raw`Help
  \?                     this list
  \h [COMMAND]           the syntax of an SQL command

Ending a statement (without one, these take the last)
  \g [(OPTION=VALUE)]    run it, as ; does; \gx shows its rows as records
  \gset [PREFIX]         run it, and keep its one row in variables
  \gexec                 run it, then run each value that it gives
  \gdesc                 name a query's columns and types; run nothing
  \watch [SEC] [c=N]     run it again and again
  \p, \r                 show it, discard it

Describing (* and ? are wildcards; + adds detail, S adds system objects)
  \d                     list tables, views and sequences
  \d NAME                describe a table, view, index or sequence
  \dt, \dv, \dm          list tables, views, materialized views
  \di, \ds, \dT          list indexes, sequences, types
  \df, \dn, \dx          list functions, schemas, extensions
  \du, \dp, \l           list roles, privileges, databases
  \sf NAME, \sv NAME     show the source of a function, a view
  psql's other \d commands work too.

Looks
  \x [on|off|auto]       show each row as a record; auto does so for wide rows
  \a, \t                 turn alignment, or headings and footers, on or off
  \pset [OPTION [VALUE]] set one of the options, or list them
  \timing [on|off]       show how long each statement takes

Scripts
  \set [NAME [VALUE]]    set a variable, or list them; use it as :NAME
  \unset NAME            remove a variable
  \prompt [TEXT] NAME    ask for a variable's value
  \echo [-n] TEXT        print a text
  \if, \elif, \else, \endif
                         run statements only if a value is true
  \errverbose            show the last error in full
  \c                     start a new session
  \q                     skip the rest of the entry`;

/** Down the first column, then down the next, in as many columns as fit. */
function inColumns(names: readonly string[], screenWidth: number): string {
  const width = Math.max(...names.map(({ length }) => length)) + 1;
  const height = Math.ceil(names.length / Math.max(1, Math.floor((screenWidth - 3) / width)));
  const rowAt = (row: number): string[] => names.filter((_name, index) => index % height === row);
  return Array.from({ length: height }, (_, row) =>
    `  ${rowAt(row)
      .map((name) => name.padEnd(width))
      .join('')}`.trimEnd(),
  ).join('\n');
}

const help: Command = async (context, call) => {
  const { output } = context;
  const topic = call.verbatim();
  for (const text of await ask(context, 'h', topic)) {
    if (typeof text !== 'string') continue;
    if (text.startsWith('No help')) throw new CommandError(text);
    const [heading = '', ...names] = text.split('\n');
    await (topic ? output.write(text) : output.line(`${heading}\n${inColumns(names, output.width)}`));
  }
};

export const HELP: Record<string, Command> = {
  '?': ({ output }) => output.line(COMMAND_HELP),
  h: help,
  help,
};
