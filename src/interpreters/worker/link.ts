import { checkedBundle, weightOf, type DisplayBundle } from '../../common/bundle.js';
import { abortError } from '../../common/errors.js';
import { describe } from '../../common/values.js';
import { Throttle, WINDOW } from './flow-control.js';
import { InterruptReceiver } from './interrupts.js';
import type { Command, PageMethods, Setup, WorkerMethods } from './protocol.js';
import type { Rpc } from './rpc.js';
import type { WorkerIO } from './types.js';

interface Running {
  readonly id: number;
  readonly controller: AbortController;
  trap?: () => void;
  wasInterrupted?: boolean;
}

/** The worker's link to the terminal: it sends output, and gets Ctrl+C to the running command. */
export class Link {
  readonly isShared: boolean;
  readonly throttle: Throttle;
  readonly #page: Rpc<WorkerMethods, PageMethods>;
  readonly #interrupts: InterruptReceiver;
  readonly #decoder = new TextDecoder();
  #running: Running | undefined;
  #seen = 0;
  /** True from a Ctrl+C until it is taken, or the event loop has had its turn. */
  #isInterruptPending = false;

  constructor(page: Rpc<WorkerMethods, PageMethods>, { interrupts, acknowledged }: Setup) {
    this.#page = page;
    this.#interrupts = new InterruptReceiver(interrupts);
    this.throttle = new Throttle(acknowledged);
    this.isShared = acknowledged !== undefined;
  }

  /** The presses of Ctrl+C that have been acted on. */
  get interrupts(): number {
    return this.#seen;
  }

  begin({ id, interrupts }: Command): Pick<WorkerIO, 'signal' | 'trap'> {
    const running: Running = (this.#running = { id, controller: new AbortController() });
    this.#interrupts.update((this.#seen = interrupts));
    this.#isInterruptPending = false;
    return {
      signal: running.controller.signal,
      trap: (handler) => {
        running.trap = handler;
        this.#page.send('trap', id);
      },
    };
  }

  end(id: number): void {
    if (this.#running?.id === id) this.#running = undefined;
  }

  /** Without a command, the page gives the text to the running one, or shows it above the prompt. */
  write(data: string | Uint8Array, command?: number): Promise<void> {
    const text = ArrayBuffer.isView(data) ? this.#decoder.decode(data, { stream: true }) : data;
    if (typeof text !== 'string') {
      throw new TypeError(`output must be a string or a Uint8Array, not ${describe(text)}`);
    }
    for (let start = 0; start < text.length; start += WINDOW) {
      const piece = text.slice(start, start + WINDOW);
      this.throttle.admit(piece.length);
      this.#page.send('write', piece, command);
      // Ctrl+C also cuts one long text short.
      if (this.#poll()) break;
    }
    return this.throttle.room();
  }

  /** Like `write`. */
  display(bundle: DisplayBundle, command?: number): Promise<void> {
    const checked = checkedBundle(bundle);
    this.throttle.admit(weightOf(checked));
    this.#page.send('display', checked, command);
    this.#poll();
    return this.throttle.room();
  }

  takeInterrupt(): boolean {
    this.#poll();
    const wasPending = this.#isInterruptPending;
    this.#isInterruptPending = false;
    return wasPending;
  }

  async interrupt({ count, token, aborts }: Parameters<WorkerMethods['interrupt']>[0]): Promise<void> {
    const running = this.#running;
    this.#interrupts.update(count, token);
    this.#poll();
    // The page aborts a command whose trap it had not yet heard of.
    if (running && running.id === aborts) running.controller.abort(abortError());
    // What the interrupt has set off may itself never yield. `delay` would call a global that a user may have replaced.
    await new Promise((resolve) => setTimeout(resolve));
    if (this.#seen === count) this.#isInterruptPending = false;
  }

  /** Acts on a new Ctrl+C. False if there is none. */
  #poll(): boolean {
    if (this.#interrupts.count <= this.#seen) return false;
    this.#seen++;
    this.#isInterruptPending = true;
    const running = this.#running;
    if (!running) return true;
    const trap = running.wasInterrupted ? undefined : running.trap;
    running.wasInterrupted = true;
    if (trap) {
      this.#page.send('trapped', running.id);
      trap();
    } else running.controller.abort(abortError());
    return true;
  }
}
