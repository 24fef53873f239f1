import type { Terminal } from '@xterm/xterm';
import { ChunkDecoder } from '../../output/chunk-decoder.js';

type Listener = (text: string) => void;

const taps = new WeakMap<Terminal, Set<Listener>>();

/** Calls the listener with each write, right after the terminal has parsed it. Returns a function that ends that. */
export function tapWrites(terminal: Terminal, listener: Listener): () => void {
  const listeners = taps.get(terminal) ?? install(terminal);
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** xterm.js has no event that carries what was written. */
function install(terminal: Terminal): Set<Listener> {
  const listeners = new Set<Listener>();
  const decoder = new ChunkDecoder();
  const write = terminal.write.bind(terminal);
  terminal.write = (data, callback) =>
    write(data, () => {
      const text = listeners.size > 0 ? decoder.decode(data) : '';
      const shown = terminal.options.convertEol ? text.replaceAll('\n', '\r\n') : text;
      if (shown !== '') for (const listener of listeners) listener(shown);
      callback?.();
    });
  taps.set(terminal, listeners);
  return listeners;
}
