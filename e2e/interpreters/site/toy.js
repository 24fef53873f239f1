/** A language whose lines are the names of ways to behave. */
import { serve } from 'history-terminal/worker';

serve((host, options) => {
  if (options?.fails) throw new Error(options.fails);
  let count = 0;
  const commands = {
    count: () => `${++count}\n`,
    size: (io) => `${io.cols}x${io.rows}\n`,
    title: async () => `${await host.call('title', '!')}\n`,
    unexposed: () => host.call('toString'),
    fail: (io) => void (io.exitCode = 3),
    throw() {
      throw new Error('no such word');
    },
    ask: async (io) => `${await io.readLine('Name: ')}/${await io.readLine('Key: ', { mask: true })}\n`,
    askSync: (io) => `${io.readLineSync?.('Name: ') ?? 'cannot'}\n`,
    later: () => void setTimeout(() => host.write('news\n')),
    flood(io) {
      for (let row = 0; !io.signal.aborted; row++) io.write(`row ${row}\n`);
    },
    async rows(io) {
      for (let row = 0; row < 20_000; row++) await io.write(`${row}\n`);
    },
    pictures(io) {
      io.write('before\n');
      io.display({ 'image/svg+xml': '<svg width="9" height="9"/>', 'text/plain': 'dot' });
      return 'after\n';
    },
    wrongPicture: (io) => io.display({ 'image/png': 1 }),
    floodOfTables(io) {
      while (!io.signal.aborted)
        io.display({ 'text/html': '<table><td>cell</table>', 'text/plain': 'table' });
    },
    wait: (io) => io.write('waiting\n').then(() => new Promise(() => undefined)),
    trap(io) {
      io.trap(() => io.write('trapped\n'));
      return commands.wait(io);
    },
    busy(io) {
      io.trap(() => undefined);
      io.write('busy\n');
      while (!host.takeInterrupt());
      return 'stopped\n';
    },
    hang(io) {
      io.write('hanging\n');
      for (;;);
    },
    hangLater: () => void setTimeout(() => commands.hang(host)),
    close: () => new Promise(() => close()),
    crash: () =>
      new Promise(() =>
        setTimeout(() => {
          throw new Error('boom');
        }),
      ),
  };
  return {
    backend: (line, io) => commands[line](io),
    isComplete: (text) => !text.endsWith('\\'),
    complete: (text) => ({ from: 0, items: Object.keys(commands).filter((name) => name.startsWith(text)) }),
    prompt: () => `toy ${count}> `,
  };
});
