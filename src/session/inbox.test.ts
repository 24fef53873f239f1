import { expect, test } from 'vitest';
import { Inbox } from './inbox.js';

const key = (key) => ({ type: 'key', key });
const line = (name) => ({ type: 'line', name });

function inboxOf(inputs) {
  const inbox = new Inbox();
  for (const input of inputs) inbox.push(input);
  return inbox;
}

test('a reader takes the oldest input of its types, and the rest keeps its order', () => {
  const program = { type: 'program' };
  const inbox = inboxOf([line(1), key('a'), line(2), program, key('\x03'), key('b'), line(3)]);
  expect(inbox.hasInterrupt).toBe(true);
  expect([inbox.takeKeys({ untilInterrupt: true }), inbox.hasInterrupt]).toEqual([
    [key('a'), key('\x03')],
    false,
  ]);
  expect(inbox.take('program')).toBe(program);
  const rest = [line(1), line(2), key('b'), line(3), undefined];
  expect(rest.map(() => inbox.take('key', 'line'))).toEqual(rest);
});

test('dropping keys moves no line, and forgets a dropped Ctrl+C', () => {
  const inbox = inboxOf([key('a'), line(1), key('b')]);
  const drop = inbox.markKeys();
  for (const input of [key('c'), key('\x03'), line(2)]) inbox.push(input);
  drop();
  inbox.push(key('d'));
  expect(inbox.hasInterrupt).toBe(false);
  expect(inbox.all('key', 'line')).toEqual([key('a'), line(1), key('b'), line(2), key('d')]);
});
