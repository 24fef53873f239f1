import { InMemoryFs } from 'just-bash/browser';
import { encode } from './text.js';

type WriteRequest = Parameters<InMemoryFs['writeFile']>;

/** What is written to one of these goes to the screen. */
export const [SCREEN, ERROR_SCREEN] = ['/dev/tty', '/dev/tty-error'];

/** A file system in memory, with devices for the terminal. */
export class FsWithTerminal extends InMemoryFs {
  /** Set it for each command. */
  write: (text: string) => Promise<void> = () => Promise.resolve();

  constructor() {
    super({ [SCREEN]: '' });
  }

  override appendFile(...request: WriteRequest): Promise<void> {
    return this.#toDevice(...request) ?? super.appendFile(...request);
  }

  override writeFile(...request: WriteRequest): Promise<void> {
    return this.#toDevice(...request) ?? super.writeFile(...request);
  }

  #toDevice(...[path, ...content]: WriteRequest): Promise<void> | undefined {
    if (path === '/dev/null') return Promise.resolve();
    if (path !== SCREEN && path !== ERROR_SCREEN) return undefined;
    const text = new TextDecoder().decode(bytesOf(...content));
    return text ? this.write(path === SCREEN ? text : inRed(text)) : Promise.resolve();
  }
}

/** just-bash writes bytes, text, or bytes as a `binary` string. */
export function bytesOf(content: WriteRequest[1], options?: WriteRequest[2]): Uint8Array {
  if (typeof content !== 'string') return content;
  const encoding = typeof options === 'string' ? options : options?.encoding;
  const isBinary = encoding === 'binary' || encoding === 'latin1';
  return isBinary ? Uint8Array.from(content, (byte) => byte.charCodeAt(0)) : encode(content);
}

export const inRed = (text: string): string => text && `\x1b[31m${text}\x1b[m`;
