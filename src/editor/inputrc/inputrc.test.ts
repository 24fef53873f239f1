import { describe, expect, test } from 'vitest';
import { configure, Driver, edited } from '../testing.js';

const keys = String.raw;

describe('a file as people keep one', () => {
  const inputrc = keys`# ~/.inputrc
$include /etc/inputrc
set input-meta on
set bell-style none
set colored-stats On
set completion-ignore-case On

$if mode=emacs
  "\e[A": history-search-backward   # by prefix
  "\e[5C": forward-word
  Meta-Rubout: unix-filename-rubout
  Control-o: " > out"
  "\C-xq": "\eb\"\ef\""
  "\C-xv": dump-variables
$else
  set keymap vi-insert
  "jk": vi-movement-mode
  set keymap vi-command
  "H": beginning-of-line
$endif

$if Bash
  Space: magic-space
  "\C-x\C-e": edit-and-execute-command
$endif
`.replaceAll('\n', '\r\n');

  test.each([
    ['getline', 'gi‸', keys`\e[A`, 'gi‸t log'],
    ['emacs', '‸a b', keys`\e[5C`, 'a‸ b'],
    ['emacs', 'cd a/b‸', keys`\e\d`, 'cd a/‸'],
    ['emacs', 'ls‸', keys`\C-o`, 'ls > out‸'],
    ['emacs', 'say hi‸', keys`\C-xq`, 'say "hi"‸'],
    ['emacs', '!!‸', ' ', '!! ‸'],
    ['vi', 'ab‸', 'jkH', '‸ab'],
    ['vi', '‸', 'jam', 'jam‸'],
  ])('%s: %j, then %s', (keymap, before, pressed, after) => {
    expect(edited(before, pressed, { keymap, inputrc, history: ['git log', 'ls'] })).toBe(after);
  });

  test('sets its variables, and warns by line of what it skips', () => {
    const { config, warnings } = configure({ inputrc });
    expect(config).toMatchObject({ bellStyle: 'none', completionIgnoreCase: true });
    expect(warnings).toEqual(['inputrc line 14: "dump-variables" is no command']);
  });

  test('a letter that waits for the rest of a sequence is shown', () => {
    expect(new Driver({ keymap: 'vi', inputrc }).type('aj').view).toMatchObject({ text: 'aj', cursor: 2 });
  });
});

test.each([
  ['mode=emacs', true],
  ['mode=vi', false],
  ['term=xterm', true],
  ['term=rxvt', false],
  ['version >= 7.0', true],
  ['version < 8', false],
  ['editing-mode != vi', true],
  ['completion-ignore-case == on', false],
  ['history-terminal', true],
  ['Python', false],
])('$if %s is %s', (condition, holds) => {
  const inputrc = `$if ${condition}\nx: "yes"\n$else\n$if mode=emacs\nx: "no"\n$endif\n$endif`;
  expect(edited('‸', 'x', { inputrc })).toBe(holds ? 'yes‸' : 'no‸');
});

