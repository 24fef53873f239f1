import { webLocks } from './place.js';

/** The last piece of work for each key that has any. */
const queues = new Map<unknown, Promise<unknown>>();

/** Runs work after all earlier work with the same key. A key that is a string also holds across tabs. */
export async function exclusively<Result>(
  key: string | object,
  work: () => Promise<Result>,
): Promise<Result> {
  const start = (): Promise<Result> => (typeof key === 'string' ? withLock(key, work) : work());
  const result = Promise.resolve(queues.get(key)).then(start, start);
  queues.set(key, result);
  try {
    return await result;
  } finally {
    if (queues.get(key) === result) queues.delete(key);
  }
}

/** Where locks are missing or forbidden, as in a sandboxed frame, the work runs without one. */
async function withLock<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  let result: Promise<Result> | undefined;
  await webLocks()
    ?.request(name, () => (result = work()))
    .catch(() => undefined);
  return result ?? work();
}
