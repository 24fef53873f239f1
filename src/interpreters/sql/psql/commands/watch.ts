import type { Context, Outcome } from '../context.js';
import { CommandError } from '../errors.js';
import { runStatement } from '../statement.js';
import type { Table } from '../table.js';
import type { Call } from './command.js';

interface Schedule {
  /** In seconds. */
  interval: number;
  count: number;
  minRows: number;
}

const PARAMETERS = [
  { key: 'interval', name: /^(?:i|interval)$/, noun: 'interval value', value: /^(?:\d+\.?\d*|\.\d+)$/ },
  { key: 'count', name: /^(?:c|count)$/, noun: 'iteration count', value: /^0*[1-9]\d*$/ },
  { key: 'minRows', name: /^(?:m|min_rows)$/, noun: 'minimum row count', value: /^0*[1-9]\d*$/ },
] as const;

function scheduleOf({ state }: Context, call: Call): Schedule {
  const schedule = { interval: Number(state.variables.get('WATCH_INTERVAL')), count: Infinity, minRows: 0 };
  for (let word; (word = call.nextBare());) {
    const [name = '', value = ''] = word.includes('=') ? word.split(/=(.*)/s) : ['interval', word];
    const parameter = PARAMETERS.find((other) => other.name.test(name));
    if (!parameter) throw new CommandError(`\\watch: unrecognized parameter "${word}"`);
    if (!parameter.value.test(value))
      throw new CommandError(`\\watch: incorrect ${parameter.noun} "${value}"`);
    schedule[parameter.key] = Number(value);
  }
  return schedule;
}

/** Such as `Thu Jan  7 08:57:11 2027`. */
function timestamp(): string {
  const now = new Date();
  const [weekday, month] = now.toDateString().split(' ');
  return [
    weekday,
    month,
    String(now.getDate()).padStart(2),
    now.toTimeString().slice(0, 8),
    now.getFullYear(),
  ].join(' ');
}

function pause(seconds: number, interrupt: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (interrupt.aborted) return resolve();
    const end = (): void => {
      clearTimeout(timer);
      interrupt.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, seconds * 1000);
    interrupt.addEventListener('abort', end);
  });
}

/** `\watch`: runs a statement again and again. */
export async function watch(context: Context, call: Call, sql: string): Promise<Outcome> {
  const { state, output, interrupt } = context;
  const { interval, count, minRows } = scheduleOf(context, call);
  if (sql === '') throw new CommandError('\\watch cannot be used with an empty query');

  async function show(table: Table): Promise<Outcome> {
    const title = [state.print.title, `${timestamp()} (every ${interval}s)\n`].filter(Boolean).join('\t');
    await output.table({ ...table, title });
    return table.rows.length < minRows ? 'stop' : 'done';
  }

  let outcome: Outcome = 'done';
  for (let round = 1; round <= count && outcome === 'done' && !interrupt.aborted; round++) {
    outcome = await runStatement(context, sql, { consume: show });
    if (outcome === 'done' && round < count) await pause(interval, interrupt);
  }
  await output.line('');
  return outcome === 'failed' ? 'failed' : 'done';
}
