const START = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY/;
const END = /-----END [A-Z ]{0,20}PRIVATE KEY/;

/** A row of a key, after whatever a diff, a row number or indenting has put before it. */
const BODY = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{40,}={0,2}(?=\W{0,3}$)/;
/** The last one may be short. */
const LAST_BODY = /^(?:[\s\d:|│>+-]*\s|[+-]?)([A-Za-z\d+/]{2,}={0,2})\W{0,3}$/;
/** What an encrypted key has before its body. */
const HEADER = /^\W*$|\b(?:Proc-Type|DEK-Info|Version|Comment): /;

/** No key has more rows than this. */
const MAX_ROWS = 500;

/** Follows rows of output, and finds those of private keys. One such row alone does not look like a secret. */
export class PrivateKeys {
  /** True from a key's first row to its last. */
  #isInKey = false;
  /** Outside a key: the rows just before that could be one's. `tail` shows only the row that ends it. */
  #run: string[] = [];

  /** Whether a row that is not yet finished continues a key. */
  isContinuedBy(row: string): boolean {
    return this.#isInKey && LAST_BODY.test(row);
  }

  /** Takes the next row. Returns what is now known to be a part of a key. */
  read(row: string): string[] {
    const body =
      BODY.exec(row)?.[0] ??
      (this.#isInKey || this.#run.length > 0 ? LAST_BODY.exec(row.slice(-200))?.[1] : undefined);
    if (END.test(row)) {
      this.#isInKey = false;
      return this.#run.splice(0);
    }
    this.#isInKey = START.test(row) || (this.#isInKey && (body !== undefined || HEADER.test(row)));
    if (this.#isInKey) return body === undefined ? [] : [body];
    this.#run = body === undefined ? [] : [...this.#run.slice(-MAX_ROWS), body];
    return [];
  }
}
