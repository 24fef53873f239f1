import script from '#page-script';
import type { ElementHandle, Frame, JSHandle, Locator } from '@playwright/test';
import { delay } from '../common/async.js';
import { toError } from '../common/errors.js';
import type { Check } from '../settings/check.js';
import type * as page from './page/index.js';

type Classes = typeof page;
type Method = (...values: never[]) => unknown;
type ArgumentsOf<Member> = Member extends Method ? Parameters<Member> : never;
type AnswerOf<Member> = Member extends Method ? Awaited<ReturnType<Member>> : never;
type Target = Record<string, ((...values: unknown[]) => unknown) | undefined>;

interface Reply {
  readonly value?: unknown;
  readonly failure?: string;
}

export interface WaitOptions {
  /** The milliseconds for each wait; 0 is no limit. Default: Playwright's timeout for actions. */
  timeout?: number;
}

export const TIMEOUT: Check = {
  expected: 'milliseconds',
  accepts: (value) => typeof value === 'number' && value >= 0,
};

const POLLING_MS = 5;

/** The element has left its page, or the page has gone with its frame. The locator may find another. */
export class GoneError extends Error {}

/** An object of `page`, for the element that a locator has found. */
export class Remote<Name extends keyof Classes, Inner = InstanceType<Classes[Name]>> {
  readonly #locator: Locator;
  readonly #element: ElementHandle;
  readonly #connection: Promise<[Frame | null, JSHandle]>;
  options: WaitOptions;

  /** Resolves once the element is ready and `prepare` has passed. Until then it follows an element that is replaced. */
  static async open<Name extends keyof Classes>(
    locator: Locator,
    name: Name,
    options: WaitOptions,
    prepare?: (remote: Remote<Name>) => Promise<unknown>,
  ): Promise<Remote<Name>> {
    for (;;) {
      const remote = new Remote<Name>(locator, await find(locator, options), name, options);
      try {
        await remote.#poll('be defined and start', 'isReady', []);
        await prepare?.(remote);
        return remote;
      } catch (error) {
        await remote.close();
        if (!(error instanceof GoneError)) throw error;
      }
    }
  }

  private constructor(locator: Locator, element: ElementHandle, name: Name, options: WaitOptions) {
    this.#locator = locator;
    this.#element = element;
    this.options = options;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- Playwright only sends its text to the page.
    const create = new Function('element', `${script}\nreturn new page.${name}(element);`) as () => unknown;
    this.#connection = Promise.all([element.ownerFrame(), element.evaluateHandle(create)]);
  }

  /** Calls a method that answers at once. */
  async call<Key extends keyof Inner & string>(
    method: Key,
    ...values: ArgumentsOf<Inner[Key]>
  ): Promise<AnswerOf<Inner[Key]>> {
    // A value from the page has no type of its own. It is what that method returns.
    return this.#call(method, values) as Promise<AnswerOf<Inner[Key]>>;
  }

  /** Calls a method until it has an answer. `awaited` completes the sentence "waiting for the element to …". */
  async until<Key extends keyof Inner & string>(
    awaited: string,
    method: Key,
    ...values: ArgumentsOf<Inner[Key]>
  ): Promise<Exclude<AnswerOf<Inner[Key]>, false | undefined>> {
    // A value from the page has no type of its own. It is what that method returns.
    return this.#poll(awaited, method, values) as Promise<Exclude<AnswerOf<Inner[Key]>, false | undefined>>;
  }

  /** Does the work, and then closes. */
  async use<Result>(work: (remote: this) => Promise<Result>): Promise<Result> {
    return work(this).finally(() => this.close());
  }

  async close(): Promise<void> {
    const dispose = async (): Promise<void> => {
      const [, inner] = await this.#connection;
      await this.#call('dispose', []).finally(() => inner.dispose());
    };
    // The page may be gone.
    await Promise.allSettled([dispose(), this.#element.dispose()]);
  }

  async #call(method: string, values: unknown[]): Promise<unknown> {
    const [, inner] = await this.#connection;
    return inner.evaluate((target: Target, call) => target[call.method]?.(...call.values), {
      method,
      values,
    });
  }

  /**
   * `waitForFunction` knows the timeouts that the user has set. It does not do the polling: in Playwright 1.45 that
   * takes an `eval`, which a strict content security policy forbids. And a timer in the page may be paused.
   */
  async #poll(awaited: string, method: string, values: unknown[]): Promise<unknown> {
    const ended = new AbortController();
    try {
      const [frame, target] = await this.#connection;
      const answering = frame?.waitForFunction(
        ask,
        { target, method, values },
        { timeout: this.options.timeout },
      );
      // If the page is gone, the wait says so.
      keepAsking(target, ended.signal).catch(() => undefined);
      const answer = await answering?.finally(() => ended.abort());
      const reply = await answer?.jsonValue().finally(() => void answer.dispose().catch(() => undefined));
      if (reply?.failure !== undefined) throw new Error(reply.failure.replace(/^Error: /, ''));
      return reply?.value;
    } catch (thrown) {
      throw await this.#explain(toError(thrown), `waiting for ${String(this.#locator)} to ${awaited}`);
    }
  }

  async #explain(error: Error, waiting: string): Promise<Error> {
    const isOver = error.name === 'TimeoutError' || /Test timeout|Test ended/.test(error.message);
    if (isOver || this.#locator.page().isClosed()) {
      error.message = error.message.replace(/^\w+\.waitForFunction: (.*?)\.?$/m, `$1 while ${waiting}`);
      return error;
    }
    const isThere = await this.#element.evaluate((element) => element.isConnected).catch(() => false);
    return isThere ? error : new GoneError(`the element was removed while ${waiting}`, { cause: error });
  }
}

/**
 * Runs in the page, where Playwright has put the object in its handle's place. It asks once, and leaves `askAgain` on
 * the object until there is an answer. A throw would count as the page's error.
 */
function ask(call: { target: unknown; method: string; values: unknown[] }): Promise<Reply> {
  // The handle's type is that of Node's side.
  const target = call.target as Target;
  return new Promise((resolve, reject) => {
    target.askAgain = () => {
      try {
        const answer = target[call.method]?.(...call.values);
        if (!answer) return;
        resolve(answer);
      } catch (error) {
        reject(error instanceof Error ? error : new Error(String(error)));
      }
      target.askAgain = undefined;
    };
    target.askAgain();
  }).then(
    (value) => ({ value }),
    (error: unknown) => ({ failure: String(error) }),
  );
}

async function keepAsking(target: JSHandle, ended: AbortSignal): Promise<void> {
  for (await delay(POLLING_MS, ended); !ended.aborted; await delay(POLLING_MS, ended)) {
    await target.evaluate((inPage: Target) => void inPage.askAgain?.());
  }
}

async function find(locator: Locator, { timeout }: WaitOptions): Promise<ElementHandle> {
  for (;;) {
    try {
      return await locator.evaluateHandle((element) => element, undefined, { timeout });
    } catch (error) {
      // The frame went away between the search and its answer.
      if (!/was destroyed|detached|find context/.test(toError(error).message.split('\n')[0] ?? ''))
        throw error;
    }
  }
}
