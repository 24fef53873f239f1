import type { Line } from '../editor/index.js';
import { abortError, toError } from './errors.js';
import type { Reader } from './reader.js';
import type { SessionOptions } from './session.js';
import type { ReadLineOptions } from './types.js';

export interface Asking {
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
    if (asking.closed.aborted) return resolve(null);
    signal?.throwIfAborted();

    const settled = new AbortController();
    const cover = mask === true ? '*' : typeof mask === 'string' ? mask : undefined;
    const kind = cover === undefined ? asking.kind : 'question';
    const session = reader.open({ prompt: () => prompt, kind, mask: cover }, (outcome) => {
      settled.abort();
      if (outcome.type !== 'interrupt') return resolve(outcome.type === 'line' ? outcome.text : null);
      reject(abortError());
      asking.onInterrupt?.();
    });
    if (asking.prefill) session.setLine(asking.prefill);

    const withdrawOn = (cause: AbortSignal | undefined, settle: () => void): void => {
      const withdraw = (): void => {
        settled.abort();
        reader.close(session, true);
        settle();
        reader.pump();
      };
      cause?.addEventListener('abort', withdraw, { signal: settled.signal });
    };
    withdrawOn(signal, () => reject(toError(signal?.reason)));
    withdrawOn(asking.closed, () => resolve(null));
    reader.pump();
  });
}
