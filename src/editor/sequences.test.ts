import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keyTimeout, press } from './index.js';
import { Driver } from './testing.js';

const keys = String.raw;
const SUDO = keys`"\e\e": "\C-asudo \C-e"`;
const complete = ({ text }) => ({ from: 0, items: [`${text}lpha`] });

describe('the key that ends an ambiguous sequence', () => {
  test.each([
    ['comes after the macro', SUDO, keys`ls⎋⎋\rpwd\r`, ['sudo ls', 'pwd']],
    ['goes to the next line', keys`"\e\e": "ls\r"`, keys`⎋⎋pwd\r`, ['ls', 'pwd']],
    ['waits for a completion', keys`"\e\e": complete`, keys`a⎋⎋\r`, ['alpha']],
    ['follows a command that submits', 'q: accept-line\n"qq": undo', keys`aqb\r`, ['a', 'b']],
    ['outlives an aborted macro', keys`"\e\e": "a\C-gb"`, keys`⎋⎋c\r`, ['ac']],
    ['keeps its place inside a macro', `${SUDO}\nx: "ls\\e\\e -l\\r"`, keys`xa\r`, ['sudo ls -l', 'a']],
    ['is recorded in a macro', SUDO, keys`\C-x(⎋⎋a\C-x)\C-xe\r`, ['sudo sudo aa']],
    ['works in vi', 'set editing-mode vi\n"\\e\\e": "\\e0isudo "', keys`ls⎋⎋\rab⎋x\r`, ['sudo ls', 'a']],
  ])('%s', (_, inputrc, pressed, lines) => {
    expect(new Driver({ inputrc, complete }).type(pressed).accepted).toEqual(lines);
  });

  test('is dropped by a Ctrl+C that overtakes it', () => {
    const { state, config, env } = new Driver({ inputrc: keys`"\e\e": complete`, complete }).type('a⎋⎋');
    const waiting = press(state, '\r', config, env);
    expect(waiting.effects).toMatchObject([{ type: 'request' }]);
    expect(press(waiting.state, '\x03', config, env).state.playback).toBeUndefined();
  });

  test('gives the same lines as it does after a pause', () => {
    const inputrc = keys`${SUDO}
      p: "one\rtwo"
      q: complete
      r: "pq\C-b"
      "pz": undo
      "qzz": undo
      "rz": undo`;
    const chunk = fc.constantFrom('p', 'q', 'qzb', 'r', 'a', '⎋⎋', '\\r', '\\C-a', '\\C-g', '\\C-p');
    const property = fc.property(fc.array(chunk, { maxLength: 12 }), (chunks) => {
      const [fast, slow] = [0, 1].map(() => new Driver({ inputrc, complete }));
      for (const pressed of chunks) slow.type(pressed).pause();
      fast.type(chunks.join('')).pause();
      expect([fast.accepted, fast.line]).toEqual([slow.accepted, slow.line]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('keyseq-timeout', () => {
  const JK = 'set editing-mode vi\n"jk": vi-movement-mode';

  test.each([
    [SUDO, 'ls⎋⎋', 500, 'sudo ls‸'],
    [JK, 'j', 500, 'j‸'],
    [`${JK}\nset keyseq-timeout 50`, 'j', 50, 'j‸'],
    ['"jkl": undo', 'jk', 500, 'jk‸'],
  ])('settles %j after %s', (inputrc, pressed, time, line) => {
    const driver = new Driver({ inputrc }).type(pressed);
    expect(keyTimeout(driver.state, driver.config)).toBe(time);
    expect(driver.pause().line).toBe(line);
    expect(keyTimeout(driver.state, driver.config)).toBeUndefined();
  });

  test.each(['0', '-1', 'never'])('%s waits for the next key', (value) => {
    const { state, config } = new Driver({ inputrc: `${JK}\nset keyseq-timeout ${value}` }).type('j');
    expect(keyTimeout(state, config)).toBeUndefined();
  });

  test.each([
    ['⎋', 'b'],
    [keys`\C-x`, keys`\C-x`],
  ])('does not apply to %s, which does nothing by itself', (first, second) => {
    const driver = new Driver({ inputrc: SUDO }).type(`ab${first}`);
    expect(keyTimeout(driver.state, driver.config)).toBeUndefined();
    expect(driver.pause().type(second).line).toBe('‸ab');
  });

  test('a paste keeps the letter that was waiting', () => {
    expect(new Driver({ inputrc: JK }).type('j').paste('oin').line).toBe('join‸');
  });
});
