import { withoutEscapes } from '../escapes/output.js';
import type { SecretSettings } from './index.js';
import { PrivateKeys } from './private-keys.js';

/** What is drawn in place of a line that holds a secret. */
export const HIDDEN = '\x1b[2m[hidden: it holds a secret]\x1b[m';

/** A token may be cut in two by the end of a write. */
const OVERLAP = 200;
/** A row such as `);` says nothing, and would hide much else. */
const SHORTEST_ROW = 8;
/** A row that is all password may be as short as this. */
export const SHORTEST_PASSWORD = 4;

/** A terminal's session. A recorder may be built apart from that, and so not know the page's secrets by itself. */
interface Judge {
  settings(): SecretSettings;
  isSecret(text: string): boolean;
}

/** Knows which text must stay out of a copy of the screen, such as a recording. */
export class ScreenSecrets {
  readonly #session: Judge;
  readonly #keys = new PrivateKeys();
  /** The rows of private keys, and of entries that hold a secret. One such row alone may not look like it. */
  readonly #rows = new Set<string>();
  /** Those that are too short to be sought within other text. */
  readonly #shortRows = new Set<string>();
  /** The row that the last write has left unfinished. */
  #tail = '';

  constructor(session: Judge) {
    this.#session = session;
  }

  get areGuarded(): boolean {
    return this.#session.settings().historySecrets === 'memory';
  }

  readonly areIn = (text: string): boolean => {
    if (!this.areGuarded) return false;
    const isUnfinishedKeyRow = this.#keys.isContinuedBy(this.#tail) && text.endsWith(this.#tail);
    if (isUnfinishedKeyRow || this.#shortRows.has(text.trim())) return true;
    return this.#session.isSecret(text) || [...this.#rows].some((row) => text.includes(row));
  };

  /** What was found to be a secret, perhaps only after it was recorded. */
  get rows(): Iterable<string> {
    return this.areGuarded ? this.#rows : [];
  }

  /** Call it with each write, in order. */
  areInOutput(output: string): boolean {
    const rows = (this.#tail + withoutEscapes(output)).split(/\r*\n/);
    for (const row of rows.slice(0, -1)) {
      for (const part of this.#keys.read(row))
        (part.length < SHORTEST_ROW ? this.#shortRows : this.#rows).add(part);
    }
    this.#tail = rows.at(-1)?.slice(-OVERLAP) ?? '';
    return rows.some(this.areIn);
  }

  remember(entry: string, shortest = SHORTEST_ROW): void {
    const rows = entry.split('\n').map((row) => row.trim());
    for (const row of rows) if (row.length >= shortest) this.#rows.add(row);
  }
}
