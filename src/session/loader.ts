import { pause } from '../common/async.js';
import { checkedBundle } from '../common/bundle.js';
import { toError } from '../common/errors.js';
import { SESSION } from '../common/internals.js';
import { showBundle, textOf } from '../runner/show-bundle.js';
import type { TerminalSize } from '../runner/types.js';
import { UserError } from '../runner/user-error.js';
import { check, FUNCTION, OBJECT } from '../settings/check.js';
import type { Session } from './session.js';
import type { ReplOptions } from './settings.js';
import type { Interpreter, InterpreterHost } from './types.js';

/** Until the language is known, no line is expanded. */
const CAUTIOUS: ReplOptions = { expansion: 'off' };

const BAR_COLUMNS = 16;
/** Until there is a terminal. */
const DEFAULT_SIZE: TerminalSize = { cols: 80, rows: 24 };

/** Ends the interpreter of a terminal that was dropped without `dispose`. */
const abandoned = new FinalizationRegistry<AbortController>((attempt) => attempt.abort());

/** Loads the interpreter of one call of `use`, again after each failure, and ends it. */
export class Loader {
  /** Settles with the first attempt to load. */
  readonly ready: Promise<void>;
  /** The row of progress to show. */
  progress: string | undefined;
  readonly interpreter: Interpreter;
  readonly #session: Session;
  #resolve: (() => void) | undefined;
  #reject: ((error: Error) => void) | undefined;
  #attempt: AbortController | undefined;
  #loading: Promise<void> | undefined;
  /** The interpreter's settings, or why there are none. */
  #outcome: ReplOptions | Error | undefined;

  constructor(interpreter: Interpreter, session: Session) {
    this.interpreter = interpreter;
    this.#session = session;
    this.ready = new Promise((resolve, reject) => ([this.#resolve, this.#reject] = [resolve, reject]));
    // The terminal shows a failure, so the caller need not handle it.
    this.ready.catch(() => undefined);
  }

  get hasStarted(): boolean {
    return this.#attempt !== undefined;
  }

  /** Undefined unless a load is under way. Never rejects. */
  get loading(): Promise<void> | undefined {
    return this.#loading;
  }

  /** Why the last attempt to load has failed, if it has. */
  get failure(): Error | undefined {
    return this.#outcome instanceof Error ? this.#outcome : undefined;
  }

  /** The settings that stand in until the interpreter has loaded. */
  get standIns(): ReplOptions {
    const settings = async (): Promise<ReplOptions> => {
      await (this.hasStarted ? this.#loading : this.load());
      if (this.#outcome instanceof Error) throw new UserError(this.#outcome.message);
      return this.#outcome ?? {};
    };
    return {
      ...CAUTIOUS,
      ...this.interpreter.initial,
      backend: async (line, io) => (await settings()).backend?.(line, io),
      complete: async (...request) => (await settings().catch(() => undefined))?.complete?.(...request),
    };
  }

  /** Starts to load, unless that is under way or done. Undefined if it is done. Never rejects. */
  load(): Promise<void> | undefined {
    if (!this.#attempt || this.failure) this.#loading = this.#try();
    return this.#loading;
  }

  end(reason: Error): void {
    (this.#attempt ??= new AbortController()).abort(reason);
    this.#reject?.(reason);
  }

  /** The interpreter holds its host for as long as it runs, so the host must not keep the terminal in memory. */
  static #hostFor(reference: WeakRef<Loader>, signal: AbortSignal): InterpreterHost {
    const live = (): Loader | undefined => (signal.aborted ? undefined : reference.deref());
    const session = (): Session | undefined => {
      const loader = live();
      return loader && loader.#session;
    };
    const size = (): TerminalSize =>
      (session()?.isOpen ? session()?.display.terminal : undefined) ?? DEFAULT_SIZE;
    return {
      signal,
      [SESSION]: session,
      get cols() {
        return size().cols;
      },
      get rows() {
        return size().rows;
      },
      attach: (program, options) => session()?.attach(program, options, signal) ?? pause(),
      write: (data) => session()?.writeWhenOpen(data) ?? pause(),
      display(bundle) {
        const [checked, open] = [checkedBundle(bundle), session()];
        if (!open?.isOpen) return open?.writeWhenOpen(textOf(checked)) ?? pause();
        showBundle(open, checked, signal);
        return open.display.settled();
      },
      progress(text, fraction) {
        const loader = live();
        if (loader) loader.#showProgress(text, fraction);
      },
    };
  }

  async #try(): Promise<void> {
    const session = this.#session;
    const attempt = (this.#attempt = new AbortController());
    this.#outcome = undefined;
    abandoned.register(this, attempt);
    // The interpreter may call back into the terminal, which can be in the middle of a key.
    await Promise.resolve();
    try {
      attempt.signal.throwIfAborted();
      this.#showProgress('Loading…');
      const answer = await this.interpreter(Loader.#hostFor(new WeakRef(this), attempt.signal));
      attempt.signal.throwIfAborted();
      check("an interpreter's answer", answer, OBJECT);
      const settings = { ...this.interpreter.initial, ...answer };
      check("an interpreter's backend", settings.backend, FUNCTION);
      session.applyChanges(session.configuration.setInterpreter(settings, { isNew: false }));
      this.#finish(settings);
      this.#resolve?.();
    } catch (thrown) {
      if (attempt.signal.aborted) return;
      const error = toError(thrown);
      attempt.abort(error);
      this.#finish(error);
      this.#reject?.(error);
      // A line that was waiting for the load shows the message as its own error.
      if (session.isOpen && !session.loop.isRunning) session.display.printError(error.message);
      session.dispatch('ht-error', { error, source: 'backend' });
    }
  }

  #finish(outcome: ReplOptions | Error): void {
    this.#outcome = outcome;
    this.#loading = undefined;
    this.#showProgress(null);
  }

  #showProgress(text: string | null, fraction = NaN): void {
    const filled = Math.round(Math.max(0, Math.min(fraction, 1)) * BAR_COLUMNS);
    const bar = Number.isNaN(filled) ? '' : ` ${'█'.repeat(filled).padEnd(BAR_COLUMNS, '░')}`;
    this.progress = text ? text + bar : undefined;
    if (this.#session.isOpen) this.#session.display.refresh();
  }
}
