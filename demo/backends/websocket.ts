import type { Backend } from 'history-terminal';

/** Sends each line as one text message, and shows the one text message that answers it. */
export function webSocketBackend(url: string | URL): Backend {
  let socket: WebSocket | undefined;

  return async (line, { signal }) => {
    if (socket?.readyState !== WebSocket.OPEN) {
      socket = new WebSocket(url);
      await next(socket, 'open', signal, `Cannot connect to ${socket.url}`);
    }
    socket.send(line);
    // The line is not sent again: the server may have run it already.
    const answer = await next(socket, 'message', signal, 'Connection lost. The next line reconnects.');
    // The answer is data, so only line breaks and tabs may move the cursor.
    return String(answer.data)
      .replaceAll('\r\n', '\n')
      .replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
  };
}

/** The socket's next event of a type. Rejects with `failure` if the socket closes first. */
function next<Type extends 'open' | 'message'>(
  socket: WebSocket,
  type: Type,
  interrupted: AbortSignal,
  failure: string,
): Promise<WebSocketEventMap[Type]> {
  const listening = new AbortController();
  const { signal } = listening;
  return new Promise<WebSocketEventMap[Type]>((resolve, reject) => {
    socket.addEventListener(type, resolve, { signal });
    socket.addEventListener('close', () => reject(new Error(failure)), { signal });
    // Hanging up tells the server to stop, and keeps a late answer from passing for the next one.
    interrupted.addEventListener('abort', () => socket.close(), { signal });
  }).finally(() => listening.abort());
}
