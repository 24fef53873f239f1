import type { Decode, ParserFactory } from './row-parser.js';

export const isLibeditHeader = (row: string): boolean => row.trim() === '_HiStOrY_V2_';

/** The escapes of `vis(3)`: `\040`, `\^A`, `\M-a`, `\M^A`, `\\`. */
const VIS_ESCAPE = /\\(?:([0-7]{1,3})|(M?)\^(.)|M-(.)|\\)/g;
const VIS_RUN = new RegExp(`(?:${VIS_ESCAPE.source}){1,4096}`, 'g');

/**
 * Removes libedit's escapes from the rows after its header. A program that uses Readline on Linux usually
 * uses libedit on macOS, and the escapes then come on top of its own format.
 */
export function withLibedit(createParser: ParserFactory, { needsHeader = true } = {}): ParserFactory {
  return (emit, decode) => {
    const parser = createParser(emit, decode);
    let isEscaped = !needsHeader;
    return {
      ...parser,
      row(text) {
        if (isLibeditHeader(text)) isEscaped = true;
        else parser.row(isEscaped ? withoutEscapes(text, decode) : text);
      },
    };
  };
}

export function withoutEscapes(row: string, decode: Decode): string {
  return row.replace(VIS_RUN, (run) => (run === '\\040' ? ' ' : decode(bytesOf(run))));
}

/** Escapes stand for bytes, and several of those may make one character. */
function bytesOf(run: string): Uint8Array {
  return Uint8Array.from(run.matchAll(VIS_ESCAPE), ([, octal, meta, control, high]) => {
    if (octal) return parseInt(octal, 8);
    if (control) return (control.charCodeAt(0) ^ 0x40) | (meta ? 0x80 : 0);
    return high ? high.charCodeAt(0) | 0x80 : 0x5c;
  });
}
