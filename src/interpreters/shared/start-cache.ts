/**
 * Keeps what lets a runtime skip most of its start, such as a snapshot of its memory. It is only ever a short cut:
 * whatever goes wrong here, the runtime starts in the ordinary way.
 */

import type { MaybeAsync } from '../../common/async.js';

export const CACHE = 'history-terminal-starts';
const BUILD = 'x-build';
const CHECKSUM = 'x-checksum';

async function digestOf(source: MaybeAsync<BufferSource | string>): Promise<string> {
  const data = await source;
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : data;
  return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))));
}

/** WebKitGTK gives no estimate. */
async function freeBytes({ storage }: Partial<NavigatorStorage>): Promise<number> {
  const { quota = Infinity, usage = 0 } = (await storage?.estimate()) ?? {};
  return quota - usage;
}

/** One runtime's entry. It has one, so that of a new build replaces the old. Never give it anything of the user's. */
export class StartCache {
  readonly #key: string;
  readonly #build: () => Promise<string>;

  /**
   * `sources` are all that the cached bytes depend on: the runtime's files, and our own settings as text.
   * They may still be downloading: a missing entry is reported without waiting for them.
   */
  constructor(runtime: string, sources: readonly MaybeAsync<BufferSource | string>[]) {
    // A cache's keys are addresses. This one is never requested.
    this.#key = `https://history-terminal.invalid/${runtime}`;
    let build: Promise<string> | undefined;
    this.#build = () => (build ??= Promise.all(sources.map(digestOf)).then(String));
  }

  /** Undefined if the entry is missing, damaged or of another build. */
  async read(): Promise<Uint8Array<ArrayBuffer> | undefined> {
    try {
      const entry = await caches.match(this.#key, { cacheName: CACHE });
      if (!entry) return undefined;
      const bytes = entry.arrayBuffer();
      const [build, checksum] = await Promise.all([this.#build(), digestOf(bytes)]);
      const isSound = entry.headers.get(BUILD) === build && entry.headers.get(CHECKSUM) === checksum;
      return isSound ? new Uint8Array(await bytes) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Does nothing on a page without a cache, or without room in it. */
  async write(bytes: Uint8Array<ArrayBuffer>): Promise<void> {
    try {
      const cache = await caches.open(CACHE);
      await cache.delete(this.#key);
      // The history and the page's own data need the room more.
      if (bytes.length > (await freeBytes(navigator)) / 2) return;
      const headers = { [BUILD]: await this.#build(), [CHECKSUM]: await digestOf(bytes) };
      await cache.put(this.#key, new Response(bytes, { headers }));
    } catch {
      // The next start is an ordinary one.
    }
  }
}

/** Gives the room back, for when the user's own data needs it. */
export const clearStartCaches = (): Promise<void> => emptyCache(CACHE);

/** A deleted cache would keep its room for as long as anything refers to it. */
export async function emptyCache(name: string): Promise<void> {
  const cache = await caches.open(name);
  await Promise.all((await cache.keys()).map((key) => cache.delete(key)));
}
