import { expect, test } from 'vitest';
import { MarkReader } from './mark-reader.js';

const mark = (body, key = 'KEY') => `\x1b]7717;${key};${body}\x07`;

function read(chunks, key) {
  const events = [];
  const reader = new MarkReader({
    onText: (text) => events.push(typeof events.at(-1) === 'string' ? events.pop() + text : text),
    onMark: ({ type, fields }) => events.push([type, ...fields]),
    onEchoEnd: () => events.push(['echo ends']),
  });
  reader.key = key;
  for (const chunk of chunks) reader.read(chunk);
  return events;
}

test('a stream means the same wherever it is cut, once or twice', () => {
  const fake = mark('exit;0', 'KEX');
  const stream = Buffer.from(
    `é${mark('run;%1B[?2004l%0D;ls')}ls\x1b[?2004\x1b[?2004l\r日\x1b[m${fake}${mark('ready;;a%3B%25é')}\x1b[`,
  );
  const expected = [
    'é',
    ['run', '\x1b[?2004l\r', 'ls'],
    ['echo ends'],
    `日\x1b[m${fake}`,
    ['ready', '', 'a;%é'],
    '\x1b[',
  ];
  for (let first = 0; first <= stream.length; first++) {
    for (let second = first; second <= stream.length; second++) {
      const chunks = [stream.subarray(0, first), stream.subarray(first, second), stream.subarray(second)];
      expect(read(chunks, 'KEY')).toEqual(expected);
    }
  }
});

test('a mark that Ctrl+C has cut short is dropped, and the next counts', () => {
  expect(read([`\x1b]7717;KEY;rea^C${mark('ready')}`], 'KEY')).toEqual([['ready']]);
});

test('before the key is known, an imitation cannot hide or hold up later output', () => {
  expect(read([mark('hide;never'), 'a', '\x1b]7717;open', '\nb'])).toEqual([
    ['hide', 'never'],
    'a\x1b]7717;open\nb',
  ]);
});
