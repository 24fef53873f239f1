import { expect, test, vi } from 'vitest';
import { configure, Driver } from './testing.js';

const keys = String.raw;

function answerMasked(driver, pressed) {
  driver.env.masked = true;
  driver.start().type(pressed);
  driver.env.masked = false;
  return driver.start();
}

test.each([
  ['kills', 'getline', keys`hunter2\C-uhunter2\C-a\C-k`],
  ['word kills and undo', 'emacs', keys`hunter2\C-w\C-_\e\d`],
  ['a macro', 'emacs', keys`\C-x(hunter2\C-x)`],
  ['searches', 'emacs', keys`\C-rhunter2⎋\ephunter2\r`],
  ["vi's yanks and last change", 'vi', keys`hunter2⎋0YAhunter2⎋/hunter2\r`],
])('a secret leaves nothing behind through %s', (_, keymap, pressed) => {
  const driver = new Driver({ keymap });
  const { memory } = driver.state;
  const { state } = answerMasked(driver, pressed);
  expect(state.memory).toEqual(memory);
  expect(JSON.stringify(state)).not.toContain('hunter');
});

test('a macro that is being recorded skips the secret, and the kill ring survives it', () => {
  const driver = answerMasked(new Driver().type(keys`kept\C-u\C-x(a`), keys`hunter2\C-u`);
  expect(driver.type(keys`b\C-x)\C-xe\C-y`).line).toBe('babkept‸');
});

test("neither a host's function nor the suggestions get to see a secret", () => {
  const spy = vi.fn(() => '');
  const driver = new Driver({ masked: true, suggest: spy, bindings: { 'Control-t': spy } });
  expect(driver.type(keys`hunter2\C-t\C-e`).view).toMatchObject({ text: 'hunter2', suggestion: '' });
  expect(spy).not.toHaveBeenCalled();
});

test('no command hands a secret to the host, or keeps it', () => {
  for (const name of configure({}).config.commands.keys()) {
    const complete = vi.fn();
    const driver = new Driver({ complete, bindings: { 'Control-t': name } });
    const { state } = answerMasked(driver, keys`hunter2 hunter2\C-t\C-t\C-a\C-t`);
    expect([name, complete.mock.calls, JSON.stringify(state).includes('hunter')]).toEqual([name, [], false]);
  }
});
