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
  ['8-bit controls', '\x9b?1049hfull\x9b?25l\x9b31m\x9d0;title'],
])('after %s the next prompt is clean', async (_name, mess) => {
  const { terminal, type, screen, cell, addon } = await shown(() => mess);
  await type('q'.repeat(130));
  expect([addon.line.text.length, screen()]).toEqual([130, `$ go\n$ ${'q'.repeat(130)}`]);
  expect([terminal.buffer.active.type, cell(1, 2).isAttributeDefault()]).toEqual(['normal', true]);
  expect(terminal.modes).toEqual((await shown(() => '')).terminal.modes);
  expect(terminal._core.coreService.isCursorHidden).toBe(false);
});

test.each([
  ['a blinking cursor', '\x1b[?25;12h', { cursorBlink: false }],
  ['a steady cursor', '\x1b[?12l', { cursorBlink: true }],
  ['newline mode', '\x1b[20h', { convertEol: false }],
  ['no newline mode', '\x9b4;20l', { convertEol: true }],
  ['newline mode in a flood', `${'x'.repeat(70_000)}\x1b[20h`, { convertEol: false }],
])("after %s the host's options are as before", async (_name, mess, options) => {
  const { addon, terminal } = rig({ backend: () => mess });
  terminal.options = options;
  await addon.run('go');
  expect(terminal.options).toMatchObject(options);
});

test('an option that the host changes during a command stays', async () => {
  const { addon, terminal } = rig({
    backend: (_line, io) => io.write('\x1b[1m').then(() => void (terminal.options.cursorBlink = true)),
  });
  await addon.run('go');
  expect(terminal.options.cursorBlink).toBe(true);
});

test.each(['\x1b[3g', '  \x1bH', '\x1b[9G\x1b[g\x1b[?1049h'])(
  'after %j the tab stops are back',
  async (mess) => {
    const { addon, screen } = rig({ backend: (line) => (line === 'mess' ? mess : 'a\tb') });
    await addon.run('mess');
    await addon.run('go');
    expect(screen()).toContain('\na       b\n');
  },
);

test('a question can be seen and edited, whatever output came before', async () => {
  const { terminal, type, screen } = rig({
    backend: (_line, io) => io.write('\x1b[?25l\x1b[?7l\x1b[4h\x1b(0').then(() => io.readLine('q? ')),
  });
  await type('go\r');
  await type('q'.repeat(50));
  expect([terminal._core.coreService.isCursorHidden, screen()]).toEqual([
    false,
    `$ go\nq? ${'q'.repeat(50)}`,
  ]);
});

describe('a question with no prompt', () => {
  const asking = (label) => async (_line, io) => (io.write(label), `hi ${await io.readLine()}`);

  test.each(['Name: ', '名前: ', `${'x'.repeat(45)}: `, 'x'.repeat(40), 'two\nrows: ', 'ended\n'])(
    'continues the row of %j',
    async (label) => {
      const { type, screen } = rig({ backend: asking(label) });
      await type('go\r');
      await type('Adx', KEY.backspace, 'a');
      expect(screen()).toBe(`$ go\n${label}Ada`);
      await type('\rgo\rBo\r');
      await until(() => expect(screen()).toBe(`$ go\n${label}Ada\nhi Ada\n$ go\n${label}Bo\nhi Bo\n$ `));
    },
  );

  test('keeps that text and its colours, through background output and a resize', async () => {
    const { addon, terminal, type, screen, cell } = rig({
      backend: asking('\x1b[1;32mName\x1b[0;48;2;1;2;3m:\x1b[m '),
    });
    await type('go\r');
    await type('Ada');
    await addon.write('tick\n');
    terminal.resize(30, 10);
    await type('!');
    expect(screen()).toBe('$ go\ntick\nName: Ada!');
    expect([cell(2, 0).getFgColor(), cell(2, 4).getBgColor(), cell(2, 6).isAttributeDefault()]).toEqual([
      2,
      0x010203,
      true,
    ]);
    expect(cell(2, 0).isBold()).toBeTruthy();
  });

  test.each([
    ['with no backend', null, ''],
    ['at a live prompt', () => undefined, '\n$ '],
  ])("continues the host's output %s", async (_name, backend, after) => {
    const { addon, type, screen } = rig({ backend });
    await addon.write('Password: ');
    void addon.readLine('', { mask: true });
    await type('pw');
    await type('\r');
    expect(screen()).toBe(`Password: **${after}`);
  });

  test('differs from one with a prompt, which starts a row', async () => {
    const { addon, type, screen } = rig({ backend: null });
    await addon.write('42');
    void addon.readLine('> ');
    await type('a');
    expect(screen()).toBe('42\n> a');
  });
});

describe('after the user has scrolled up, the view', () => {
  const ROWS = 'row\n'.repeat(30);

  test.each([
    ['follows clear()', (addon) => addon.clear(), true],
    ['follows output that erases the scrollback', (addon) => addon.write(`\x1b[3J${ROWS}`), true],
    ['follows run()', (addon) => addon.run('go'), true],
    ['follows setLine()', (addon) => addon.setLine('go'), true],
    ['stays for other output', (addon) => addon.write('tick\n'), false],
  ])('%s', async (_name, act, follows) => {
    const { addon, terminal } = rig();
    await addon.write(ROWS);
    terminal.scrollLines(-5);
    await act(addon);
    await addon.write(ROWS);
    const { viewportY, baseY } = terminal.buffer.active;
    expect(viewportY === baseY).toBe(follows);
  });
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
