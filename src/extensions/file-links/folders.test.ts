import { expect, test } from 'vitest';
import { ctrl, rig } from '../../addon/testing.js';
import { SESSION } from '../../common/internals.js';
import { Command } from '../../session/command.js';
import { Folders } from './folders.js';

const report = (path) => `\x1b]7;file://host${path}\x07`;

/** Its backend takes `to FOLDER`, and calls `script` for any other line. */
function following(options = {}) {
  const made = rig(options);
  const { addon, terminal } = made;
  const session = addon[SESSION];
  const folders = new Folders(session, []);
  session.on('command', (command) => folders.noteCommand(command));
  addon.addEventListener('ht-cwd', ({ detail }) => folders.noteChange(detail.cwd));
  let script;
  addon.backend = (line, io) => (line.startsWith('to ') ? void (addon.cwd = line.slice(3)) : script(io));
  return {
    ...made,
    session,
    run(line, output = '') {
      script = typeof output === 'string' ? () => output : output;
      return addon.run(line);
    },
    /** The folder of the last row with each of these texts. */
    of: (...texts) =>
      texts.map((text) => {
        const { active } = terminal.buffer;
        const rows = Array.from({ length: active.length }, (_, row) =>
          active.getLine(row).translateToString(),
        );
        const row = rows.findLastIndex((one) => one.includes(text));
        return row < 0 ? 'not on the screen' : folders.at(row);
      }),
  };
}

test('output keeps its folder past hundreds of prompts, and through resizes', async () => {
  const { run, of, terminal, settle } = following();
  await run('x', 'unknown\n');
  await run('to /a');
  await run('x', `${'long '.repeat(30)}first\n`);
  await run('to /b');
  await run('x', 'second');
  await run('to /c');
  for (let count = 0; count < 220; count++) await run('x');
  for (const cols of [40, 20, 100]) {
    terminal.resize(cols, 10);
    await settle();
    expect(of('unknown', 'first', 'second')).toEqual([null, '/a', '/b']);
  }
});

test('output keeps its folder when its prompt has left the scrollback', async () => {
  const { run, of } = following({ scrollback: 20 });
  await run('to /a');
  await run('to /b');
  await run('x', 'flood\n'.repeat(100));
  await run('to /c');
  expect(of('flood')).toEqual(['/b']);
});

test('a change in the middle of a command counts from there', async () => {
  const { run, of, addon } = following();
  await run('to /a');
  await run('x', `one\n${report('/b')}two\n${report('/c')}three`);
  await run('x', (io) => {
    void io.write('four\n');
    addon.cwd = '/d';
    void io.write('five\n');
  });
  await addon.write('six\n');
  addon.cwd = '/e';
  await addon.write('seven\n');
  expect(of('one', 'two', 'three', 'four', 'five', 'six', 'seven').join(' ')).toBe('/a /b /c /c /d /d /e');
});

test.each([
  ['the screen', '\x1b[H\x1b[2J', '/a'],
  ['all below the top', '\x1b[H\x1b[J', '/a'],
  ['the scrollback too', '\x1b[H\x1b[2J\x1b[3J', 'not on the screen'],
  ['by a reset', '\x1bc', 'not on the screen'],
])('a command that clears %s keeps its folder', async (_name, sequence, old) => {
  const { run, of } = following();
  await run('to /a');
  await run('x', `old\n${'\n'.repeat(20)}`);
  await run('to /b');
  await run('to /c');
  await run('x', `${sequence}new\n${'\n'.repeat(40)}last\n`);
  await run('to /d');
  expect(of('old', 'new', 'last')).toEqual([old, '/c', '/c']);
});

test('Ctrl+L and the alternate screen change no folder', async () => {
  const { run, of, type } = following();
  await run('to /a');
  await run('x', 'old\n');
  await run('to /b');
  await type(ctrl('l'));
  await run('x', `before\n\x1b[?1049h\n\n\n\n\n${report('/c')}\x1b[2J\x1b[?1049lafter\n`);
  expect(of('old', 'before', 'after')).toEqual(['/a', '/b', '/c']);
});

test('a line that starts with cd, and a build, have folders of their own', async () => {
  const { run, of } = following();
  await run('to /p');
  await run('(cd sub && make)', 'one\n');
  await run('cd $DIR; make', `two\n${report('/q')}`);
  await run('cd missing; make', 'three\n');
  await run('make', "make: Entering directory '/a folder whose name wraps'\nfour\n");
  await run('cc', 'five\n');
  expect(of('one', 'two', 'three', 'four', 'five')).toEqual([
    '/p/sub',
    '/q',
    '/q',
    '/a folder whose name wraps',
    '/q',
  ]);
});

test('a cd counts after commands that only prepare for it', async () => {
  const { run, of } = following();
  await run('to /p');
  await run('rm -rf build; mkdir -p build && cd build && cmake ..', `one\n${report('/p/build')}`);
  await run('make && cd .. && ls', `two\n${report('/p')}`);
  expect(of('one', 'two')).toEqual(['/p/build', '/p/build']);
});

test('commands that are announced afterwards give their folders', async () => {
  const { addon, of, run, session, terminal } = following();
  addon.cwd = '/now';
  await addon.write('$ x\none\n$ x\ntwo\n');
  for (const [cwd, offset] of [
    ['/a', -4],
    ['/b', -2],
  ])
    session.emit(
      'command',
      Object.assign(new Command('x', {}), { cwd, duration: 1, marker: terminal.registerMarker(offset) }),
    );
  await run('x', 'three\n');
  expect(of('one', 'two', 'three')).toEqual(['/a', '/b', '/now']);
});
