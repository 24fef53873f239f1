import { describe, expect, test } from 'vitest';
import { ctrl, KEY, never, rig, until } from '../addon/testing.js';

const bytes = (text) => new TextEncoder().encode(text);

async function shown(backend, options = {}) {
  const subject = rig({ backend, ...options });
  const result = await subject.addon.run('go');
  return { ...subject, result };
}

test.each([
  ['no newline', '42', '42'],
  ['a newline', '42\n', '42'],
  ['a full row', 'x'.repeat(40), 'x'.repeat(40)],
  ['line feeds', 'a\nb\n', 'a\nb'],
  ['a carriage return', '1%\r2%', '2%'],
  ['a carriage return at the end', '50%\r', '50%'],
])('%s', async (_name, output, expected) => {
  expect((await shown(() => output)).screen()).toBe(`$ go\n${expected}\n$ `);
});

test('a character or a sequence that is split between chunks is whole', async () => {
  const { result, cell } = await shown(async function* () {
    for (const byte of bytes('\x1b[31m€😀')) yield Uint8Array.of(byte);
  });
  expect([result.output, cell(1, 0).getChars(), cell(1, 0).getFgColor()]).toEqual(['€😀', '€', 1]);
});

test('a stream is read to its end, and a wrong kind of answer is named', async () => {
  expect((await shown(() => new Blob(['a', 'b']).stream())).result.output).toBe('ab');
  expect((await shown(() => 42)).result.error).toMatch(/must return a string.*not 42/);
});

describe('background output', () => {
  test('goes above the line', async () => {
    const { addon, type, screen } = rig();
    await type('hel', KEY.left);
    await addon.write('tick\n');
    await type('X');
    expect(screen()).toBe('tick\n$ heXl');
  });

  test.each([
    [['a', 'b\n'], 'ab'],
    [['x'.repeat(40), 'y'], `${'x'.repeat(40)}y`],
    [['1%', '\r2%'], '2%'],
  ])('%j makes one line', async (writes, expected) => {
    const { addon, type, screen } = rig();
    for (const text of writes) {
      await addon.write(text);
      await type('k');
    }
    expect(screen()).toBe(`${expected}\n$ kk`);
  });

  test('keeps its colour from one write to the next, and lends it to no prompt', async () => {
    const { addon, settle, cell } = rig();
    await addon.write('\x1b[32ma');
    await settle();
    await addon.write('b\n');
    await settle();
    expect([cell(0, 1).getFgColor(), cell(1, 0).isFgDefault()]).toEqual([2, true]);
  });

  test('is in the buffer, above the prompt, when write resolves', async () => {
    const { addon, type, screen } = rig();
    await type('ab');
    await addon.write('tick\n');
    expect(screen()).toBe('tick\n$ ab');
  });
});

