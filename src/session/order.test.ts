import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ctrl, KEY, never, newTerminal, pasted, rig, until } from '../addon/testing.js';
import { EXTENSIONS } from '../extensions/index.js';
import { MemoryHistoryStore } from '../history/store/memory-store.js';
import { NamedHistories } from '../history/store/named-histories.js';
import { Session } from './session.js';

const WORDS = ['alpha.txt', 'beta.md', 'beta.ts'];
const INPUTRC = String.raw`
  set keyseq-timeout 0
  "\e\e": "\C-asudo \C-e"
  "\C-xm": "al\t;\r"
  "\C-xp": history-search-backward
`;

function complete(text, cursor) {
  const word = /[\w.]*$/.exec(text.slice(0, cursor))[0];
  return { from: cursor - word.length, items: WORDS.filter((other) => other.startsWith(word)) };
}

/** A completer whose answers come when the test gives them. */
function slowCompleter() {
  const calls = [];
  const slow = (text, cursor, signal) =>
    new Promise((resolve) => calls.push({ signal, answer: () => resolve(complete(text, cursor)) }));
  return { calls, complete: slow };
}

afterEach(() => void vi.useRealTimers());

test('the same keys run the same lines, whatever takes time and however fast they come', async () => {
  /** `delay` gives the number of tasks that the next answer, page of history or key takes. */
  async function outcomeOf(keys, delay) {
    const later = async () => {
      for (let left = delay?.() ?? 0; left > 0; left--) await new Promise(setImmediate);
    };
    const answer = (value) => (delay ? later().then(() => value) : value);
    const pages = [['cat one;', 'echo two;'], ['ls -l;', 'beta three;'], ['open ('], ['all four;']];
    const loadPage = () =>
      history.list.prepend((pages.shift() ?? []).map((line, at) => ({ id: pages.length * 9 + at, line })));
    const lines = [];
    const settings = {
      keymap: 'emacs',
      inputrc: INPUTRC,
      prompt: () => answer('$ '),
      complete: (text, cursor) => answer(complete(text, cursor)),
      isComplete: (text) => answer(!text.endsWith('(')),
      async backend(line, io) {
        lines.push(line, ...(line.startsWith('?') ? [await io.readLine()] : []));
        await answer();
      },
    };
    const owner = { extensions: EXTENSIONS, target: new EventTarget(), archiveOf: () => archive };
    const session = new Session(owner, settings);
    const { history } = session.settings();
    // A page loads only when something waits for it, which is the latest that it can.
    const archive = Object.defineProperties(new NamedHistories(history.list, new MemoryHistoryStore()), {
      loading: { get: () => pages.length > 0 },
      progress: { value: () => later().then(loadPage) },
      loaded: { value: never },
    });
    while (!delay && archive.loading) loadPage();
    const terminal = newTerminal({ graphemes: false });
    session.open(terminal);

    // Ctrl+G ends whatever is open, and the last line answers any question.
    for (const key of [...keys, ctrl('g'), ctrl('g'), ...'.\r.\r']) {
      if (delay?.() !== 0) await later();
      terminal.input(key);
    }
    await session.run('end');
    const { line } = session;
    session.dispose();
    terminal.dispose();
    return { lines, line };
  }

  const texts = ['al\t', 'be\t', 'b', 'o', ' ', '(', '?', '!ls', '!o', '!!', '!-4', '\r', '\r', '\r', '\t'];
  const keys = [
    KEY.up,
    KEY.down,
    KEY.right,
    KEY.end,
    KEY.backspace,
    '\x1b.',
    '\x1b^',
    '\x1b<',
    pasted('x\ny'),
  ];
  const phrase = fc.constantFrom(
    ...texts.map((text) => [...text]),
    ...[...keys, ctrl('r'), ctrl('o'), ctrl('w')].map((key) => [key]),
    ['b', KEY.end],
    [...'!o\r'],
    [...'!ls', '\x1b^', ctrl('w')],
    ['\x1b', '\x1b'],
    [ctrl('x'), 'm'],
    [ctrl('x'), 'p'],
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(phrase, { minLength: 1, maxLength: 12, size: 'max' }),
      fc.array(fc.constantFrom(0, 0, 0, 1, 3, 30), { minLength: 7, maxLength: 23 }),
      async (phrases, delays) => {
        let turn = 0;
        const delay = () => delays[turn++ % delays.length];
        expect(await outcomeOf(phrases.flat(), delay)).toEqual(await outcomeOf(phrases.flat()));
      },
    ),
    { seed: 12, numRuns: 200 },
  );
});

