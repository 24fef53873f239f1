const START = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY/;
const END = /-----END [A-Z ]{0,20}PRIVATE KEY/;

/** A row of a key, whatever a diff, a box or a language's quotes have put around it. */
const BODY = /[A-Za-z\d+/]{40,}={0,2}/;
/** The last one may be short. It is then the only word of its row, and follows no prompt. */
const LAST_BODY = /^[^A-Za-z$%#]*?[A-Za-z\d+/]{2,}={0,2}(?:\\n)?\W*$/;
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

  /** Takes the next row. Returns what is now known to be a part of a key: a row's base64, or all of a short row. */
  read(row: string): string[] {
    const mayBeLast = (this.#isInKey || this.#run.length > 0) && row.length < 200 && LAST_BODY.test(row);
    const body = BODY.exec(row)?.[0] ?? (mayBeLast ? row.trim() : undefined);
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
