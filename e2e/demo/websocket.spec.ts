import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { expect, test } from './fixtures.js';

test('a WebSocket backend answers, hangs up on Ctrl+C, and reconnects @dev-server', async ({
  open,
  page,
  problems,
}) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const received = [];
  let connections = 0;
  server.on('connection', (socket) => {
    const number = ++connections;
    socket.on('message', (data) => {
      const line = String(data);
      received.push(line);
      if (line === 'drop') socket.terminate();
      else if (line === 'escape') socket.send('\x1b[2J\n');
      else if (line !== 'hang') socket.send(`${line} on ${number}\n`);
    });
  });
  const stop = () => {
    for (const socket of server.clients) socket.terminate();
    return new Promise((resolve) => server.close(resolve));
  };

  const term = await open();
  try {
    await term.locator.evaluate(async (element, url) => {
      element.backend = (await import('/demo/backends/websocket.ts')).webSocketBackend(url);
    }, `ws://127.0.0.1:${server.address().port}`);

    expect((await term.run('one')).output).toBe('one on 1\n');
    expect((await term.run('escape')).output).toBe('\ufffd[2J\n');
    expect(await term.run('drop')).toMatchObject({
      exitCode: 1,
      error: 'Connection lost. The next line reconnects.',
    });
    expect((await term.run('two')).output).toBe('two on 2\n');

    await page.keyboard.type('hang\n');
    await expect.poll(() => received).toContain('hang');
    await term.press('Control+c');
    await expect.poll(() => server.clients.size).toBe(0);
    expect((await term.run('three')).output).toBe('three on 3\n');
    await term.run('drop');
    expect(received).toEqual(['one', 'escape', 'drop', 'two', 'hang', 'three', 'drop']);
  } finally {
    await stop();
  }

  expect((await term.run('four')).error).toContain('Cannot connect to ws://127.0.0.1');
  // The browser logs a refused connection itself.
  await expect.poll(() => problems).toEqual([expect.stringContaining('ERR_CONNECTION_REFUSED')]);
  problems.length = 0;
});
