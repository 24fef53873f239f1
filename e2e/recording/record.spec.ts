import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { inspect } from 'node:util';
import headless from '@xterm/headless';
import { screenText } from '../../src/output/screen-text.js';
import { onPath } from '../support/programs.js';
import { expect, inPage, test } from '../support/test.js';

const SMALL = '<history-terminal cols="30" rows="8"></history-terminal>';
const TOKEN = `ghp_${'Zq7'.repeat(12)}`;

function parse(cast) {
  const [header, ...events] = cast
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  return {
    header,
    events,
    dataOf: (kind) => events.filter(([, code]) => code === kind).map(([, , data]) => data),
  };
}

/** Each cell on the screen with its style, and the cursor. It also runs in the page. */
function picture({ buffer: { active }, cols, rows }) {
  const cellAt = (x, y) => {
    const cell = active.getLine(active.baseY + y).getCell(x);
    return [cell.getChars() || ' ', cell.getFgColor(), cell.getBgColor(), Boolean(cell.isBold())].join();
  };
  const cells = Array.from({ length: rows }, (_, y) =>
    Array.from({ length: cols }, (_, x) => cellAt(x, y)).join(' '),
  );
  return { cells, type: active.type, cursor: [active.cursorX, active.cursorY] };
}

/** The terminal at the end, and its text after each event. */
async function replay({ header, events }) {
  const terminal = new headless.Terminal({ cols: header.width, rows: header.height, allowProposedApi: true });
  const screens = [];
  for (const [, code, data] of events) {
    if (code === 'o') await new Promise((resolve) => terminal.write(data, resolve));
    if (code === 'r') terminal.resize(...data.split('x').map(Number));
    screens.push(screenText(terminal));
  }
  return { terminal, screens };
}

async function expectSameScreen(term, cast) {
  expect(picture((await replay(cast)).terminal)).toEqual(await inPage(term, `(${picture})(el.terminal)`));
}

async function recordSession(open) {
  const term = await open(SMALL);
  await inPage(term, async () => {
    el.backend = (line, io) =>
      line === 'login'
        ? io.readLine('Password: ', { mask: true }).then(() => 'welcome\n')
        : line === 'flood'
          ? 'row\n'.repeat(40_000)
          : backend(line);
    await el.write(
      `gone\n${'\n'.repeat(9)}\x1b[1;31mred\x1b[m \x1b[38;2;1;2;3;104mtrue\x1b[m ${'日本'.repeat(8)}\n`,
    );
  });
  await term.type('ech');
  const recording = await term.record();
  await term.press('o', 'Enter');
  const login = term.run('login');
  await expect(term).toHaveOutput('Password: ');
  await term.type('hunter2');
  await term.press('Enter');
  await login;
  return { term, recording };
}

