export const META_USAGE =
  "Of psql's commands there are only \\d or \\dt for the tables, and \\d NAME for one.\n";

/** A command of psql's, which ends with its line and not at a semicolon. */
export function isMetaCommand(text: string): boolean {
  return /^\s*\\/.test(text);
}

/** The SQL that answers such a command, if it is a known one. */
export function queryFor(command: string): string | undefined {
  if (/^\s*\\dt?[\s;]*$/.test(command)) {
    return `select table_name as name, table_type as type from information_schema.tables
      where table_schema = 'public' order by 1`;
  }
  const table = /^\s*\\d\s+(\w+)[\s;]*$/.exec(command)?.[1];
  if (table === undefined) return undefined;
  // The cast makes a wrong name an error, and not an empty table.
  return `select column_name as "column", data_type as type, is_nullable as nullable
    from information_schema.columns
    where table_schema = 'public' and table_name = (select relname from pg_class where oid = '${table}'::regclass)
    order by ordinal_position`;
}
