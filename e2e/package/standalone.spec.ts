/** The standalone file is bundled and minified. It must behave as the source does. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { ROOT } from '../../scripts/build/entries.js';
import { bundle as bundleSource, serveFolders } from '../support/site.js';
import { expect, installed, test } from './fixtures.js';

const TAG = '<history-terminal cols="50" rows="12" no-persist></history-terminal>';
const printable = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index));
const controls = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code));

const key = fc.oneof(
  fc.constantFrom(...printable),
  fc.constantFrom(...controls),
  fc.constantFrom(...printable).map((character) => `\x1b${character}`),
  fc.constantFrom('one two ', '漢👨‍👩‍👧e\u0301', '\r', '\x1b[A', '\x1b[B', '\x1b[D', '!!:s/o/0/', '!?e?%'),
  fc
    .constantFrom('history', 'history -d 2', 'history -w a', 'history -n a', 'fc -l', 'fc -s e=E')
    .map((line) => `\x03${line}\r`),
);
const sequence = fc.oneof(
  fc.constantFrom(
    'text ',
    '漢字😀\n',
    '\x1b]8;;http://a\x07link',
    '\x1b(0q\x1b(B',
    '\x1b]4;1;#123456\x07',
    '\x1bP$qm\x1b\\',
  ),
  fc
    .tuple(fc.constantFrom('', '?', '>'), fc.nat(50), fc.constantFrom(...printable.slice(32)))
    .map((parts) => `\x1b[${parts.join('')}`),
);
const [keys, output] = [
  fc.sample(key, { seed: 1, numRuns: 900 }),
  fc.sample(sequence, { seed: 1, numRuns: 900 }),
];

async function screensOf([keys, output]) {
  const el = document.querySelector('history-terminal');
  el.backend = (line) => output.splice(0, 5 + (line.length % 9)).join('');
  el.complete = (_text, cursor) => ({ from: cursor, items: ['alpha', 'beta'] });
  el.inputrc = '$if mode=emacs\n"\\C-o": "macro\\C-a"\n$endif';
  await el.ready;
  await el.importHistory(': 1:0;from zsh\n');
  const screens = [];
  for (const [index, key] of keys.entries()) {
    el.keymap = ['getline', 'emacs', 'vi'][Math.floor(index / 50) % 3];
    el.lineMode = index % 400 < 300 ? 'wrap' : 'scroll';
    el.cols = 30 + 10 * (Math.floor(index / 70) % 3);
    el.terminal.input(key);
    while (el.state === 'running') await el.write('');
    await el.write('');
    screens.push(`${el.line.cursor} ${el.screenText().slice(-300)}`);
  }

  const { unicodeService } = el.terminal._core;
  let widths = 0;
  for (let code = 0; code < 0x110000; code++)
    widths = (31 * widths + unicodeService.charProperties(code, code % 40)) | 0;
  return [...screens, widths];
}

test('random keys and escape sequences give the same screens and widths as with the source @slow', async ({
  project,
  openApp,
  page,
}) => {
  const screens = [];
  for (const script of [
    await bundleSource('../src/index.ts'),
    readFileSync(installed(project, 'dist/standalone.js')),
  ]) {
    await openApp(script, TAG);
    screens.push(await page.evaluate(screensOf, [keys, output]));
  }
  expect(new Set(screens[0]).size).toBeGreaterThan(keys.length / 2);
  expect(screens[1]).toEqual(screens[0]);
});

test('the addons that reach into xterm.js work with it', async ({ project, openApp, page }) => {
  const term = await openApp(readFileSync(installed(project, 'dist/standalone.js')), TAG);
  for (const name of ['image', 'serialize', 'progress', 'webgl']) {
    await page.addScriptTag({ path: `${ROOT}/node_modules/@xterm/addon-${name}/lib/addon-${name}.js` });
  }
  await term.press();
  const found = await term.locator.evaluate(async (el) => {
    const [image, serializer, progress] = [
      new ImageAddon.ImageAddon(),
      new SerializeAddon.SerializeAddon(),
      new ProgressAddon.ProgressAddon(),
    ];
    for (const addon of [new WebglAddon.WebglAddon(), image, serializer, progress])
      el.terminal.loadAddon(addon);
    // The image addon drops what comes before its decoder has loaded, and has no public sign of that.
    while (!image._handlers.get('sixel')._dec) await new Promise(requestAnimationFrame);
    // A picture outlives the command that drew it.
    el.backend = () => '\x1b[31mred\x1b[m\x1b]9;4;1;42\x07\n\x1bPq#1;2;100;0;0!30~\x1b\\\n';
    await el.run('draw');
    await new Promise(requestAnimationFrame);
    return [
      serializer.serialize(),
      serializer.serializeAsHTML(),
      progress.progress.value,
      Boolean(image.getImageAtBufferCell(0, 2)),
    ];
  });
  expect(found).toEqual([expect.stringContaining('\x1b[31mred'), expect.stringContaining('red'), 42, true]);
});

test('examples and demos work beside it, without a bundler', async ({ project, page }) => {
  const host = await serveFolders({ '/': installed(project, 'dist') });
  await page.goto(host.url);
  await page.setContent(`<history-example><pre>$ two</pre></history-example>${TAG}`);
  await page.evaluate(async () => {
    const [{ play }] = await Promise.all(
      ['recording', 'example', 'standalone'].map((name) => import(`/${name}.js`)),
    );
    const element = document.querySelector('history-terminal');
    element.backend = (line) => `ran ${line}`;
    await play(element, [{ type: 'one' }, { press: 'Enter' }], { pace: 0 });
  });
  await page.getByRole('button', { name: /^Run/ }).click();
  await expect(page.locator('history-terminal')).toHaveOutput('ran one\n$ two\nran two');
  await host.close();
});