test.each([
  ['"\\101": "\\x42\\\\"', 'A', 'B\\‸'],
  ["TAB: '\"'", '\\t', '"‸'],
  ['"\\M-\\C-a": "x"', '\\e\\C-a', 'x‸'],
  ['set keymap emacs-ctlx\nz: "x"', '\\C-xz', 'x‸'],
  ['set editing-mode vi', 'ab⎋0', '‸ab'],
  ['set history-preserve-point on', 'ab\\C-b\\C-p', 'l‸ine'],
  ['set comment-begin //', 'a\\e#\\C-p', '//a‸'],
  ['set comment-begin -- x', 'a\\e#\\C-p', '-- xa‸'],
  ['"\\303\\251": "\\xe2\\x82\\xac\\360\\237\\221\\215"', 'é', '€👍‸'],
  ['x: "\\351 Ã© \\\\303\\\\251"', 'x', 'é Ã© \\303\\251‸'],
  ['"\\C-w":', 'ab\\C-w', 'ab‸'],
  ['Control-b: # not this one', 'ab\\C-b', 'ab‸'],
  ['a:', 'bab', 'bb‸'],
  ['"jk": undo\n"jk":', 'jk', 'jk‸'],
  ['"\\C-o" backward-char', 'ab\\C-o', 'a‸b'],
  ['Control-o "hi"', '\\C-o', 'hi‸'],
  ['\\C-o: "hi"', '\\C-o', 'hi‸'],
  ['"\\C-o": Backward-Byte', 'ab\\C-o', 'a‸b'],
  ['"\\eB": undo\n"\\eB": do-lowercase-version', 'ab\\eB', '‸ab'],
  ['set isearch-terminators "\\C-a"', '\\C-rne\\C-a', 'li‸ne'],
])('reads %j', (inputrc, pressed, after) => {
  expect(edited('‸', pressed, { inputrc, history: ['line'] })).toBe(after);
});

test.each([
  ['nonsense', 'expected a key, a colon, and a command or a macro'],
  ['Hyper-x: undo', '"Hyper-x" is no key'],
  ['x: "open', 'the macro has no closing quote'],
  ['x: constructor', '"constructor" is no command'],
  ['"\\C-c": undo', 'Ctrl+C always interrupts'],
  ['$endif', '$endif has no $if'],
])('skips %j, and reads on', (line, warning) => {
  const driver = new Driver({ inputrc: `\n${line}\ny: "read"` }).type('y');
  expect(driver).toMatchObject({ warnings: [`inputrc line 2: ${warning}`], line: 'read‸' });
});

test.each([
  ['delete-char', 'a‸'],
  ['delete-char-or-list', 'a‸'],
  ['"x"', 'ax‸b'],
  ['', 'a‸b'],
])('Ctrl+D bound to %j still ends the input on an empty line', (action, after) => {
  const driver = new Driver({ inputrc: keys`"\C-d": ${action}` });
  expect(driver.set('a‸b').type(keys`\C-d`).line).toBe(after);
  expect(
    driver
      .set('‸')
      .type(keys`\C-d`)
      .count('eof'),
  ).toBe(1);
});

describe("a host's bindings", () => {
  const bound = (binding, more) => ({ bindings: { '\\C-xs': binding }, ...more });

  test.each([
    ['a name', 'beginning-of-line', '‸ls -l'],
    ['a text', ({ text }) => `sudo ${text}`, 'sudo ls -l‸'],
    ['a text and a cursor', ({ text, cursor }) => ({ text: `(${text})`, cursor: cursor + 1 }), '(ls‸ -l)'],
    ['a cursor past the end', () => ({ cursor: 99 }), 'ls -l‸'],
    ['nothing', () => undefined, 'ls‸ -l'],
  ])('give %s', (_, binding, after) => {
    expect(edited('ls‸ -l', keys`\C-xs`, bound(binding))).toBe(after);
  });

  test('win over inputrc, and are one undo step', () => {
    const driver = new Driver(bound(() => 'host', { inputrc: keys`"\C-xs": "file"` }));
    expect(driver.type(keys`ab\C-xs`).line).toBe('host‸');
    expect(driver.type(keys`\C-_`).line).toBe('ab‸');
  });

  test('keep the line when they throw', () => {
    const driver = new Driver(
      bound(() => {
        throw new Error('broken');
      }),
    );
    expect(driver.type(keys`ab\C-xs`)).toMatchObject({ line: 'ab‸', errors: ['broken'] });
  });

  test.each([
    [{ 'Hyper-x': 'undo' }, 'is no key'],
    [{ 'Control-t': 'nope' }, 'is no command'],
    [{ 'Control-c': 'undo' }, 'always interrupts'],
  ])('%j is refused', (bindings, message) => {
    expect(() => configure({ bindings })).toThrow(message);
  });
});
