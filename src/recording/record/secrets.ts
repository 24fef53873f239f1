import { hasSecret, type SecretSettings } from '../../history/secrets.js';
import { ESCAPE_SEQUENCE } from '../../screen/escapes.js';

const ESCAPES = new RegExp(ESCAPE_SEQUENCE, 'g');
/** A token may be cut in two by the end of a write. */
const OVERLAP = 200;
/** A row such as `);` says nothing, and would hide much else. */
const SHORTEST_ROW = 8;

/** Knows which text must stay out of a recording. */
export class Secrets {
  readonly #settings: SecretSettings;
  /** The rows of entries that hold a secret. One such row alone may not look like it. */
  readonly #rows = new Set<string>();
  #tail = '';

  constructor(settings: SecretSettings) {
    this.#settings = settings;
  }

  get areGuarded(): boolean {
    return this.#settings.historySecrets === 'memory';
  }

  readonly areIn = (text: string): boolean =>
    this.areGuarded && (hasSecret(text) || [...this.#rows].some((row) => text.includes(row)));

  /** Call it with each write, in order. */
  areInOutput(output: string): boolean {
    const text = this.#tail + output.replace(ESCAPES, '');
    const isFound = text.split('\n').some(this.areIn);
    this.#tail = text.slice(text.lastIndexOf('\n') + 1).slice(-OVERLAP);
    return isFound;
  }

  remember(entry: string): void {
    const rows = entry.split('\n').map((row) => row.trim());
    for (const row of rows) if (row.length >= SHORTEST_ROW) this.#rows.add(row);
  }
}
