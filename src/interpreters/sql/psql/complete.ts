/** Completes what can stand at the cursor: a command, a variable, a table, a column or a keyword. */
import type { Completions } from '../../../addon/index.js';
import type { Row } from '../connection.js';
import { COMMAND_NAMES } from './commands/index.js';
import { CONSTANTS, KEYWORDS } from './keywords.js';
import { tokensOf, type Token } from './tokens.js';

/** One row for each column: its schema, table and name, quoted where they need it, and whether the table is on the path. */
export const CATALOG = `select quote_ident(nspname), quote_ident(relname), quote_ident(attname), pg_table_is_visible(c.oid)
  from pg_class c join pg_namespace n on n.oid = relnamespace
    left join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped
  where relkind in ('r', 'p', 'v', 'm', 'f') and nspname not in ('pg_catalog', 'information_schema')`;

const BEFORE_TABLE = [
  'from',
  'join',
  'into',
  'update',
  'table',
  'truncate',
  'references',
  'copy',
  'analyze',
  'vacuum',
];
const NAME_AT_END = /(?:"[^"]*|(?<![\p{L}\p{N}_$])[\p{L}\p{N}_$]*)$/u;

/** Names without quotes are the same in any case. */
const nameOf = (token: Token | undefined): string =>
  token?.kind === 'quoted' ? token.text : (token?.text.toLowerCase() ?? '');

/**
 * False in a statement's first word and in `set`, where no table or column can stand. Reading the catalog there
 * would make `set transaction` fail, which must come before the first query of its transaction.
 */
export function needsCatalog(before: string): boolean {
  const tokens = tokensOf(before).filter(({ kind }) => kind !== 'comment');
  const first = tokens[tokens.findLastIndex(({ text }) => text === ';') + 1];
  if (first?.kind !== 'word') return first !== undefined;
  return first.end < before.length && nameOf(first) !== 'set';
}

export function complete(
  text: string,
  cursor: number,
  catalog: readonly Row[],
  variables: readonly string[],
): Completions | undefined {
  const last = tokensOf(text.slice(0, cursor)).at(-1);
  const current = last?.end === cursor ? last : undefined;
  if (current?.kind === 'comment' || current?.kind === 'string') return undefined;
  const word = wordOf(current);
  const from = cursor - word.length;

  const names =
    current?.kind === 'variable'
      ? variables
      : current?.kind === 'command'
        ? inCommand(text.slice(current.start, from), catalog, variables)
        : inStatement(text, from, word, catalog);
  const starts = (name: string): boolean =>
    name.replace(/^"/, '').toLowerCase().startsWith(word.replace(/^"/, '').toLowerCase());
  return { from, items: [...new Set(names.filter(starts))].sort() };
}

/** The name that a token ends in. */
function wordOf(token: Token | undefined): string {
  if (token?.kind === 'word' || token?.kind === 'quoted') return token.text;
  return token?.kind === 'command' || token?.kind === 'variable'
    ? (NAME_AT_END.exec(token.text)?.[0] ?? '')
    : '';
}

function inCommand(before: string, catalog: readonly Row[], variables: readonly string[]): readonly string[] {
  if (before === '\\') return COMMAND_NAMES;
  if (/^\\(?:un)?set\s+$|:$/.test(before)) return variables;
  if (!/^\\(?:d|sv|z)\S*\s/.test(before)) return [];
  return tablesIn(catalog, /(\S+)\.$/.exec(before)?.[1]);
}

function inStatement(text: string, from: number, word: string, catalog: readonly Row[]): string[] {
  const all = tokensOf(text).filter(({ kind }) => kind !== 'comment');
  const start = all.findLastIndex((token) => token.text === ';' && token.end <= from) + 1;
  const end = all.findIndex((token) => token.text === ';' && token.start >= from);
  const names = all.slice(start, end < 0 ? undefined : end).map(nameOf);
  const before = all
    .slice(start)
    .filter((token) => token.end <= from)
    .map(nameOf);
  const qualifier = before.at(-1) === '.' ? before.splice(-2)[0] : undefined;

  const clause = before.findLast((name) => KEYWORDS.includes(name) && name !== 'as');
  const wantsTable =
    BEFORE_TABLE.includes(before.at(-1) ?? '') || (before.at(-1) === ',' && clause === 'from');
  if (wantsTable) return tablesIn(catalog, qualifier);

  const isAliased = (table: string): boolean =>
    names.some(
      (name, index) => name === table && names[index + (names[index + 1] === 'as' ? 2 : 1)] === qualifier,
    );
  const isMeant = (table: string): boolean =>
    qualifier ? table === qualifier || isAliased(table) : names.includes(table);
  const meant = catalog.filter(([, table]) => isMeant(table ?? ''));
  const columns = (meant.length > 0 || qualifier ? meant : catalog).flatMap(([, , column]) => column ?? []);
  if (qualifier || (word === '' && before.length > 0)) return columns;
  const keywords = [...KEYWORDS, ...CONSTANTS].map(
    (keyword) => `${/^[A-Z]/.test(word) ? keyword.toUpperCase() : keyword} `,
  );
  return before.length === 0 ? keywords : [...columns, ...keywords];
}

/** Without a schema: the tables that need none, and the schemas of the others. */
function tablesIn(catalog: readonly Row[], wanted: string | undefined): string[] {
  return catalog.flatMap(([schema, table, , isVisible]) => {
    if (wanted !== undefined) return schema === wanted ? `${table ?? ''} ` : [];
    return isVisible === 't' ? `${table ?? ''} ` : `${schema ?? ''}.`;
  });
}
