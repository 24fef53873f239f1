/** The examples of one terminal run one after another. */
import { whenAborted } from '../../common/async.js';
import type { HistoryTerminal } from '../../element/index.js';

export interface Turn {
  /** Ends it now. */
  readonly stopper: AbortController;
  /** Tells it that the reader is waiting for another example. */
  readonly hurrier: AbortController;
}

interface Queue {
  /** Resolves when all have ended. It has no value, so that it keeps no output. */
  ended?: Promise<void>;
  readonly turns: Set<Turn>;
}

const queues = new WeakMap<HistoryTerminal, Queue>();

/** Does the work after that of any example that was started before, or as soon as it is stopped. */
export function takeTurn<Result>(
  terminal: HistoryTerminal,
  stopper: AbortController,
  work: (turn: Turn) => Promise<Result>,
): Promise<Result> {
  const queue = queues.get(terminal) ?? { turns: new Set() };
  const turn: Turn = { stopper, hurrier: new AbortController() };
  queues.set(terminal, queue);
  queue.turns.add(turn);
  const result = Promise.race([queue.ended, whenAborted(stopper.signal)])
    .then(() => work(turn))
    .finally(() => queue.turns.delete(turn));
  queue.ended = Promise.allSettled([queue.ended, result]).then(() => undefined);
  return result;
}

/** Those of the examples that run or wait. */
export const turnsIn = (terminal: HistoryTerminal): Turn[] => [...(queues.get(terminal)?.turns ?? [])];
