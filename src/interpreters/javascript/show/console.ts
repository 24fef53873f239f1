import type { Realm } from '../realm/index.js';
import { apply, intercept } from '../../shared/intercept.js';
import { hasBuiltInInspector } from './custom.js';
import { format, show } from './index.js';
import { table } from './table.js';

/** Makes the worker's `console` write as Node's does. */
export function redirectConsole(write: (text: string) => void, realm: Realm): void {
  for (const [name, method] of Object.entries(consoleOn(write))) {
    intercept(console, name, {
      apply: (_native, _self, values) => realm.pristine(() => void apply(method, undefined, values)),
    });
  }
}

function consoleOn(write: (text: string) => void): Partial<Console> {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let indent = '';

  const print = (text: string): void => write(`${indent ? text.replace(/^/gm, indent) : text}\n`);
  const log = (...values: unknown[]): void => print(format(values));

  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += '  ';
  }

  function timeLog(label = 'default', ...values: unknown[]): void {
    const start = timers.get(label);
    if (start === undefined) return print(`Warning: No such label '${label}'`);
    const ms = performance.now() - start;
    log('%s: %s', label, ms < 1000 ? `${Number(ms.toFixed(3))}ms` : `${(ms / 1000).toFixed(3)}s`, ...values);
  }

  return {
    log,
    info: log,
    debug: log,
    warn: log,
    error: log,
    dirxml: log,
    dir: (value: unknown, options?: object) =>
      print(show(value, { customInspect: hasBuiltInInspector(value), ...options })),
    table: (data: unknown, columns?: string[]) =>
      typeof data === 'object' && data !== null ? print(table(data, columns)) : log(data),
    trace: (...values: unknown[]) => print(show(Object.assign(new Error(format(values)), { name: 'Trace' }))),
    assert(holds?: boolean, ...values: unknown[]) {
      if (!holds) print(`Assertion failed${values.length > 0 ? `: ${format(values)}` : ''}`);
    },
    count(label = 'default') {
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      print(`${label}: ${count}`);
    },
    countReset: (label = 'default') => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = 'default') => void timers.set(label, performance.now()),
    timeLog,
    timeEnd(label = 'default') {
      timeLog(label);
      timers.delete(label);
    },
    clear: () => write('\x1b[H\x1b[2J'),
  };
}
