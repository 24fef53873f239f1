import { andThen, whenAnswered, type MaybeAsync } from '../common/async.js';
import type { Session } from '../session/session.js';

/** Keys wait this long for a request, so that a completer that hangs cannot lock the line. */
const REQUEST_LIMIT_SECONDS = 5;

/** A `task` is a request without that limit. A `retry` is a key that needs older history, or code, to load first. */
type Reason = 'request' | 'task' | 'isComplete' | 'retry';

interface Wait {
  readonly reason: Reason;
  readonly controller: AbortController;
  timer?: ReturnType<typeof setTimeout>;
  isOverdue?: boolean;
  afterwards?: () => void;
}

/** The one answer that a prompt is waiting for. Keys queue up meanwhile, so that speed never changes a line. */
export class Pending {
  readonly #update: (action?: () => void) => void;
  readonly #session: Session;
  #wait: Wait | undefined;
  #isClosed = false;

  constructor(update: (action?: () => void) => void, session: Session) {
    this.#update = update;
    this.#session = session;
  }

  /** What keys must wait for. An overdue request holds up nothing, but its answer still counts until a key comes. */
  get reason(): Reason | undefined {
    return this.#wait?.isOverdue ? undefined : this.#wait?.reason;
  }

  /** Uses the answer, at once if it is synchronous, unless it has been cancelled by then. `recover` is for a failure. */
  start<Answer>(
    reason: Reason,
    ask: (signal: AbortSignal) => MaybeAsync<Answer>,
    use: (answer: Answer) => void,
    recover?: (error: unknown) => void,
  ): void {
    const wait: Wait = { reason, controller: new AbortController() };
    const promise = whenAnswered(
      () => ask(wait.controller.signal),
      (answer) => this.#settle(wait, () => use(answer)),
      (error) =>
        this.#settle(wait, () => {
          recover?.(error);
          this.#session.report(error);
        }),
    );
    if (!promise) return;
    // `ask` may have disposed of the terminal, or withdrawn the question.
    if (this.#isClosed) return wait.controller.abort();
    this.#wait = wait;
    // An interpreter cannot answer before it has loaded, so that time does not count.
    if (reason === 'request') void andThen(this.#session.loader?.loading, () => this.#startLimit(wait));
  }

  /** The last action given runs after the answer was used, unless that closed the prompt. */
  afterwards(action: () => void): void {
    if (this.#wait) this.#wait.afterwards = action;
  }

  cancel(): void {
    const wait = this.#wait;
    this.#wait = undefined;
    clearTimeout(wait?.timer);
    wait?.controller.abort();
    if (wait?.isOverdue && !this.#isClosed) {
      this.#session.report(new Error(`complete gave no answer within ${REQUEST_LIMIT_SECONDS} seconds`));
    }
  }

  close(): void {
    this.#isClosed = true;
    this.cancel();
  }

  #startLimit(wait: Wait): void {
    if (this.#wait !== wait) return;
    wait.timer = setTimeout(() => this.#update(() => (wait.isOverdue = true)), REQUEST_LIMIT_SECONDS * 1000);
  }

  /** The wait ends after the action, so that a hook or a listener that it calls can still interrupt the line. */
  #settle(wait: Wait, action: () => void): void {
    if (this.#isClosed || wait.controller.signal.aborted) return;
    clearTimeout(wait.timer);
    this.#update(() => {
      action();
      if (this.#wait !== wait) return;
      this.#wait = undefined;
      wait.afterwards?.();
    });
  }
}
