/** The interpreter of an example's terminal, if it is one whose state may be built and thrown away. */
import { whenAborted } from '../../common/async.js';
import { SESSION } from '../../common/internals.js';
import type { HistoryTerminal } from '../../element/index.js';
import { isScratch, scratchOf, type Scratch } from '../../interpreters/shared/scratch.js';
import type { Example } from '../example.js';
import { Ledger } from './ledger.js';

/**
 * Loads it for an example. Going back to one that has only run unseen starts afresh, so that its first output is the
 * page's, unless that would lose something of the reader's. An `Error` is why it did not load.
 */
export async function loadFor(
  example: Example,
  terminal: HistoryTerminal,
  stopper: AbortController,
): Promise<Scratch | Error | undefined> {
  const scratch = scratchOf(terminal.backend);
  const ledger = scratch && Ledger.of(scratch);
  if (ledger?.unseen.has(example) && ledger.isAllFromExamples) startAfresh(terminal);

  const session = terminal[SESSION];
  const { loader } = session;
  if (!loader || !isScratch(loader.interpreter)) return undefined;
  const stopListening = session.on('cancel', () => stopper.abort());
  await Promise.race([loader.load(), whenAborted(stopper.signal)]);
  stopListening();
  return loader.failure ?? scratchOf(terminal.backend);
}

export function startAfresh(terminal: HistoryTerminal): void {
  void terminal.use(terminal[SESSION].loader?.interpreter ?? null, { lazy: true });
}
