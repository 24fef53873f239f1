/** A blocked worker gets no messages, so an answer reaches it through shared memory: a header, then UTF-16. */
import type { Answer } from './protocol.js';

/** The terminal's limit for a line. */
const MAX_LENGTH = 2_000_000;
const HEADER_BYTES = 4;

/** The header holds one of these, or the length of a line. */
const [EMPTY, END_OF_INPUT, INTERRUPTED] = [-1, -2, -3];

const headerOf = (mailbox: SharedArrayBuffer): Int32Array => new Int32Array(mailbox, 0, 1);
const textOf = (mailbox: SharedArrayBuffer): Uint16Array => new Uint16Array(mailbox, HEADER_BYTES);

let own: SharedArrayBuffer | undefined;

/** In the worker: hands a mailbox to `ask`, and blocks until the page has delivered to it. */
export function collect(ask: (mailbox: SharedArrayBuffer) => void): Answer {
  const mailbox = (own ??= new SharedArrayBuffer(HEADER_BYTES + 2 * MAX_LENGTH));
  const header = headerOf(mailbox);
  Atomics.store(header, 0, EMPTY);
  ask(mailbox);
  while (Atomics.load(header, 0) === EMPTY) Atomics.wait(header, 0, EMPTY);
  const length = Atomics.load(header, 0);
  if (length < 0) return length === END_OF_INPUT ? null : false;
  // TextDecoder refuses shared memory, hence the copy.
  return new TextDecoder('utf-16le', { ignoreBOM: true }).decode(textOf(mailbox).slice(0, length));
}

/** In the page. */
export function deliver(mailbox: SharedArrayBuffer, answer: Answer): void {
  const header = headerOf(mailbox);
  if (typeof answer === 'string') {
    const text = textOf(mailbox);
    for (let index = 0; index < answer.length; index++) text[index] = answer.charCodeAt(index);
    Atomics.store(header, 0, answer.length);
  } else Atomics.store(header, 0, answer === null ? END_OF_INPUT : INTERRUPTED);
  Atomics.notify(header, 0);
}
