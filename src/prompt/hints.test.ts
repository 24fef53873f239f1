import { describe, expect, test } from 'vitest';
import { ctrl, KEY, rig, until } from '../addon/testing.js';

const fail = () => {
  throw new Error('broken');
};

describe('completion', () => {
  test('replaces its own range', async () => {
    const { addon, type } = rig({ complete: () => ({ from: 4, items: ['items'] }) });
    await type('len(ite\t');
    expect(addon.line.text).toBe('len(items');
  });

  test('the menu has columns and descriptions, and leaves no trace', async () => {
    const items = [{ text: 'stash', description: 'put\x07aside' }, 'status', 'stage'];
    const { type, screen, lines } = rig({ complete: () => ({ from: 0, items }) });
    await type('s\t', '\t');
    expect(screen()).toMatch(/^\$ sta\w*\nstash +put\^Gaside +status\nstage$/);
    await type(ctrl('c'));
    expect([screen(), lines]).toEqual([expect.stringMatching(/^\$ sta\w*\^C\n\$ $/), []]);
  });

  test('10,000 candidates take one page, which follows the selection', async () => {
    const items = Array.from({ length: 10_000 }, (_, n) => `${n}`);
    const { addon, type, screen, terminal } = rig({ complete: () => ({ from: 0, items }) });
    await type('\t');
    await type('\x1b[Z');
    expect([addon.line.text, terminal.buffer.active.length]).toEqual(['9999', 10]);
    expect(screen()).toMatch(/9999\n\d+–10000 of 10000$/);
  });
});

describe('suggestions', () => {
  test('are dim, and neither run nor stay unless accepted', async () => {
    const { addon, type, screen, cell, lines } = rig();
    await addon.run('git status');
    await type('git');
    expect([screen(), cell(1, 4).isDim(), Boolean(cell(1, 6).isDim())]).toEqual([
      '$ git status\n$ git status',
      0,
      true,
    ]);
    await type('\r');
    await type('git ', KEY.right, '\r');
    expect([lines, screen()]).toEqual([
      ['git status', 'git', 'git status'],
      '$ git status\n$ git\n$ git status\n$ ',
    ]);
  });

  test('the preview shows what Enter will run, and remembers nothing', async () => {
    const { addon, type, screen } = rig();
    await addon.run('echo a');
    await type('^a^b');
    expect(screen()).toBe('$ echo a\n$ ^a^b\n→ echo b');
    await type(ctrl('u'), '!!:&');
    expect(screen()).toBe('$ echo a\n$ !!:&\n✗ :&: no previous substitution');
  });

  test('both follow a history that another terminal shares', async () => {
    const first = rig();
    const second = rig({ history: first.addon.history });
    await second.addon.run('ls');
    await first.type('sudo !!');
    await second.addon.run('reboot');
    await first.settle();
    expect(first.screen()).toBe('$ sudo !!\n→ sudo reboot');
    await first.type(ctrl('u'), 're');
    first.addon.history.remove(1);
    await first.settle();
    expect(first.screen()).toBe('$ re');
  });

  test('a line with a secret is recalled, but not suggested', async () => {
    const { addon, type, screen } = rig({ historySecrets: 'memory' });
    for (const line of ['psql db', 'psql postgres://a:b@db']) addon.history.add(line);
    await type('ps');
    expect(screen()).toBe('$ psql db');
    await type(KEY.up);
    expect(addon.line.text).toBe('psql postgres://a:b@db');
  });

  test('noSuggestions turns off both', async () => {
    const { addon, type, screen } = rig({ noSuggestions: true });
    addon.history.add('!! more');
    await type('!!');
    expect(screen()).toBe('$ !!');
  });
});

test('highlighting styles ranges, and cannot change the text', async () => {
  const highlight = () => [
    { from: 0, to: 2, color: 'red', bold: true },
    { from: 3, to: 99, color: '#010203' },
  ];
  const { type, cell, screen } = rig({ highlight });
  await type('ls -l');
  expect([screen(), cell(0, 2).getFgColor(), cell(0, 4).isFgDefault(), cell(0, 5).getFgColor()]).toEqual([
    '$ ls -l',
    1,
    true,
    0x010203,
  ]);
});

test('isComplete decides whether Enter submits, also when it answers later', async () => {
  const { type, screen, lines } = rig({
    isComplete: async (text) => text.endsWith(';'),
    continuationPrompt: '.. ',
  });
  await type('select\r1;\r');
  await until(() => expect(lines).toEqual(['select\n1;']));
  expect(screen()).toContain('$ select\n.. 1;');
});

test('isComplete is asked about the expanded line, and not about what the backend will never get', async () => {
  const { type, screen, lines } = rig({ isComplete: (text) => text.endsWith(';') });
  await type('select 1;\r', 'explain !!\r', '!nope\r', '!!:p\r', 'history 1\r', '!s:0\r');
  expect(lines).toEqual(['select 1;', 'explain select 1;']);
  expect(screen()).toMatch(/event not found[^]* history 1\n\$ !s:0\n> \n→ select ↵ $/);
});

test('a line that waits for isComplete counts as running, and setLine does not take it back', async () => {
  let answer;
  const { addon, type, lines } = rig({ isComplete: () => new Promise((resolve) => (answer = resolve)) });
  await type('one\r');
  addon.setLine('next');
  expect(addon.state).toBe('running');
  answer(true);
  await until(() => expect([lines, addon.state, addon.line.text]).toEqual([['one'], 'reading', 'next']));
});

test('interrupt ends the wait for isComplete at once', async () => {
  const { addon, type } = rig({ isComplete: () => new Promise(() => undefined) });
  await type('one\r');
  addon.interrupt();
  expect([addon.state, addon.line.text]).toEqual(['reading', '']);
});

test('text that waits for the next line does not go into a masked answer', async () => {
  const { addon, type } = rig({ backend: null });
  addon.setLine('draft');
  const answer = addon.readLine('', { mask: true });
  await type('pw\r');
  const next = addon.readLine();
  await type('\r');
  expect([await answer, await next]).toEqual(['pw', 'draft']);
});

test('the hooks get what the manual says', async () => {
  const hooks = {
    in: (text) => text || 'start',
    out: (text) => text.toUpperCase(),
    tab: (text, width, cursor) => `${text}:${width}:${cursor}`,
  };
  const { type, lines } = rig({ hooks, promptWidth: () => 7 });
  await type('\x05', '\t', '\r');
  expect(lines).toEqual(['START:7:5']);
});

test.each([
  ['the tab hook', { hooks: { tab: fail } }],
  [
    'a hook, with a plain object',
    {
      hooks: {
        tab: () => {
          throw { message: 'broken' };
        },
      },
    },
  ],
  ['a completer', { complete: fail }],
  ['a completer that rejects', { complete: async () => fail() }],
  ['a highlighter', { highlight: fail }],
  ['a prompt function', { prompt: fail }],
  ['isComplete', { isComplete: fail }, '\r'],
  ['the out hook', { hooks: { out: fail } }, '\r'],
  ['a bound function', { bindings: { '\\C-t': fail } }, ctrl('t')],
])('%s that throws is reported once, and the line is kept', async (_name, options, key = '\t') => {
  const { addon, type, errors, screen, lines } = rig({ keymap: 'emacs', ...options });
  await type('keep', key);
  expect(errors.map(({ message }) => message)).toEqual(['broken']);
  expect(screen()).toMatch(/^broken\n\$ keep/);
  expect(lines[0] ?? addon.line.text.trimEnd()).toBe('keep');
});
