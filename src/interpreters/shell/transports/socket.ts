/** A dev server that has no proxy for an address leaves its socket open and unanswered. */
export const OPEN_SECONDS = 20;

/**
 * Firefox closes a page's sockets with this code as soon as a navigation starts. The page waits to see whether it stays,
 * as it does for a download. If it goes, nothing has failed, and its history and saved screen must not say so.
 */
const GOING_AWAY = 1001;
const NAVIGATION_MS = 3000;

/** A page is not told why a socket has failed. */
export const UNKNOWN_CAUSE =
  "the server is down, the address is wrong, or the login or this page's origin is refused";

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

/** Resolves when the socket is open. It is closed with the signal. `cause` explains a refusal. */
export function openSocket(
  url: URL,
  protocols: string[],
  signal: AbortSignal,
  { onMessage, onClose }: SocketHandlers,
  cause = UNKNOWN_CAUSE,
): Promise<WebSocket> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = new WebSocket(url, protocols);
    let isOpen = false;
    const fail = (reason: string): void => {
      clearTimeout(timer);
      // The address is shown without its password and token.
      reject(new Error(`cannot connect to ${url.origin}${url.pathname}: ${reason}`));
      socket.close();
    };
    const timer = setTimeout(
      () =>
        fail(
          `no answer in ${OPEN_SECONDS} seconds. Is there a proxy for this address that forwards WebSockets?`,
        ),
      OPEN_SECONDS * 1000,
    );
    socket.binaryType = 'arraybuffer';
    signal.addEventListener('abort', () => socket.close());
    socket.addEventListener('message', ({ data }) => onMessage(data));
    // `close` follows. In Node, an error without a listener is thrown.
    socket.addEventListener('error', () => undefined);
    socket.addEventListener('open', () => {
      isOpen = true;
      clearTimeout(timer);
      resolve(socket);
    });
    socket.addEventListener('close', ({ code }) => {
      if (!isOpen) fail(cause);
      else if (code === GOING_AWAY) setTimeout(() => onClose(code), NAVIGATION_MS);
      else onClose(code);
    });
  });
}
