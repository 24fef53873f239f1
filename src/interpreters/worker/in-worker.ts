import type { Interpreter, InterpreterHost, ReplOptions } from '../../addon/index.js';
import { ANYTHING, check, checkOptions, FUNCTION, OBJECT, STRING, type Check } from '../../settings/check.js';
import { Client } from './client.js';
import type { InWorkerOptions } from './types.js';

const CHECKS: Record<keyof InWorkerOptions, Check> = {
  name: STRING,
  worker: FUNCTION,
  settings: OBJECT,
  options: ANYTHING,
  expose: OBJECT,
  restartMessage: STRING,
};

/** In the page: an interpreter whose language runs in a worker, for `terminal.use`. */
export function inWorker(options: InWorkerOptions): Interpreter {
  checkOptions('inWorker', options, CHECKS);
  check('name', options.name, STRING);
  check('worker', options.worker, FUNCTION);

  async function load(host: InterpreterHost): Promise<ReplOptions> {
    const client = new Client(options, host);
    const { methods } = await client.start();
    // If a question fails, the line goes on to the backend, where it fails with the cause and is kept.
    const optional = {
      prompt: () => client.prompt(),
      complete: (text, cursor) => client.ask(({ call }) => call('complete', text, cursor)),
      isComplete: (text, signal) =>
        client.ask(({ call }) => call('isComplete', text), signal).catch(() => true),
      isDefined: (name, signal) =>
        client.ask(({ call }) => call('isDefined', name), signal).catch(() => false),
    } satisfies ReplOptions;
    return {
      ...options.settings,
      ...Object.fromEntries(methods.map((name) => [name, optional[name]])),
      backend: (line, io) => client.run(line, io),
    };
  }
  return Object.assign(load, { initial: options.settings });
}
