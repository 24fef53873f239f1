import { once } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { openSocket } from './socket.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test.each([
  [1000, 'at once', [[1000]]],
  [1001, 'only if the page stays', []],
])('a close with code %i is reported %s', async (code, _when, atOnce) => {
  vi.stubGlobal('WebSocket', WebSocket);
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const url = new URL(`ws://127.0.0.1:${server.address().port}`);
  const onClose = vi.fn();
  const socket = await openSocket(url, [], new AbortController().signal, { onMessage: vi.fn(), onClose });

  vi.useFakeTimers({ toFake: ['setTimeout'] });
  for (const client of server.clients) client.close(code);
  await once(socket, 'close');
  server.close();
  expect(onClose.mock.calls).toEqual(atOnce);
  vi.advanceTimersByTime(3000);
  expect(onClose.mock.calls).toEqual([[code]]);
});
