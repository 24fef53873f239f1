import { check, type Check } from '../settings/check.js';
import type { ConnectionState, Dispatch } from './events.js';

const FOLDER: Check = {
  expected: "a folder's path, or null",
  accepts: (value) => value === null || (typeof value === 'string' && value !== ''),
};

/** What a host may want in its status bar. Each change sends an event. */
export class Status {
  readonly #dispatch: Dispatch;
  #cwd: string | null = null;
  #connection: ConnectionState | null = null;

  constructor(dispatch: Dispatch) {
    this.#dispatch = dispatch;
  }

  get cwd(): string | null {
    return this.#cwd;
  }

  set cwd(given: string | null | undefined) {
    const cwd = given ?? null;
    check('cwd', cwd, FOLDER);
    if (cwd !== this.#cwd) this.#dispatch('ht-cwd', { cwd: (this.#cwd = cwd) });
  }

  get connection(): ConnectionState | null {
    return this.#connection;
  }

  set connection(connection: ConnectionState | null) {
    if (connection !== this.#connection)
      this.#dispatch('ht-connection', { connection: (this.#connection = connection) });
  }
}
