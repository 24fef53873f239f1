// Browsers and Node both have TextDecoder, but this folder compiles without the types of either.
declare const TextDecoder: new (
  encoding: string,
  options: { ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** zsh writes some bytes as this one, followed by the byte with one bit flipped. */
const ZSH_META = 0x83;
/** Bytes 0x80 to 0x9f. Some versions of Node decode them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A file's content, decoded one chunk at a time. */
export interface FileText {
  /** In bytes, or in UTF-16 units if the file came as text. */
  readonly size: number;
  /** Whether any chunk so far contained zsh's byte escapes. */
  readonly hasZshEscapes?: boolean;
  /** Whether any chunk so far was not UTF-8, although the file is not UTF-16. */
  readonly hasInvalidBytes?: boolean;
  /** Decodes at most `length` units. `end` is where the next chunk starts. */
  read(start: number, length: number): { text: string; end: number };
}

export function fileText(source: Uint8Array | string): FileText {
  if (typeof source === 'string') {
    return {
      size: source.length,
      read: (start, length) => ({ text: source.slice(start, start + length), end: start + length }),
    };
  }
  const order = utf16Order(source);
  return order ? utf16Text(source, order) : new ByteText(source);
}

/** Decodes UTF-8. An invalid line is decoded separately, so that it does not affect the others. */
export class ByteText implements FileText {
  readonly size: number;
  hasZshEscapes = false;
  hasInvalidBytes = false;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.size = bytes.length;
  }

  read(start: number, length: number): { text: string; end: number } {
    let bytes = this.#bytes.subarray(start, start + length);
    if (start + length < this.size) bytes = bytes.subarray(0, safeEnd(bytes));
    const text = decodeUtf8(bytes);
    return { text: text.includes('\ufffd') ? this.#mend(text, bytes) : text, end: start + bytes.length };
  }

  #mend(text: string, bytes: Uint8Array): string {
    let end = -1;
    const lines = text.split('\n').map((line) => {
      const start = end + 1;
      end = bytes.indexOf(LINE_FEED, start);
      if (end < 0) end = bytes.length;
      return line.includes('\ufffd') ? this.#mendLine(line, bytes.subarray(start, end)) : line;
    });
    return lines.join('\n');
  }

  #mendLine(line: string, bytes: Uint8Array): string {
    if (bytes.includes(ZSH_META)) {
      const unescaped = decodeUtf8(withoutZshEscapes(bytes));
      const isWhole = !unescaped.includes('\ufffd');
      if (isWhole ? isUtf8(unescaped, bytes) : this.hasZshEscapes) {
        this.hasZshEscapes = true;
        return unescaped;
      }
    }
    this.hasInvalidBytes ||= !hasReplacement(bytes);
    return isUtf8(line, bytes) ? line : decodeWindows1252(bytes);
  }
}

/** Whether any character of the line took several bytes. */
function isUtf8(line: string, bytes: Uint8Array): boolean {
  return /[^\0-\x7f\ufffd]/.test(line) || hasReplacement(bytes);
}

/** Whether the bytes spell out U+FFFD, which otherwise stands for an invalid byte. */
function hasReplacement(bytes: Uint8Array): boolean {
  return bytes.some((byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd);
}

/**
 * Where to end a chunk: after its last line break, or else before its last character, which may be partial.
 */
function safeEnd(bytes: Uint8Array): number {
  const afterBreak = bytes.lastIndexOf(LINE_FEED) + 1 || bytes.lastIndexOf(CARRIAGE_RETURN) + 1;
  const lastCharacter = afterBreak || bytes.findLastIndex((byte) => byte >> 6 !== 0b10);
  return lastCharacter > 0 ? lastCharacter : bytes.length;
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

function decodeUtf8(bytes: Uint8Array): string {
  return (utf8 ??= new TextDecoder('utf-8', { ignoreBOM: true })).decode(bytes);
}

export function decodeWindows1252(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte);
  return text;
}

function withoutZshEscapes(bytes: Uint8Array): Uint8Array {
  const plain = new Uint8Array(bytes.length);
  let length = 0;
  let flip = 0;
  for (const byte of bytes) {
    if (byte !== ZSH_META || flip) [plain[length++], flip] = [byte ^ flip, 0];
    else flip = 0x20;
  }
  return plain.subarray(0, length);
}

type ByteOrder = 'le' | 'be';

/** Detects UTF-16 from its byte-order mark, or else from the zero byte in each ASCII character. */
function utf16Order(bytes: Uint8Array): ByteOrder | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  const head = bytes.subarray(0, 1024);
  const isMostlyAscii = (low: number): boolean =>
    head.filter((byte, at) => at % 2 === low && byte !== 0 && head[at ^ 1] === 0).length >
    Math.max(head.length / 4, 1);
  return isMostlyAscii(0) ? 'le' : isMostlyAscii(1) ? 'be' : undefined;
}

function utf16Text(bytes: Uint8Array, order: ByteOrder): FileText {
  const decoder = new TextDecoder(`utf-16${order}`, { ignoreBOM: true });
  return {
    size: bytes.length,
    read(start, length) {
      let end = start + length;
      const endsInsidePair = (bytes[order === 'le' ? end - 1 : end - 2] ?? 0) >> 2 === 0xd8 >> 2;
      if (endsInsidePair) end -= 2;
      return { text: decoder.decode(bytes.subarray(start, end)), end };
    },
  };
}
