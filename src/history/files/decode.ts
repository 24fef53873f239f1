import {
  getBOMEncoding,
  legacyHookDecode,
  normalizeEncoding,
  TextDecoder,
} from '@exodus/bytes/encoding-browser.js';

/** What a decoder puts in place of bytes that are not valid. */
const REPLACEMENT = '\ufffd';

/** zsh writes each byte from 0x83 to 0xa2 as this one, followed by the byte with one bit flipped. */
const ZSH_META = 0x83;

/** A history file's content as text. */
export class FileText {
  text: string;
  hasZshEscapes = false;
  /** If false, a U+FFFD in the text is one that the user typed. */
  hasInvalidBytes = false;
  /** Undefined if the file came as text. */
  readonly bytes: Uint8Array | undefined;
  /** The one that the bytes were read in. */
  readonly #encoding: string;

  /** A byte-order mark overrides the encoding. */
  constructor(source: Uint8Array | string, encoding = 'utf-8') {
    const bytes = (this.bytes = typeof source === 'string' ? undefined : source);
    this.#encoding = (bytes && getBOMEncoding(bytes)) ?? normalizeEncoding(encoding) ?? encoding;
    this.text = typeof source === 'string' ? source : this.#decode(source, encoding);
    if (!this.hasInvalidBytes || !bytes?.includes(ZSH_META) || this.#encoding !== 'utf-8') return;
    // In UTF-8, an escape spoils its row. In a file that is not zsh's, taking the like of them out mends none.
    const unescaped = legacyHookDecode(withoutZshEscapes(bytes), encoding);
    this.hasZshEscapes = countSpoiltRows(unescaped) < countSpoiltRows(this.text);
    if (this.hasZshEscapes) this.text = unescaped;
  }

  /** Call it if the file is zsh's. In a code page, its escapes read as other letters, and so give no sign. */
  takeOutZshEscapes(): void {
    if (!this.bytes || this.#encoding.startsWith('utf-')) return;
    this.hasInvalidBytes = false;
    this.text = this.#decode(withoutZshEscapes(this.bytes), this.#encoding);
  }

  /** For the bytes that a format spells out in escapes. No program spells out UTF-16: such a file was converted. */
  readonly decode = (bytes: Uint8Array): string =>
    this.#decode(bytes, this.#encoding.startsWith('utf-16') ? 'utf-8' : this.#encoding);

  isUnreadable(line: string): boolean {
    return this.hasInvalidBytes && line.includes(REPLACEMENT);
  }

  /** `legacyHookDecode` is what the Encoding Standard calls "decode". */
  #decode(bytes: Uint8Array, encoding: string): string {
    const text = legacyHookDecode(bytes, encoding);
    this.hasInvalidBytes ||= text.includes(REPLACEMENT) && !isValid(bytes, encoding);
    return text;
  }
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(getBOMEncoding(bytes) ?? encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function countSpoiltRows(text: string): number {
  return text.match(/\ufffd.*/g)?.length ?? 0;
}

function withoutZshEscapes(bytes: Uint8Array): Uint8Array {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    const [byte = 0, flipped] = [bytes[index], (bytes[index + 1] ?? 0) ^ 0x20];
    const isEscape = byte === ZSH_META && flipped >= ZSH_META && flipped <= 0xa2;
    plain[length++] = isEscape ? flipped : byte;
    if (isEscape) index++;
  }
  return plain.subarray(0, length);
}
