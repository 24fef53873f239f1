/** A data folder as `initdb` leaves it. Most of a first start goes into making it, so it is cached. */
import { StartCache } from '../../shared/start-cache.js';
import type { Files } from '../stores/store.js';

/** The log's segments are stored with the database, so they are small, and none is kept for later use. */
export const INITDB_OPTIONS = ['--wal-segsize=1', '--set=wal_recycle=off'];

const NEWLINE = 10;

export class Template {
  readonly #cache: StartCache;

  constructor(build: readonly BufferSource[]) {
    this.#cache = new StartCache('postgresql', [...build, INITDB_OPTIONS.join(' ')]);
  }

  async read(): Promise<Files | undefined> {
    const packed = await this.#cache.read();
    return packed && unpack(packed);
  }

  async write(files: Files): Promise<void> {
    await this.#cache.write(new Uint8Array(await pack(files).arrayBuffer()));
  }
}

/** A row of JSON with each path and size, then the files' contents. Unzipping would add a tenth to each start. */
function pack(files: Files): Blob {
  const index = [...files].map(([path, contents]) => [path, contents?.length ?? null]);
  return new Blob([
    JSON.stringify(index),
    '\n',
    ...[...files.values()].filter((contents) => contents !== null),
  ]);
}

function unpack(bytes: Uint8Array<ArrayBuffer>): Files {
  let offset = bytes.indexOf(NEWLINE) + 1;
  // The cache has checked that these are the bytes that `pack` made.
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))) as [string, number | null][];
  return new Map(
    index.map(([path, size]) => [path, size === null ? null : bytes.subarray(offset, (offset += size))]),
  );
}