describe('keys after Tab', () => {
  test('wait for the answer', async () => {
    const { calls, complete } = slowCompleter();
    const { type, lines } = rig({ complete });
    await type('cat al\t\rpwd\r');
    calls[0].answer();
    await until(() => expect(lines).toEqual(['cat alpha.txt', 'pwd']));
  });

  test('are dropped by Ctrl+C, which aborts the completer', async () => {
    const { calls, complete } = slowCompleter();
    const { type, lines, screen } = rig({ complete });
    await type('cat al\t\r');
    await type(ctrl('c'));
    calls[0].answer();
    await type('pwd\r');
    expect([calls[0].signal.aborted, lines, screen()]).toEqual([true, ['pwd'], '$ cat al\n> ^C\n$ pwd\n$ ']);
  });

  test('go on after 5 seconds, with a message', async () => {
    const { calls, complete } = slowCompleter();
    const { addon, terminal, errors } = rig({ complete });
    vi.useFakeTimers();
    terminal.input('al\tx');
    vi.advanceTimersByTime(4999);
    expect(addon.line.text).toBe('al');
    vi.advanceTimersByTime(1);
    expect([addon.line.text, calls[0].signal.aborted]).toEqual(['alx', true]);
    expect(errors.map(({ message }) => message)).toEqual(['complete gave no answer within 5 seconds']);
  });

  test('that never came leave a later answer valid', async () => {
    const { calls, complete } = slowCompleter();
    const { addon, terminal, errors } = rig({ complete });
    vi.useFakeTimers();
    terminal.input('al\t');
    vi.advanceTimersByTime(60_000);
    calls[0].answer();
    await until(() => expect([addon.line.text, errors]).toEqual(['alpha.txt', []]));
  });

  test.each([
    ['setLine', (addon) => addon.setLine('rm -r'), ['cat alpha.txt'], 'rm -r'],
    ['run', (addon) => void addon.run('pwd'), ['cat alpha.txt', 'pwd'], ''],
    ['another history', (addon) => (addon.history = undefined), ['cat alpha.txt'], ''],
  ])('act on their own line, before %s', async (_name, change, expected, left) => {
    const { calls, complete } = slowCompleter();
    const { addon, type, lines } = rig({ complete });
    await type('cat al\t\r');
    change(addon);
    calls[0].answer();
    await until(() => expect([lines, addon.line.text]).toEqual([expected, left]));
  });

  test('are not waited for by setLine if there are none', async () => {
    const { calls, complete } = slowCompleter();
    const { addon, type } = rig({ complete });
    await type('al\t');
    addon.setLine('other');
    expect([addon.line.text, calls[0].signal.aborted]).toEqual(['other', true]);
  });
});

describe('an ambiguous sequence', () => {
  const inputrc = String.raw`"\e\e": "\C-asudo \C-e"`;

  test('plays its macro before the key that settles it', async () => {
    const { type, lines } = rig({ inputrc });
    await type('ls', '\x1b', '\x1b', '\r', 'pwd\r');
    expect(lines).toEqual(['sudo ls', 'pwd']);
  });

  test('is settled by keyseq-timeout', () => {
    const { addon, terminal } = rig({ inputrc: `set keyseq-timeout 200\n${inputrc}` });
    vi.useFakeTimers();
    for (const key of ['ls', '\x1b', '\x1b']) terminal.input(key);
    vi.advanceTimersByTime(199);
    expect(addon.line.text).toBe('ls');
    vi.advanceTimersByTime(1);
    expect(addon.line.text).toBe('sudo ls');
  });
});

describe('keys typed with no backend', () => {
  test.each([
    ['from the start', { backend: null }],
    ['after one was removed', {}],
  ])('%s never reach a later one', async (_name, options) => {
    const { addon, type, screen } = rig(options);
    const backend = vi.fn();
    addon.backend = null;
    await type('hunter2\r', pasted('token'), ctrl('c'), 'more');
    addon.backend = backend;
    await type('ls\r');
    expect([backend.mock.calls.map(([line]) => line), screen()]).toEqual([['ls'], '$ ls\n$ ']);
  });

  test('are dropped, but not those typed ahead of a command before', async () => {
    let finish;
    const { addon, type, screen } = rig({ backend: () => new Promise((resolve) => (finish = resolve)) });
    await type('ssh\rpwd\r');
    addon.backend = null;
    await type('hunter2\r');
    addon.backend = () => undefined;
    finish();
    await until(() => expect(screen()).toBe('$ ssh\n$ pwd\n$ '));
  });

  test('and an Enter that waited for a completer runs nothing', async () => {
    const { addon, type, lines } = rig({ complete: never });
    const { backend } = addon;
    await type('rm al\t\r');
    addon.backend = null;
    addon.backend = backend;
    await type('');
    expect([lines, addon.line.text]).toEqual([[], 'rm al']);
  });

  test("wait for the next readLine of the host's own loop", async () => {
    const { addon, type } = rig({ backend: null });
    await type('one\rtwo\r');
    expect([await addon.readLine(), await addon.readLine()]).toEqual(['one', 'two']);
  });
});

describe('another history', () => {
  const LEAKS = [ctrl('y'), '\x1f', ctrl('x'), 'e', ctrl('r'), ctrl('r')];
  const secrets = [
    ctrl('x'),
    '(',
    'secret',
    ctrl('x'),
    ')',
    ctrl('w'),
    ctrl('r'),
    'secret',
    '\x1b',
    ctrl('u'),
  ];

  test('at a prompt gets no kill, undo, macro or search of the last', async () => {
    const { addon, type, screen } = rig({ keymap: 'emacs', cols: 80 });
    await type(...secrets);
    addon.history = undefined;
    await type(...LEAKS);
    expect(screen()).not.toContain('secret');
  });

  test('that a command sets gets none either, also in a line that was set aside', async () => {
    const { addon, type, screen } = rig({ keymap: 'emacs', backend: () => void (addon.history = undefined) });
    await type(...secrets, 'draft');
    await addon.run('login');
    await type(...LEAKS);
    await type(ctrl('c'), ...LEAKS);
    expect(screen()).toMatch(/^(?![^]*secret)[^]*draft/);
  });

  test('does not take back an Enter that waits for isComplete', async () => {
    let answer;
    const { addon, type, lines } = rig({ isComplete: () => new Promise((resolve) => (answer = resolve)) });
    await type('one\rtwo');
    addon.history = undefined;
    answer(true);
    await until(() => expect([lines, addon.line.text]).toEqual([['one'], 'two']));
  });
});
