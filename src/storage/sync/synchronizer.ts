import { timeSlicer } from '../../common/time-slice.js';
import { storageError } from './errors.js';
import type { Forgetting } from './forgetting.js';
import type { LinkOptions } from './link.js';
import { Loader } from './loader.js';
import type { Mirror } from './mirror.js';
import { Outage } from './outage.js';
import { pagesOf, readAll } from './pages.js';
import { RefusalRetry } from './refusal-retry.js';
import { Trimmer } from './trimmer.js';
import type { Writer } from './writer.js';

/** Trimming waits this long after a line, so that a burst of lines causes only one trim. */
const TIDY_DELAY_MS = 1000;

interface LinkParts extends Pick<
  LinkOptions,
  'list' | 'store' | 'name' | 'fileSize' | 'largestClaim' | 'report'
> {
  readonly writer: Writer;
  readonly mirror: Mirror;
  readonly forgetting: Forgetting;
  /** False while no terminal of the list is in a page. */
  readonly isWatching: () => boolean;
  readonly isClosed: () => boolean;
}

/** Does what a link has left to do with its store: it loads, writes, catches up and trims, and again after a failure. */
export class Synchronizer {
  readonly loader: Loader;
  readonly trimmer: Trimmer;
  readonly #link: LinkParts;
  readonly #outage: Outage;
  readonly #refusalRetry: RefusalRetry;
  #reading: Promise<void> | undefined;
  #tidyTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(link: LinkParts) {
    const { store, name, fileSize, report, writer, mirror, forgetting, isWatching } = (this.#link = link);
    this.#outage = new Outage(report, () => {
      // A timer keeps a removed terminal in memory, so such a terminal retries only for unsaved changes.
      if (isWatching() || !writer.outbox.isEmpty || !forgetting.isDone) this.start();
    });
    this.#refusalRetry = new RefusalRetry(writer.outbox.refused, () => this.start());
    this.loader = new Loader(mirror, () => pagesOf(store, name), this.#onLoaded);
    this.trimmer = new Trimmer(store, name, fileSize());
  }

  /** True during an outage. */
  get isFailing(): boolean {
    return this.#outage.isOn;
  }

  /** True while `catchUp` reads the store. */
  get isReading(): boolean {
    return this.#reading !== undefined;
  }

  /** Runs in the background, and tidies up a little later. */
  start(): void {
    const { isWatching } = this.#link;
    // During an outage it trims too, in case trimming is what failed.
    this.run({ trims: this.#outage.isOn && isWatching() }).then(
      () => (this.#tidyTimer ??= setTimeout(() => void this.#tidy(), TIDY_DELAY_MS)),
      () => this.#index(),
    );
  }

  /** Resolves when the list is loaded and has caught up, and every change is committed. */
  run({ trims }: { trims: boolean }): Promise<void> {
    const { writer, mirror, forgetting, isClosed, largestClaim, fileSize } = this.#link;
    return this.guard(async () => {
      do {
        // A line that cannot be stored must not keep the deletions of other tabs out.
        await Promise.all([this.loader.load(), writer.flush()]).finally(() => this.catchUp());
      } while (mirror.isStale && !isClosed());
      if (!forgetting.isDone) await forgetting.finish();
      if (!trims) return;
      const size = Math.max(await largestClaim(), fileSize());
      // A closed link does not trim: the size may since have been changed for another history.
      if (!isClosed()) await this.trimmer.trim(size);
    });
  }

  /** Runs work on the store. A failure begins an outage, and a success ends it. */
  async guard(work: () => Promise<unknown>): Promise<void> {
    const { name, writer } = this.#link;
    this.#outage.isWaiting = false;
    try {
      await work();
      if (writer.outbox.isEmpty) this.#outage.end();
    } catch (cause) {
      const error = storageError(name, cause);
      this.#outage.begin(error);
      throw error;
    }
  }

  /** Reads the whole store if the mirror asks for it, one read at a time. */
  catchUp(): Promise<void> | undefined {
    const { mirror, isClosed } = this.#link;
    const isDue = mirror.isStale && !mirror.wantsPages && !isClosed();
    return (this.#reading ??= isDue ? this.#readStore() : undefined);
  }

  async #readStore(): Promise<void> {
    const { store, name, fileSize, mirror, isClosed } = this.#link;
    const finish = mirror.startCatchUp();
    try {
      const stored = await readAll(store, name);
      if (!isClosed()) finish(stored, stored.length >= fileSize());
    } catch (error) {
      mirror.isStale = true;
      throw error;
    } finally {
      this.#reading = undefined;
    }
  }

  readonly #onLoaded = (fault: Error | undefined): void => {
    const { name, report } = this.#link;
    if (fault) report(new Error(`in the history "${name}", ${fault.message}`, { cause: fault }));
    void this.#index();
  };

  /** A removed terminal does not trim: one that wanted more entries may have been removed along with it. */
  async #tidy(): Promise<void> {
    const { isWatching } = this.#link;
    this.#tidyTimer = undefined;
    // A timer keeps a removed terminal's history in memory, so that gets only one more try.
    if (isWatching() || !this.#refusalRetry.hasRetried) this.#refusalRetry.schedule();
    await this.run({ trims: isWatching() }).catch(() => undefined);
    await this.#index();
  }

  /** Indexes the list for searches. It stops for a write, so as not to slow an import; `start` restarts it. */
  async #index(): Promise<void> {
    const { list, writer } = this.#link;
    const yieldIfDue = timeSlicer();
    while (!writer.isBusy && list.indexOneBlock()) await yieldIfDue();
  }
}
