/** No example shows more, and a flood must not be held twice. */
const MAX_KEPT = 100_000;

/** Keeps a command's standard output apart, since that is all that doctest compares. The terminal has one stream. */
export class Streams {
  readonly #decoder = new TextDecoder();
  #stdout = '';
  #hasStderr = false;

  note(stream: 'stdout' | 'stderr', bytes: Uint8Array): void {
    if (stream === 'stderr') this.#hasStderr = true;
    else if (this.#stdout.length < MAX_KEPT) this.#stdout += this.#decoder.decode(bytes, { stream: true });
  }

  /** Undefined if that is the whole output, or too long. */
  stdoutAlone(): string | undefined {
    return this.#hasStderr && this.#stdout.length < MAX_KEPT ? this.#stdout : undefined;
  }
}
