/** `\d` and its kin. */
import type { Context, Outcome } from '../context.js';
import { CommandError, invalidCommand } from '../errors.js';
import type { Call } from './command.js';
import { ask, type Answer, type Description } from './psql-describe.js';

export const DESCRIBES = /^(?:d.*|(?:l|list|lo_list)(?:x?\+?|\+x)|zS?x?|zxS|s[fv]\+?)$/;

/** For completion. */
export const DESCRIBE_NAMES = (
  'd da dA dAc dAf dAo dAp db dc dconfig dC dd ddp dD des det deu dew dE df dF dFd dFp dFt dg di dl dL dm dn do dO ' +
  'dp dP drds drg dRp dRs ds dt dT du dv dx dX dy l list lo_list sf sv z'
).split(' ');

/** An `x` asks for records, except as the name of `\dx`. */
const EXPANDED_FLAG = /(?<!^d)x/;
/** The one message that is no reason to stop a script. */
const EMPTY_LIST =
  /^Did not find any (?:tables|indexes|(?:materialized )?views|sequences|foreign tables|relations|settings)/;

export function describe(context: Context, call: Call): Promise<Outcome | void> {
  return /^s[fv]/.test(call.name) ? showSource(context, call) : showTables(context, call);
}

async function showSource(context: Context, call: Call): Promise<void> {
  const [source] = await ask(context, call.name, call.verbatim());
  if (typeof source !== 'string') return;
  if (!/^[\d ]*CREATE /.test(source)) throw new CommandError(source);
  await context.output.write(source);
}

async function showTables(context: Context, call: Call): Promise<Outcome | void> {
  const { state, output } = context;
  const name = call.name.replace(EXPANDED_FLAG, '').replace(/^list/, 'l');
  const patterns = patternsOf(call);
  const kinds = new Set(/^d[tvmisE]/.test(name) ? name.match(/[tvmisE]/g) : []);
  const answers =
    kinds.size > 1
      ? await listSeveralKinds(context, name, kinds, patterns)
      : await ask(context, name, patterns);

  const expanded = EXPANDED_FLAG.test(call.name) ? 'on' : state.print.expanded;
  for (const answer of answers) {
    if (typeof answer !== 'string')
      await output.table(answer, { ...state.print, expanded: answer.isGrid ? 'off' : expanded });
    else if (EMPTY_LIST.test(answer)) await output.error(answer);
    else throw answer.startsWith('invalid command') ? invalidCommand(call.name) : new CommandError(answer);
  }
}

/** Functions and operators take a pattern for each of their arguments too. */
function patternsOf(call: Call): string[] {
  const most = /^d[fo]/.test(call.name) ? Infinity : /^d(?:A[cfop]|rds)/.test(call.name) ? 2 : 1;
  const patterns: string[] = [];
  for (let pattern; patterns.length < most && (pattern = call.nextBare());) patterns.push(pattern);
  return patterns;
}

/** As for `\dti`. The package heeds only the first kind, so each is asked for by itself. */
async function listSeveralKinds(
  context: Context,
  name: string,
  kinds: Iterable<string>,
  patterns: readonly string[],
): Promise<Answer[]> {
  const tables: Description[] = [];
  for (const kind of kinds) {
    for (const answer of await ask(context, `d${kind}${name.replace(/[^S+]/g, '')}`, patterns)) {
      if (typeof answer !== 'string') tables.push(answer);
      else if (!EMPTY_LIST.test(answer)) return [answer];
    }
  }
  const [widest] = tables.toSorted((a, b) => b.columns.length - a.columns.length);
  if (!widest) return [`Did not find any relations${patterns[0] ? ` named "${patterns[0]}"` : ''}.`];

  const rows = tables.flatMap(({ columns, rows: own }) => {
    const places = widest.columns.map((wanted) => columns.findIndex((column) => column.name === wanted.name));
    return own.map((row) => places.map((place) => row[place] ?? ''));
  });
  const keyOf = ([schema = '', relation = '']: readonly string[]): string => `${schema}\0${relation}`;
  rows.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return [{ ...widest, title: 'List of relations', rows }];
}
