/** The answers to `\d` and its kin, from the system catalogs. */
import { literal, type Connection, type Row } from '../connection.js';
import type { Table } from './table.js';

/** By `relkind`. */
const KINDS: Record<string, string> = {
  r: 'table',
  p: 'partitioned table',
  v: 'view',
  m: 'materialized view',
  i: 'index',
  I: 'partitioned index',
  S: 'sequence',
  f: 'foreign table',
  c: 'composite type',
};

/** By command: what it lists, and the kinds of those. */
export const RELATION_LISTS: Record<string, readonly [noun: string, kinds: string]> = {
  d: ['relations', 'rpvmSf'],
  dt: ['tables', 'rp'],
  dv: ['views', 'v'],
  dm: ['materialized views', 'm'],
  di: ['indexes', 'iI'],
  ds: ['sequences', 'S'],
};

const columnsOf = (...names: string[]): Table['columns'] => names.map((name) => ({ name }));

/** A psql pattern as regular expressions, one for each part between dots: `*` and `?` are wild, and quotes keep case. */
function partsOf(pattern: string): string[] {
  const escaped = (text: string): string => text.replace(/[^\p{L}\p{N}_]/gu, '\\$&');
  const parts = pattern.match(/(?:"[^"]*"|[^."])+/g) ?? [''];
  return parts.map((part) => {
    const expression = part.replace(/"((?:[^"]|"")*)"|[^]/gu, (match, quoted?: string) => {
      if (quoted !== undefined) return escaped(quoted.replaceAll('""', '"'));
      return match === '*' ? '.*' : match === '?' ? '.' : escaped(match.toLowerCase());
    });
    return literal(`^(${expression})$`);
  });
}

/** The condition for an object in the schema `n`. Without a pattern, the system's own are left out. */
function matching(pattern: string | undefined, name: string, isVisible: string): string {
  if (pattern === undefined)
    return `n.nspname !~ '^pg_(catalog|toast)' and n.nspname <> 'information_schema' and ${isVisible}`;
  const [object, schema] = partsOf(pattern).reverse();
  return `${name} ~ ${object ?? "''"} and ${schema ? `n.nspname ~ ${schema}` : isVisible}`;
}

function relations(pattern: string | undefined, kinds: string): string {
  return `from pg_class c join pg_namespace n on n.oid = c.relnamespace
    where strpos('${kinds}', c.relkind::text) > 0 and ${matching(pattern, 'c.relname', 'pg_table_is_visible(c.oid)')}
    order by n.nspname, c.relname`;
}

export async function listRelations(
  database: Connection,
  noun: string,
  kinds: string,
  pattern?: string,
): Promise<Table> {
  const rows = await database.query(`select n.nspname, c.relname, c.relkind, pg_get_userbyid(c.relowner),
    (select t.relname from pg_index join pg_class t on t.oid = indrelid where indexrelid = c.oid)
    ${relations(pattern, kinds)}`);
  const columns = columnsOf('Schema', 'Name', 'Type', 'Owner', ...(kinds.includes('i') ? ['Table'] : []));
  const named = rows.map((row) => row.with(2, KINDS[row[2] ?? ''] ?? null).slice(0, columns.length));
  return { title: `List of ${noun}`, columns, rows: named };
}

export async function listFunctions(database: Connection, pattern?: string): Promise<Table> {
  const rows = await database.query(`select n.nspname, p.proname, pg_get_function_result(p.oid),
      pg_get_function_arguments(p.oid),
      case p.prokind when 'a' then 'agg' when 'w' then 'window' when 'p' then 'proc' else 'func' end
    from pg_proc p join pg_namespace n on n.oid = p.pronamespace
    where ${matching(pattern, 'p.proname', 'pg_function_is_visible(p.oid)')} order by 1, 2, 4`);
  const columns = columnsOf('Schema', 'Name', 'Result data type', 'Argument data types', 'Type');
  return { title: 'List of functions', columns, rows };
}

