/**
 * Calls a host's function, and hands its answer on: at once if it can, so that keys stay in order.
 * Returns a promise only if the answer is still to come. A failure is handed to `recover` instead.
 */
export function whenAnswered<Answer>(
  ask: () => Answer | PromiseLike<Answer>,
  use: (answer: Answer) => void,
  recover: (error: unknown) => void,
): Promise<void> | undefined {
  try {
    const answer = ask();
    if (isPromiseLike(answer)) return Promise.resolve(answer).then(use).catch(recover);
    use(answer);
  } catch (error) {
    recover(error);
  }
  return undefined;
}

function isPromiseLike<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof value === 'object' && value !== null && 'then' in value;
}
