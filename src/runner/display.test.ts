import { expect, test } from 'vitest';
import { never, rig, until } from '../addon/testing.js';

const table = (text) => ({ 'text/html': '<table></table>', 'text/plain': text });

async function ran(backend) {
  const { addon, settle, screen } = rig({ backend, prompt: '$ ' });
  const result = await addon.run('go');
  await settle();
  return { ...result, screen: screen() };
}

test('without a DOM the text is printed, on rows of its own and in order with writes', async () => {
  const { output, screen } = await ran((_line, io) => {
    void io.write('one');
    void io.display(table('two\r\nthree'));
    void io.write('\x1b[1mfour\n\x1b[m');
    void io.display(table('five\n'));
    void io.display({ 'image/png': new Uint8Array(1) });
    return 'six\n';
  });
  expect(output).toBe('one\ntwo\nthree\nfour\nfive\nsix\n');
  expect(screen).toBe(`$ go\n${output}$ `);
});

test('the text cannot control the terminal', async () => {
  const { output, screen } = await ran((_line, io) => io.display(table('\x1b[2J\x1b[31mred\b')));
  expect(output).toBe('red^H\n');
  expect(screen).toBe('$ go\nred^H\n$ ');
});

test.each([
  ['<b>', /^display needs data by media type, .* not "<b>"$/],
  [null, /by media type/],
  [{}, /by media type/],
  [{ html: '<b>' }, /by media type/],
  [{ 'text/plain': 1 }, /^text\/plain must be a string, not 1$/],
  [{ 'image/svg+xml': new Uint8Array(1) }, /^image\/svg\+xml must be a string/],
  [{ 'image/png': [1] }, /^image\/png must be base64 or a Uint8Array, not an array$/],
])('%j is refused', async (bundle, message) => {
  const { exitCode } = await ran((_line, io) => {
    expect(() => io.display(bundle)).toThrow(TypeError);
    expect(() => io.display(bundle)).toThrow(message);
  });
  expect(exitCode).toBe(0);
});

test('a flood meets backpressure, and none of it is lost', async () => {
  const { output } = await ran(async (_line, io) => {
    const promises = Array.from({ length: 100 }, () => io.display(table('x')));
    expect(await Promise.race([promises.at(-1), Promise.resolve('waiting')])).toBe('waiting');
    await promises.at(-1);
  });
  expect(output).toBe('x\n'.repeat(100));
});

test('a flood that never waits is stopped', async () => {
  const { error } = await ran((_line, io) => {
    for (;;) void io.display(table(''));
  });
  expect(error).toMatch(/await io\.display\(\)/);
});

test('what a command displays after an interrupt is dropped', async () => {
  let kept;
  const { addon, settle, screen } = rig({ backend: (_line, io) => ((kept = io), never()) });
  const result = addon.run('go');
  await until(() => expect(kept).toBeDefined());
  addon.interrupt();
  await result;
  await kept.display(table('late'));
  await settle();
  expect(screen()).not.toContain('late');
});

test('an interpreter displays between commands, above the line being typed', async () => {
  const { addon, type, screen } = rig({ prompt: '$ ' });
  let display;
  await addon.use((host) => (({ display } = host), { backend: () => undefined }));
  await type('unsent');
  await display(table('news'));
  expect(screen()).toBe('news\n$ unsent');
});
