/** The examples of one terminal run one after another. */
import { whenAborted } from '../../common/async.js';
import type { HistoryTerminal } from '../../element/index.js';

interface Queue {
  /** Resolves when all have ended. It has no value, so that it keeps no output. */
  ended?: Promise<void>;
  readonly stoppers: Set<AbortController>;
}

const queues = new WeakMap<HistoryTerminal, Queue>();

/** Does the work after that of any example that was started before, or as soon as it is stopped. */
export function takeTurn<Result>(
  terminal: HistoryTerminal,
  stopper: AbortController,
  work: () => Promise<Result>,
): Promise<Result> {
  const queue = queues.get(terminal) ?? { stoppers: new Set() };
  queues.set(terminal, queue);
  queue.stoppers.add(stopper);
  const result = Promise.race([queue.ended, whenAborted(stopper.signal)])
    .then(work)
    .finally(() => queue.stoppers.delete(stopper));
  queue.ended = Promise.allSettled([queue.ended, result]).then(() => undefined);
  return result;
}

/** Stops the examples that run or wait, or else a command that the reader has typed. */
export function stopAll(terminal: HistoryTerminal): void {
  const stoppers = [...(queues.get(terminal)?.stoppers ?? [])];
  for (const stopper of stoppers) stopper.abort();
  if (stoppers.length === 0 && terminal.state === 'running') terminal.interrupt();
}
