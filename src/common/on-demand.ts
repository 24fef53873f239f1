import { Condition } from './async.js';
import { toError } from './errors.js';

const all = new Set<OnDemand<unknown>>();

/** Thrown by a step that needs code which is still on its way. The step can be taken again once that is there. */
export class NotLoaded extends Error {
  readonly code: OnDemand<unknown>;

  constructor(code: OnDemand<unknown>) {
    super(`${code.name} has not loaded`);
    this.code = code;
  }
}

export class LoadError extends Error {}

/** Code that the first prompt does not need. A bundler makes a chunk of it. */
export class OnDemand<Module> {
  /** What a user would call it, as in "cannot load the history list". */
  readonly name: string;
  /** Undefined until it has loaded. */
  module: Module | undefined;
  readonly #import: () => Promise<Module>;
  readonly #arrival = new Condition();

  /** It counts as loaded only together with what it `needs`. */
  constructor(name: string, importIt: () => Promise<Module>, { needs }: { needs?: OnDemand<unknown> } = {}) {
    this.name = name;
    this.#import = async () => (await Promise.all([importIt(), needs?.load()]))[0];
    all.add(this);
  }

  /** After a failure, the next call tries again. Some browsers remember a failed import until the page is reloaded. */
  async load(): Promise<Module> {
    try {
      this.module ??= await this.#import();
    } catch (cause) {
      throw cause instanceof LoadError
        ? cause
        : new LoadError(`cannot load ${this.name}: ${toError(cause).message}`, { cause });
    }
    this.#arrival.notify();
    return this.module;
  }

  /** For code that cannot wait. Throws `NotLoaded`. */
  require(): Module {
    if (this.module === undefined) throw new NotLoaded(this);
    return this.module;
  }

  /** Calls the function once it has loaded, which may be now. This starts no load. */
  whenLoaded(use: (module: Module) => void): void {
    if (this.module === undefined) void this.#arrival.wait().then(() => use(this.require()));
    else use(this.module);
  }
}

/** Loads all that is still missing. False if some has failed, which shows only when that code is needed. */
export async function loadAll(): Promise<boolean> {
  const outcomes = await Promise.allSettled([...all].map((code) => code.load()));
  return outcomes.every(({ status }) => status === 'fulfilled');
}