export async function listSchemas(database: Connection, pattern?: string): Promise<Table> {
  const condition = pattern
    ? matching(pattern, 'n.nspname', 'true')
    : "nspname !~ '^pg_' and nspname <> 'information_schema'";
  const rows = await database.query(
    `select nspname, pg_get_userbyid(nspowner) from pg_namespace n where ${condition} order by 1`,
  );
  return { title: 'List of schemas', columns: columnsOf('Name', 'Owner'), rows };
}

/** The columns of each relation that matches, with its indexes and constraints below. */
export async function describeRelations(database: Connection, pattern: string): Promise<Table[]> {
  const found = await database.query(
    `select c.oid, c.relkind, n.nspname || '.' || c.relname ${relations(pattern, Object.keys(KINDS).join(''))}`,
  );
  const tables: Table[] = [];
  for (const [oid, kind, name] of found) {
    const noun = KINDS[kind ?? ''] ?? '';
    tables.push({
      title: `${noun.charAt(0).toUpperCase()}${noun.slice(1)} "${name ?? ''}"`,
      columns: columnsOf('Column', 'Type', 'Collation', 'Nullable', 'Default'),
      rows: await attributesOf(database, Number(oid)),
      footer: await sectionsOf(database, Number(oid)),
    });
  }
  return tables;
}

function attributesOf(database: Connection, oid: number): Promise<Row[]> {
  return database.query(`select attname, format_type(atttypid, atttypmod),
      (select collname from pg_collation where oid = attcollation and oid <> t.typcollation),
      case when attnotnull then 'not null' end,
      case when attidentity = 'a' then 'generated always as identity'
        when attidentity = 'd' then 'generated by default as identity'
        when attgenerated = '' then expression
        else 'generated always as (' || expression || case attgenerated when 's' then ') stored' else ')' end end
    from pg_attribute join pg_type t on t.oid = atttypid
      left join pg_attrdef on adrelid = attrelid and adnum = attnum, pg_get_expr(adbin, adrelid, true) expression
    where attrelid = ${oid} and attnum > 0 and not attisdropped order by attnum`);
}

async function sectionsOf(database: Connection, oid: number): Promise<string[]> {
  const constraint = `'"' || conname || '" ' || pg_get_constraintdef(oid, true) from pg_constraint`;
  const sections = {
    Indexes: `select '"' || relname || '" ' || case when contype = 'x' then pg_get_constraintdef(k.oid, true) else
        case when indisprimary then 'PRIMARY KEY, ' when contype = 'u' then 'UNIQUE CONSTRAINT, '
          when indisunique then 'UNIQUE, ' else '' end
        || substring(pg_get_indexdef(indexrelid, 0, true) from ' USING (.*)') end
      from pg_index join pg_class c on c.oid = indexrelid
        left join pg_constraint k on conindid = indexrelid and conrelid = indrelid and contype in ('p', 'u', 'x')
      where indrelid = ${oid} order by indisprimary desc, relname`,
    'Check constraints': `select ${constraint} where conrelid = ${oid} and contype = 'c' order by conname`,
    'Foreign-key constraints': `select ${constraint} where conrelid = ${oid} and contype = 'f' order by conname`,
    'Referenced by': `select 'TABLE "' || conrelid::regclass || '" CONSTRAINT ' || ${constraint}
      where confrelid = ${oid} order by conname`,
    Triggers: `select substring(pg_get_triggerdef(oid, true) from 'TRIGGER (.*)') from pg_trigger
      where tgrelid = ${oid} and not tgisinternal order by tgname`,
  };
  const lines: string[] = [];
  for (const [heading, query] of Object.entries(sections)) {
    const rows = await database.query(query);
    if (rows.length > 0) lines.push(`${heading}:`, ...rows.map(([text]) => `    ${text ?? ''}`));
  }
  return lines;
}
