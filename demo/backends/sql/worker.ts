import { messages, PGlite, protocol, types } from '@electric-sql/pglite';
import { plainText } from '../plain-text.js';
import { serve } from '../worker/serve.js';
import { isMetaCommand, META_USAGE, queryFor } from './meta-commands.js';
import { endsStatement, KEYWORDS } from './syntax.js';
import { formatTable, type Column } from './table.js';

const SAMPLE_DATA = `
  create table planets (name text primary key, radius_km integer, year_days integer);
  insert into planets values
    ('Mercury', 2440, 88), ('Venus', 6052, 225), ('Earth', 6371, 365), ('Mars', 3390, 687),
    ('Jupiter', 69911, 4333), ('Saturn', 58232, 10759), ('Uranus', 25362, 30687), ('Neptune', 24622, 60190);`;

const NAMES_IN_SCHEMA = `
  select distinct unnest(array[table_name::text, column_name::text]) as name
  from information_schema.columns where table_schema = 'public'`;

const NUMERIC: readonly number[] = [
  types.INT2,
  types.INT4,
  types.INT8,
  types.FLOAT4,
  types.FLOAT8,
  types.NUMERIC,
];

serve(async ({ write }) => {
  const database = await PGlite.create();
  await database.exec(SAMPLE_DATA);

  /** Speaks the wire protocol, which gives each value as PostgreSQL itself prints it. */
  async function run(text: string): Promise<number> {
    const query = isMetaCommand(text) ? queryFor(text) : text;
    if (query === undefined) {
      write(META_USAGE);
      return 1;
    }
    const result = await database.execProtocol(protocol.serialize.query(query), { throwOnError: false });
    let table: { columns: Column[]; rows: (string | null)[][] } | undefined;
    for (const message of result.messages) {
      if (message instanceof messages.RowDescriptionMessage) {
        const columns = message.fields.map(({ name, dataTypeID }) => ({
          name,
          isNumeric: NUMERIC.includes(dataTypeID),
        }));
        table = { columns, rows: [] };
      } else if (message instanceof messages.DataRowMessage) {
        table?.rows.push(message.fields);
      } else if (message instanceof messages.CommandCompleteMessage) {
        write(table ? formatTable(table.columns, table.rows) : `${message.text}\n`);
        table = undefined;
      } else if (message instanceof messages.NoticeMessage) {
        write(`${message.severity ?? 'NOTICE'}: ${plainText(message.message ?? '')}\n`);
      } else if (message instanceof messages.DatabaseError) {
        write(`\x1b[31mERROR: ${plainText(message.message)}\x1b[m\n`);
        if (message.hint) write(`HINT: ${plainText(message.hint)}\n`);
        return 1;
      }
    }
    return 0;
  }

  async function complete(word: string): Promise<string[]> {
    // A transaction that has failed refuses every query.
    const schema = await database.query<{ name: string }>(NAMES_IN_SCHEMA).catch(() => ({ rows: [] }));
    const keywords = KEYWORDS.map((keyword) => `${/^[A-Z]/.test(word) ? keyword.toUpperCase() : keyword} `);
    const names = [...schema.rows.map(({ name }) => name), ...keywords];
    return names.filter((name) => name.toLowerCase().startsWith(word.toLowerCase())).sort();
  }

  return { run, complete, isComplete: endsStatement };
});
