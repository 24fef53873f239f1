/** The editor does no I/O. It lists effects in its state, and the driver performs them. */
import type { MaybeAsync } from '../common/async.js';
import type { Direction } from '../history/entry.js';
import type { AsyncEnvironment } from './contract.js';
import type { EditorState } from './state.js';

/** Asks the host for something that may take time. Later keys wait for the answer. */
export interface Request<Answer = unknown> {
  run(env: AsyncEnvironment): MaybeAsync<Answer>;
  apply(state: EditorState, answer: Answer): EditorState;
  /** True if keys wait for it however long it takes. Only Ctrl+C ends the wait. */
  readonly hasNoTimeLimit?: boolean;
}

export type Effect =
  /**
   * Enter. Unless `force`, the driver may find the text incomplete, and add a line to it instead.
   * A `verbatim` text gets no history expansion.
   */
  | { readonly type: 'accept'; readonly force?: boolean; readonly verbatim?: boolean }
  | { readonly type: 'eof' }
  | { readonly type: 'interrupt' }
  | { readonly type: 'bell' }
  | { readonly type: 'clear-screen'; readonly scrollback?: boolean }
  | { readonly type: 'redraw' }
  | { readonly type: 'scroll-to-prompt'; readonly direction: Direction }
  /** The driver runs the request, and hands the answer to `applyAnswer`. */
  | { readonly type: 'request'; readonly request: Request }
  /** A limit was reached, or a host's callback threw. The line is unchanged. */
  | { readonly type: 'error'; readonly error: unknown };

export function emit(state: EditorState, effect: Effect): EditorState {
  return { ...state, effects: [...state.effects, effect] };
}

/** Rings at most once in a step. */
export function bell(state: EditorState): EditorState {
  return hasRung(state) ? state : emit(state, { type: 'bell' });
}

export function hasRung({ effects }: EditorState): boolean {
  return effects.some(({ type }) => type === 'bell');
}

export function report(state: EditorState, error: unknown): EditorState {
  return emit(state, { type: 'error', error });
}

export function ask<Answer>(state: EditorState, request: Request<Answer>): EditorState {
  return emit(state, { type: 'request', request });
}
