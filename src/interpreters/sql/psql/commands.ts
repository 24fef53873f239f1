/** psql's backslash commands. */
import type { Connection } from '../connection.js';
import { describeRelations, listFunctions, listRelations, listSchemas, RELATION_LISTS } from './describe.js';
import type { Expanded, Table } from './table.js';

export interface CommandContext {
  readonly database: Connection;
  readonly options: { expanded: Expanded; timing: boolean };
}

/** A mistake in a command. Its message is shown. */
export class CommandError extends Error {}

type Command = (context: CommandContext, argument: string | undefined) => string | Promise<Table[]>;

const HELP = String.raw`General
  \?                 show this help
  \g, \gx            end a statement, as ; does; \gx shows its rows expanded
  \x [on|off|auto]   show each row as a record; auto does so for wide rows
  \timing [on|off]   show how long each statement takes

Describing (* and ? are wildcards)
  \d                 list tables, views and sequences
  \d NAME            describe a table or a view
  \dt [PATTERN]      list tables
  \dv, \dm           list views, materialized views
  \di, \ds           list indexes, sequences
  \df, \dn           list functions, schemas
`;

const notFound = (noun: string, pattern: string | undefined): CommandError =>
  new CommandError(`Did not find any ${noun}${pattern === undefined ? '' : ` named "${pattern}"`}.`);

function listing(name: string, [noun, kinds]: readonly [string, string]): Command {
  return async ({ database }, pattern) => {
    if (name === 'd' && pattern !== undefined) {
      const tables = await describeRelations(database, pattern);
      if (tables.length === 0) throw notFound('relation', pattern);
      return tables;
    }
    const table = await listRelations(database, noun, kinds, pattern);
    if (table.rows.length === 0) throw notFound(noun, pattern);
    return [table];
  };
}

/** `on` or `off`. Without an argument, the opposite of what it is. */
function toggled(command: string, argument: string | undefined, isOn: boolean): 'on' | 'off' {
  if (argument === undefined) return isOn ? 'off' : 'on';
  if (/^(?:on|true|yes|1)$/i.test(argument)) return 'on';
  if (/^(?:off|false|no|0)$/i.test(argument)) return 'off';
  const allowed = command === 'expanded' ? '\nAvailable values are: on, off, auto.' : ': Boolean expected';
  throw new CommandError(`unrecognized value "${argument}" for "${command}"${allowed}`);
}

export const COMMANDS: Record<string, Command> = {
  ...Object.fromEntries(Object.entries(RELATION_LISTS).map(([name, list]) => [name, listing(name, list)])),
  df: async ({ database }, pattern) => [await listFunctions(database, pattern)],
  dn: async ({ database }, pattern) => [await listSchemas(database, pattern)],
  '?': () => HELP,
  q: () => 'PostgreSQL runs in this page, so there is nothing to quit to.\n',
  x({ options }, argument) {
    // The prompt starts with `auto`, and whoever types `\x` wants records.
    options.expanded =
      argument === 'auto' ? 'auto' : toggled('expanded', argument, options.expanded === 'on');
    return `Expanded display is ${options.expanded === 'auto' ? 'used automatically' : options.expanded}.\n`;
  },
  timing({ options }, argument) {
    const state = toggled('\\timing', argument, options.timing);
    options.timing = state === 'on';
    return `Timing is ${state}.\n`;
  },
};

/** `\d+` and the like show what they do without the `+`. A semicolon after the name or the argument is dropped. */
function parse(text: string): { name: string; command?: Command; argument?: string; extra: string[] } {
  const words = text.match(/(?:"[^"]*"|\S)+/g) ?? [];
  const [name = ''] = words;
  const [bare = '', argument] = words.map((word) => word.replace(/;+$/, '') || undefined);
  const key = bare.slice(1).replace(/^(d\w*)\+$/, '$1');
  const command = Object.hasOwn(COMMANDS, key) ? COMMANDS[key] : undefined;
  return { name, command, argument, extra: command ? words.slice(2) : [] };
}

/** Answers with a message or with tables. */
export async function runCommand(text: string, context: CommandContext): Promise<string | Table[]> {
  const { name, command, argument } = parse(text);
  if (!command) throw new CommandError(`invalid command ${name}\nTry \\? for help.`);
  return command(context, argument);
}

/** One for each word that the command has no use for. */
export function warningsFor(text: string): string[] {
  const { name, extra } = parse(text);
  return extra.map((word) => `${name}: extra argument "${word}" ignored`);
}