test('it starts from the screen, marks each command, and has no masked answer', async ({ open }) => {
  const { term, recording } = await recordSession(open);
  const text = await recording.stop();
  const cast = parse(text);
  expect(cast.header).toMatchObject({ version: 2, width: 30, height: 8 });
  expect([cast.dataOf('m'), cast.dataOf('i')]).toEqual([['echo', 'login'], []]);
  const times = cast.events.map(([time]) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  const { screens } = await replay(cast);
  expect(screens[0].trim()).toBe(`red true ${'日本'.repeat(8)}\n$ ech`);
  expect(screens.at(-1)).toContain('Password: *******\nwelcome');
  expect(text + screens.join()).not.toMatch(/gone|hunt/);
  await expectSameScreen(term, cast);
  await term.run('later');
  expect(await recording.stop()).toBe(text);
});

test('asciinema prints it as the same screen', async ({ open }) => {
  test.skip(!process.env.CI && !onPath('asciinema'), 'asciinema is not installed');
  const { term, recording } = await recordSession(open);
  await term.run('flood');
  await term.run('é "\\');
  const file = test.info().outputPath('session.cast');
  writeFileSync(file, await recording.stop());
  // It needs a terminal, which `script` gives it.
  const play = `stty -opost; asciinema play --speed 1000 '${file}'`;
  const printed = execFileSync('script', ['--quiet', '--return', '--command', play, '/dev/null'], {
    encoding: 'utf8',
  });
  await expectSameScreen(term, { header: { width: 30, height: 8 }, events: [[0, 'o', printed]] });
});

test('it follows resizes under a wrapped line', async ({ open }) => {
  const term = await open(SMALL);
  const recording = await term.record();
  await term.run('first');
  await term.type('word '.repeat(20));
  for (const cols of [14, 50]) {
    await inPage(term, (count) => void (el.cols = count), cols);
    await term.press('Home', 'x');
  }
  const cast = parse(await recording.stop());
  expect(cast.dataOf('r')).toEqual(['14x8', '50x8']);
  await expectSameScreen(term, cast);
});

test('it can start in a full-screen program, or before the terminal has started', async ({ open }) => {
  const term = await open(`<div style="height: 300vh"></div>${SMALL}`);
  const casts = await inPage(term, async () => {
    const early = record(el);
    await el.run('before');
    void el.write('\x1b[?1049h\x1b[3;3Hin vi');
    const late = record(el);
    await el.write('\x1b[?1049l');
    return Promise.all([early.stop(), late.stop()]);
  });
  for (const cast of casts) await expectSameScreen(term, parse(cast));
});

test('no frame shows any part of a secret, however it gets to the screen', async ({ open }) => {
  const term = await open(SMALL);
  await term.run(`early ${TOKEN}`);
  const recording = await term.record();
  await term.run('public');
  await term.run(`export T=${TOKEN}`);
  await term.run('create user x\npassword $$Zq7Zq7$$');
  await term.press('ArrowUp', 'ArrowUp', ...Array(30).fill('Backspace'), 'Control+c');
  await term.run('!export');
  await term.run('history');
  await inPage(term, (token) => el.write(`${token}\n${'\n'.repeat(20)}`), TOKEN);
  await term.run('public again');
  const text = await recording.stop();
  const cast = parse(text);
  const { screens } = await replay(cast);
  expect(text + screens.join()).not.toMatch(/ghp|Zq/);
  expect(screens.join()).toContain('[hidden: it holds a secret]');
  expect(cast.dataOf('m')).toEqual(['public', '', '', '', 'history', 'public again']);
  await expectSameScreen(term, cast);
});

test('a secret that a REPL echoes, or that !$ moves, is in no frame', async ({ open }) => {
  const term = await open(SMALL);
  await inPage(term, () => void (el.backend = (line) => `${line.split(' ').at(-1)}\n`));
  const recording = await term.record();
  for (const line of ['token = "Zq01madeUp9x"', 'echo !$', 'echo public']) await term.run(line);
  const text = await recording.stop();
  expect([text.includes('Zq01'), text.includes('public')]).toEqual([false, true]);
});

const KEY_ROWS = generateKeyPairSync('rsa', { modulusLength: 2048 })
  .privateKey.export({ type: 'pkcs1', format: 'pem' })
  .split(/(?<=\n)/);

for (const [how, writes] of Object.entries({
  'at once': [KEY_ROWS.join('')],
  'in pieces': KEY_ROWS.join('').match(/[^]{1,50}/g),
  'with row numbers': KEY_ROWS.map((row, index) => `${index}\t${row}`),
  'as Node shows a string': [`${inspect(KEY_ROWS.join(''))}\n`],
  'in a box': KEY_ROWS.map((row) => `│ ${row.trim().padEnd(70)} │\n`),
  'only its end, a row at a time': KEY_ROWS.slice(-4),
  'only its start': [KEY_ROWS.slice(0, 4).join('')],
  'only its end': [KEY_ROWS.slice(-4).join('')],
})) {
  test(`no frame shows a part of a private key that is written ${how} @slow`, async ({ open }) => {
    const term = await open('<history-terminal cols="80" rows="8"></history-terminal>');
    const serve = (pieces) => {
      el.backend = async (line, io) => {
        if (line !== 'cat') return backend(line);
        for (const piece of pieces) await io.write(piece).then(() => el.write(''));
      };
    };
    await inPage(term, serve, writes);
    const recording = await term.record();
    for (const line of ['cat', 'echo public']) await term.run(line);
    const text = await recording.stop();
    const parts = KEY_ROWS.slice(1, -1).flatMap((row) => row.match(/[^\n]{8}/g) ?? []);
    expect(parts.filter((part) => text.includes(part))).toEqual([]);
    expect((await replay(parse(text))).screens.at(-1)).toMatch(/secret\][^]*\nran echo public/);
  });
}

test('commands that the page runs while a secret is on the line are in it', async ({ open }) => {
  const term = await open(SMALL);
  const recording = await term.record();
  await term.type(TOKEN);
  await inPage(term, () => el.run('first').then(() => el.write('later\n')));
  const text = await recording.stop();
  const { screens } = await replay(parse(text));
  expect(text).not.toMatch(/ghp|Zq/);
  expect(screens.at(-1)).toContain('ran first\nlater\n[hidden');
});

test('what the host writes straight to xterm.js is recorded too, and its write is left alone', async ({
  open,
}) => {
  const term = await open(SMALL);
  const { cast, isWrapped } = await inPage(term, async () => {
    const recording = record(el);
    el.backend = (_line, io) => {
      void io.write('through io\n');
      el.terminal.write('in a command\r\n');
    };
    await el.run('both');
    await new Promise((resolve) => el.terminal.write('alone\r\n', resolve));
    return { cast: await recording.stop(), isWrapped: Object.hasOwn(el.terminal, 'write') };
  });
  expect([cast, isWrapped]).toEqual([expect.stringMatching(/in a command[^]*alone/), false]);
  await expectSameScreen(term, parse(cast));
});