describe('an endless producer', () => {
  test.each([
    [
      'a generator',
      (count) =>
        async function* () {
          for (;;) yield count('y\n'.repeat(50));
        },
    ],
    [
      'a generator that writes and never awaits',
      (count) =>
        async function* (_line, io) {
          for (;;) {
            io.write(count('y\n'.repeat(50)));
            yield '';
          }
        },
    ],
    [
      'a stream',
      (count) => () => new ReadableStream({ pull: (stream) => stream.enqueue(count('y\n'.repeat(50))) }),
    ],
    [
      'a loop',
      (count) => async (_line, io) => {
        while (!io.signal.aborted) await io.write(count('y\n'.repeat(50)));
      },
    ],
  ])('%s is held back, and stops on Ctrl+C', async (_name, backendWith) => {
    let ahead = 0;
    let furthestAhead = 0;
    const count = (text) => ((furthestAhead = Math.max(furthestAhead, ++ahead)), text);
    const { addon, terminal, screen } = rig({ backend: backendWith(count), graphemes: false });
    let rows = 0;
    terminal.onLineFeed(() => {
      if (++rows % 50 === 0) ahead--;
      if (rows === 100_000) setTimeout(() => terminal.input(ctrl('c')));
    });
    expect((await addon.run('yes')).exitCode).toBe(130);
    expect(screen()).toMatch(/y\n?\^C\n\$ $/);
    expect(furthestAhead * 100).toBeLessThan(2_000_000);
  });

  test('writes after the end are dropped', async () => {
    let late;
    const { screen, settle } = await shown((_line, io) => void (late = io));
    await late.write('late');
    await settle();
    expect(screen()).toBe('$ go\n$ ');
  });

  test('the result keeps the last 8,000,000 units, and says so', async () => {
    const { result } = await shown(() => `${'x'.repeat(8_000_000)}end`, { graphemes: false, cols: 200 });
    expect(result.output).toMatch(/^\[output cut.*8,000,000/);
    expect(result.output.split('\n')[1]).toHaveLength(8_000_000);
  });
});

test("a flood's rows start at the left edge too, and the terminal's options are as before", async () => {
  const { addon, terminal, screen } = rig({ backend: () => 'row\n'.repeat(40_000) });
  await addon.run('flood');
  expect([new Set(screen().split('\n')), terminal.options.convertEol]).toEqual([
    new Set(['row', '$ ']),
    false,
  ]);
});

test.each([
  ['colours', '\x1b[1;31;44m'],
  ['a hidden cursor', '\x1b[?25l'],
  ['the alternate screen', '\x1b[?1049hfull'],
  ['the old alternate screen', '\x1b[?47hfull'],
  ['mouse mode', '\x1b[?1003h\x1b[?1006h\x1b[?1004h'],
  ['queries', '\x1b[6n\x1b[c\x1b[>c\x1b[?1$p'],
  ['half a sequence', '\x1b]0;title'],
  ['line drawing', '\x1b(0'],
  ['insert mode and no wrapping', '\x1b[4h\x1b[?7l'],
  ['a scrolling region', '\x1b7\x1b[1;2r\x1b8'],
  ['no bracketed paste', '\x1b[?2004l\x1b[?1h'],
])('after %s the next prompt is clean', async (_name, mess) => {
  const { terminal, type, screen, cell, addon } = await shown(() => mess);
  await type('q'.repeat(130));
  expect([addon.line.text.length, screen()]).toEqual([130, `$ go\n$ ${'q'.repeat(130)}`]);
  expect([terminal.buffer.active.type, cell(1, 2).isAttributeDefault()]).toEqual(['normal', true]);
  expect(terminal.modes).toEqual((await shown(() => '')).terminal.modes);
  expect(terminal._core.coreService.isCursorHidden).toBe(false);
});

test('raw mode gets keys, replies and sizes, Ctrl+C included', async () => {
  const heard = [];
  const { addon, terminal, type, screen } = rig({
    backend: (_line, io) =>
      new Promise((resolve) => {
        io.raw({
          onData: (data) => (data === 'q' ? resolve() : heard.push(data)),
          onResize: (size) => heard.push(size),
        });
        io.write('\x1b[?1049h\x1b[H\x1b[6n');
      }),
  });
  const result = addon.run('top');
  await until(() => expect(heard).toEqual(['\x1b[1;1R']));
  terminal.resize(30, 8);
  await type(ctrl('c'), KEY.up, 'q');
  expect([(await result).exitCode, heard.slice(1)]).toEqual([0, [{ cols: 30, rows: 8 }, '\x03', KEY.up]]);
  expect(screen()).toBe('$ top\n$ ');
});

test('a raw handler that throws at keys typed ahead is reported, and ends its command', async () => {
  const onData = () => {
    throw new Error('broken');
  };
  const { addon, type, errors } = rig({ backend: (_line, io) => (io.raw({ onData }), never()) });
  await type('top\rq');
  expect([errors.map(({ message }) => message), addon.state]).toEqual([['broken'], 'reading']);
});

test('disposing in the middle of a flood leaves the options as they were', async () => {
  const { addon, terminal } = rig({ backend: () => 'row\n'.repeat(40_000) });
  terminal.onLineFeed(() => terminal.options.convertEol && addon.dispose());
  await addon.run('flood');
  await until(() => expect(terminal.options.convertEol).toBe(false));
});
