import { stripVTControlCharacters } from 'node-inspect-extracted';
import { INTERRUPTED_CODE } from '../../common/errors.js';
import type { WorkerHost, WorkerLanguage } from '../worker/index.js';
import { complete } from './complete.js';
import { Interruption, isInstance } from './errors.js';
import { Evaluator } from './evaluator.js';
import { resolveModule, type ModuleMap } from './modules.js';
import { parse } from './parse.js';
import type { Realm } from './realm/index.js';
import { redirectConsole } from './show/console.js';
import { defineDisplay } from './show/display.js';
import { showResult, showThrown } from './show/index.js';
import { showIterators } from './show/iterators.js';
import { trackProxies } from './show/proxies.js';
import { showStacksAsV8 } from './show/stacks.js';
import { showWebObjects } from './show/web-objects.js';

export interface JavaScriptSetup {
  readonly startup: string;
  readonly modules: ModuleMap;
  /** The page's, against which every address is resolved. */
  readonly baseUrl: string;
}

const COMMANDS: Record<string, string> = {
  '.help':
    'Enter runs the code, or adds a row while it is unfinished. Tab completes. Ctrl+C stops a loop.\n' +
    '_ is the last value, and _error the last error. console.clear() clears the screen.\n',
  '.exit': 'JavaScript runs in this page, so there is nothing to exit to.\n',
};

export async function startJavaScript(
  host: WorkerHost,
  { startup, modules, baseUrl }: JavaScriptSetup,
  realm: Realm,
): Promise<WorkerLanguage> {
  const remember = lastValues();
  const evaluator = new Evaluator({
    realm,
    takeInterrupt: host.takeInterrupt,
    resolveModule: (specifier) => resolveModule(specifier, modules, baseUrl),
  });
  redirectConsole((text) => void host.write(text), realm);
  defineDisplay((bundle) => void host.display(bundle), realm);
  showStacksAsV8();
  showWebObjects();
  showIterators();
  trackProxies();
  realm.saveBuiltIns();

  function showUncaught(event: Event, thrown: unknown): void {
    event.preventDefault();
    if (isInstance(thrown, Interruption)) return;
    remember('_error', thrown);
    void host.write(`${showThrown(thrown)}\n`);
  }
  addEventListener('error', (event) => realm.pristine(() => showUncaught(event, event.error)));
  addEventListener('unhandledrejection', (event) => realm.pristine(() => showUncaught(event, event.reason)));

  const failures: string[] = [];
  await evaluator.evaluate(startup, {
    onValue: () => undefined,
    onError: (error) => failures.push(stripVTControlCharacters(showThrown(error, startup))),
  });
  if (failures.length > 0) throw new Error(`its start-up code failed:\n${failures.join('\n')}`);

  return {
    async backend(line, io) {
      if (Object.hasOwn(COMMANDS, line.trim())) return COMMANDS[line.trim()];
      const print = (text: string): void => void io.write(`${text}\n`);
      io.trap(() => evaluator.interrupt());
      return evaluator.evaluate(line, {
        onValue(value) {
          remember('_', value);
          showResult(value, realm, print);
        },
        onError(error) {
          remember('_error', error);
          io.exitCode = isInstance(error, Interruption) ? INTERRUPTED_CODE : 1;
          print(showThrown(error, line));
        },
      });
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
