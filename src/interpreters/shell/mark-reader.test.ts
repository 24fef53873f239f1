import { expect, test } from 'vitest';
import { MarkReader } from './mark-reader.js';

const KEY = '0123456789abcdef';
const mark = (fields, key = KEY) =>
  `\x1b]7717;${fields.map((field) => `${key};${field}`).join('')}${key}\x07`;

function read(chunks, key) {
  const events = [];
  const reader = new MarkReader({
    onText: (text) => events.push(typeof events.at(-1) === 'string' ? events.pop() + text : text),
    onMark: ({ type, fields }) => events.push([type, ...fields]),
  });
  reader.key = key;
  for (const chunk of chunks) reader.read(chunk);
  return events;
}

test('a stream means the same wherever it is cut, once or twice', () => {
  const fake = mark(['exit'], '0123456789abcdee');
  const stream = Buffer.from(`é\x1b[?2004l日\x1b[m${fake}${mark(['ahead', '', `a;\r\n${KEY}[é`])}.`);
  const expected = ['é\x1b[?2004l', ['paste-off'], `日\x1b[m${fake}`, ['ahead', '', 'a;\n\x1bé'], '.'];
  for (let first = 0; first <= stream.length; first++) {
    for (let second = first; second <= stream.length; second++) {
      const chunks = [stream.subarray(0, first), stream.subarray(first, second), stream.subarray(second)];
      expect(read(chunks, KEY)).toEqual(expected);
    }
  }
});

test('a mark that Ctrl+C has cut short is dropped, and the next counts', () => {
  expect(read([`\x1b]7717;${KEY};sta^C${mark(['prompt'])}`], KEY)).toEqual([['prompt']]);
});

test('an imitation cannot hold up later output, also before the key is known', () => {
  for (const key of ['0', KEY]) {
    const text = `\x1b]7717;${key};open\x07\nlater`;
    expect(read([text])).toEqual([text]);
  }
});
