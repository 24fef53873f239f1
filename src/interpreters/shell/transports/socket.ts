import type { TransportHost } from './transport.js';

/** An address may be relative to the page, and may start with `http`. */
export function socketUrl(address: string | URL): URL {
  const url = new URL(address, typeof document === 'undefined' ? undefined : document.baseURI);
  url.protocol = url.protocol.replace('http', 'ws');
  return url;
}

export interface SocketHandlers {
  readonly onMessage: (data: unknown) => void;
  readonly onClose: (code: number) => void;
}

/** Resolves when the socket is open. It is closed with the host's signal. `advice` ends the message of a failure. */
export function openSocket(
  url: URL,
  protocols: string[],
  { signal }: TransportHost,
  { onMessage, onClose }: SocketHandlers,
  advice = '',
): Promise<WebSocket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = new WebSocket(url, protocols);
    let isOpen = false;
    socket.binaryType = 'arraybuffer';
    signal.addEventListener('abort', () => socket.close());
    socket.addEventListener('message', ({ data }) => onMessage(data));
    // `close` follows. In Node, an error without a listener is thrown.
    socket.addEventListener('error', () => undefined);
    socket.addEventListener('open', () => {
      isOpen = true;
      resolve(socket);
    });
    socket.addEventListener('close', ({ code }) => {
      if (isOpen) return onClose(code);
      // A page is not told why. The address is shown without its password and token.
      const causes = "the server is down, has no such terminal, or refuses this login or this page's origin";
      reject(new Error(`cannot connect to ${url.origin}${url.pathname}: ${causes}${advice}`));
    });
  });
}
