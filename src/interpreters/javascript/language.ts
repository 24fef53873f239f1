import { stripVTControlCharacters } from 'node-inspect-extracted';
import { INTERRUPTED_CODE } from '../../common/exit-codes.js';
import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import { complete } from './complete.js';
import { consoleOn } from './console.js';
import { Evaluator, Interruption } from './evaluator.js';
import { parse } from './parse.js';
import { showResult, showThrown } from './show.js';
import { showStacksAsV8 } from './stacks.js';

const COMMANDS: Record<string, string> = {
  '.help':
    'Enter runs the code, or adds a row while it is unfinished. Tab completes. Ctrl+C stops a loop.\n' +
    '_ is the last value, and _error the last error. console.clear() clears the screen.\n',
  '.exit': 'JavaScript runs in this page, so there is nothing to exit to.\n',
};

export async function startJavaScript(
  host: WorkerHost,
  { startup }: { startup?: string },
): Promise<WorkerLanguage> {
  const remember = lastValues();
  const evaluator = new Evaluator(host.takeInterrupt);
  showStacksAsV8();
  Object.assign(
    console,
    consoleOn((text) => void host.write(text)),
  );

  function showUncaught(event: Event, thrown: unknown): void {
    event.preventDefault();
    if (thrown instanceof Interruption) return;
    remember('_error', thrown);
    void host.write(`${showThrown(thrown)}\n`);
  }
  addEventListener('error', (event) => showUncaught(event, event.error));
  addEventListener('unhandledrejection', (event) => showUncaught(event, event.reason));

  await evaluator.evaluate(startup ?? '').catch((error: unknown) => {
    throw new Error(`its start-up code failed:\n${stripVTControlCharacters(showThrown(error, startup))}`);
  });

  return {
    async backend(line, io) {
      if (Object.hasOwn(COMMANDS, line.trim())) return COMMANDS[line.trim()];
      io.trap(() => evaluator.interrupt());
      try {
        const { value } = await evaluator.evaluate(line);
        remember('_', value);
        return `${await showResult(value)}\n`;
      } catch (error) {
        remember('_error', error);
        io.exitCode = error instanceof Interruption ? INTERRUPTED_CODE : 1;
        return `${showThrown(error, line)}\n`;
      }
    },
    isComplete(text) {
      const parsed = parse(text);
      return 'program' in parsed || !parsed.isUnfinished;
    },
    complete: (text, cursor) => complete(text.slice(0, cursor), evaluator.scope),
    isDefined: (name) => evaluator.scope.has(name),
  };
}

/** Keeps `_` and `_error` up to date, until the user gives one a value of their own. */
function lastValues(): (name: string, value: unknown) => void {
  const given = new Map<string, unknown>();
  return (name, value) => {
    if (!Object.is(Reflect.get(globalThis, name), given.get(name))) return;
    given.set(name, value);
    Reflect.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  };
}
