import { InMemoryFs } from 'just-bash/browser';

/** What is appended to one of these goes to the screen. */
export const [SCREEN, ERROR_SCREEN] = ['/dev/tty', '/dev/tty-error'];

/** A file system in memory, with devices for the terminal. */
export class FsWithTerminal extends InMemoryFs {
  /** Set it for each command. */
  write: (text: string) => Promise<void> = () => Promise.resolve();

  override appendFile(...request: Parameters<InMemoryFs['appendFile']>): Promise<void> {
    return this.#toScreen(...request) ?? super.appendFile(...request);
  }

  override writeFile(...request: Parameters<InMemoryFs['writeFile']>): Promise<void> {
    return this.#toScreen(...request) ?? super.writeFile(...request);
  }

  #toScreen(...[path, content, options]: Parameters<InMemoryFs['writeFile']>): Promise<void> | undefined {
    if (path !== SCREEN && path !== ERROR_SCREEN) return undefined;
    const isBinary = (typeof options === 'string' ? options : options?.encoding) === 'binary';
    const bytes =
      typeof content === 'string' && isBinary
        ? Uint8Array.from(content, (byte) => byte.charCodeAt(0))
        : content;
    const text = typeof bytes === 'string' ? bytes : new TextDecoder().decode(bytes);
    return this.write(path === SCREEN ? text : inRed(text));
  }
}

export const inRed = (text: string): string => text && `\x1b[31m${text}\x1b[m`;
