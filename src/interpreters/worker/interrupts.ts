/**
 * Gets Ctrl+C to a worker that is busy, and so receives no messages. An isolated page counts the presses in shared
 * memory. Any other page revokes a blob URL for each, which the worker can find out with a synchronous request.
 */
import { CAN_SHARE_MEMORY } from '../shared/memory.js';

export type InterruptLine = { readonly count: Int32Array } | { readonly tokens: readonly string[] };

/** The presses that a worker can see without getting a message in between. */
const TOKENS = 4;
/**
 * A failed request shows in the console, so a worker that is not busy first gets the time to hear by message.
 * WebKit can miss a revocation that comes during a request, so there are several.
 */
const REVOKE_DELAYS_MS = [50, 200, 500, 1000];
const REQUEST_INTERVAL_MS = 50;

const newToken = (): string => URL.createObjectURL(new Blob());

/** The page's end. */
export class InterruptSender {
  count = 0;
  readonly #shared = CAN_SHARE_MEMORY ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  readonly #tokens = this.#shared ? [] : Array.from({ length: TOKENS }, newToken);

  get line(): InterruptLine {
    return this.#shared ? { count: this.#shared } : { tokens: this.#tokens };
  }

  /** Returns a token for the worker's end, in place of the one that is used up. */
  send(): string | undefined {
    this.count++;
    if (this.#shared) return void Atomics.store(this.#shared, 0, this.count);
    const used = this.#tokens.shift() ?? '';
    for (const delay of REVOKE_DELAYS_MS) setTimeout(() => URL.revokeObjectURL(used), delay);
    this.#tokens.push(newToken());
    return this.#tokens.at(-1);
  }

  close(): void {
    for (const token of this.#tokens) URL.revokeObjectURL(token);
  }
}

/** The worker's end. */
export class InterruptReceiver {
  readonly #shared: Int32Array | undefined;
  /** The token of each press, past and future. Undefined where a content security policy forbids the request. */
  readonly #tokens: string[] | undefined;
  #count = 0;
  #nextRequest = 0;

  constructor(line: InterruptLine) {
    if ('count' in line) this.#shared = line.count;
    else if (line.tokens[0] && exists(line.tokens[0])) this.#tokens = [...line.tokens];
  }

  /** The presses so far. */
  get count(): number {
    if (this.#shared) return Atomics.load(this.#shared, 0);
    const token = this.#tokens?.[this.#count];
    if (token === undefined || performance.now() < this.#nextRequest) return this.#count;
    if (!exists(token)) this.#count++;
    this.#nextRequest = performance.now() + REQUEST_INTERVAL_MS;
    return this.#count;
  }

  /** Call it with what a message says. */
  update(count: number, token?: string): void {
    this.#count = Math.max(this.#count, count);
    if (token !== undefined) this.#tokens?.push(token);
  }
}

function exists(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open('GET', url, false);
    request.send();
    return request.status === 200;
  } catch (error) {
    // A stack that overflows here says nothing about the token.
    if (!(error instanceof DOMException)) throw error;
    return false;
  }
}
