import type { Line } from '../editor/index.js';
import { abortError, toError } from '../common/errors.js';
import type { Reader } from './prompter.js';
import type { Outcome, Session, SessionOptions } from './prompt.js';
import type { ReadLineOptions } from '../runner/types.js';

interface Asking {
  readonly kind: SessionOptions['kind'];
  /** Settles the question with `null` when aborted: there will be no more input. */
  readonly closed: AbortSignal;
  readonly prefill?: Line;
  readonly onInterrupt?: () => void;
}

/** `gl_getline`: shows a prompt in front of any other, and settles exactly once. */
export function ask(
  reader: Reader,
  prompt: string,
  { mask, signal }: ReadLineOptions,
  asking: Asking,
): Promise<string | null> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    if (asking.closed.aborted) return resolve(null);

    const settled = new AbortController();
    const cover = mask === true ? '*' : typeof mask === 'string' ? mask : undefined;
    const kind = cover === undefined ? asking.kind : 'question';
    const onEnd = (outcome: Outcome): void => {
      settled.abort();
      if (outcome.type !== 'interrupt') return resolve(outcome.type === 'line' ? outcome.text : null);
      reject(abortError());
      asking.onInterrupt?.();
    };
    const withdrawOn = (session: Session, cause: AbortSignal | undefined, settle: () => void): void => {
      const withdraw = (): void => {
        settled.abort();
        reader.pump(() => reader.close(session, true));
        settle();
      };
      // The `in` hook has run by now, and may have aborted it.
      if (cause?.aborted) withdraw();
      else cause?.addEventListener('abort', withdraw, { signal: settled.signal });
    };
    reader.pump(() => {
      const session = reader.open({ prompt: () => prompt, kind, mask: cover }, onEnd);
      if (asking.prefill) session.setLine(asking.prefill);
      withdrawOn(session, signal, () => reject(toError(signal?.reason)));
      withdrawOn(session, asking.closed, () => resolve(null));
    });
  });
}
