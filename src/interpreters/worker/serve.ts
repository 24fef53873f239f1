import { abortError } from '../../common/errors.js';
import { BOOLEAN, check, checkOptions, either, FUNCTION, STRING } from '../../settings/check.js';
import { showDownloads } from '../shared/downloads.js';
import { Link } from './link.js';
import { collect } from './mailbox.js';
import {
  HELLO,
  OPTIONAL_METHODS,
  type Answer,
  type Command,
  type Question,
  type PageMethods,
  type WorkerMethods,
} from './protocol.js';
import { Rpc } from './rpc.js';
import type { WorkerHost, WorkerIO, WorkerLanguage } from './types.js';

/** For a language whose code shares the worker's globals, and may change what the handling of a message relies on. */
interface MessageHooks {
  /** Runs before each message from the page is handled. */
  beforeMessage?: () => void;
  /** Runs after the message, and the promises that it has settled, are handled. */
  afterMessage?: () => void;
}

/** In a worker's script: answers the page's `inWorker` with the language that `start` makes. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It lets `start` name the type of its options.
export function serve<Options = undefined>(
  start: (host: WorkerHost, options: Options) => WorkerLanguage | Promise<WorkerLanguage>,
  hooks: MessageHooks = {},
): void {
  if (!('WorkerGlobalScope' in globalThis)) throw new Error("serve belongs in a worker's script");
  checkOptions('serve', hooks, { beforeMessage: FUNCTION, afterMessage: FUNCTION });
  const { port1, port2 } = new MessageChannel();
  if (hooks.beforeMessage) port1.addEventListener('message', hooks.beforeMessage);
  // The page waits for `start` before it asks anything else.
  let link: Link;
  let language: WorkerLanguage;
  let lastDeadline = 0;

  async function sendPrompt(): Promise<void> {
    if (language.prompt) page.send('setPrompt', await language.prompt());
  }

  const page: Rpc<WorkerMethods, PageMethods> = new Rpc<WorkerMethods, PageMethods>(port1, {
    async start(setup) {
      link = new Link(page, setup);
      const host: WorkerHost = {
        write: (data) => link.write(data),
        display: (bundle) => link.display(bundle),
        takeInterrupt: () => link.takeInterrupt(),
        progress: (text, fraction) => page.send('progress', text, fraction),
        call: (name, ...args) => page.call('call', name, args),
        restart: (reason) => page.send('restart', reason),
        restartAfter(milliseconds, reason) {
          const id = ++lastDeadline;
          page.send('setDeadline', id, milliseconds, reason);
          return () => page.send('clearDeadline', id);
        },
      };
      // The two scripts agree on the options, which no type can check across them.
      const options = setup.options as Options;
      const stopShowing = showDownloads(setup.name, host.progress);
      language = await start(host, options);
      stopShowing();
      check("a language's backend", Reflect.get(Object(language), 'backend'), FUNCTION);
      await sendPrompt();
      return { methods: OPTIONAL_METHODS.filter((name) => name in language) };
    },
    async backend(line, command) {
      const io = ioOf(command, link, page);
      try {
        void io.write((await language.backend(line, io)) ?? '');
      } catch (error) {
        // After a crash, a WebAssembly program's memory is in no known state.
        if (error instanceof WebAssembly.RuntimeError) page.send('restart', error.message);
        throw error;
      } finally {
        link.end(command.id);
        await sendPrompt();
      }
      return { exitCode: io.exitCode };
    },
    complete: (text, cursor) => language.complete?.(text, cursor),
    isComplete: (text) => language.isComplete?.(text) ?? true,
    isDefined: (name) => language.isDefined?.(name) ?? false,
    interrupt: (notice) => link.interrupt(notice),
    acknowledge: (total) => link.throttle.acknowledge(total),
  });
  if (hooks.afterMessage) port1.addEventListener('message', hooks.afterMessage);

  // A page is not told when its worker closes.
  self.close = () => page.send('restart', 'it closed its worker');
  self.postMessage(HELLO, { transfer: [port2] });
}

function ioOf(command: Command, link: Link, page: Rpc<WorkerMethods, PageMethods>): WorkerIO {
  const { id, cols, rows } = command;
  const { signal, trap } = link.begin(command);
  const lineOf = (answer: Answer): string | null => {
    if (answer !== false) return answer;
    // The rejection is how this Ctrl+C reaches the code, so it must not be taken a second time.
    link.takeInterrupt();
    throw abortError();
  };
  const questionOf = (...[prompt = '', options = {}]: Parameters<WorkerIO['readLine']>): Question => {
    checkOptions('readLine', options, { mask: either(BOOLEAN, STRING), singleLine: BOOLEAN });
    return { command: id, prompt, options, interrupts: link.interrupts };
  };
  const readLineSync: WorkerIO['readLineSync'] = (prompt, options) => {
    const question = questionOf(prompt, options);
    return lineOf(collect((mailbox) => page.send('readLine', { ...question, mailbox })));
  };
  return {
    cols,
    rows,
    signal,
    trap,
    exitCode: 0,
    write: (data) => link.write(data, id),
    display: (bundle) => link.display(bundle, id),
    readLine: async (prompt, options) => lineOf(await page.call('readLine', questionOf(prompt, options))),
    readLineSync: link.isShared ? readLineSync : undefined,
  };
}
