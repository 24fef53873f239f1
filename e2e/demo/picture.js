/** Records docs/picture.png: the playground's bash and Python, typed at through the Playwright helper. */
import { fileURLToPath } from 'node:url';
import { chromium, expect as baseExpect } from '@playwright/test';
import { createServer } from 'vite';
import { launchOptions } from '../support/browser.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const LOOK = { colorScheme: 'dark', reducedMotion: 'reduce', deviceScaleFactor: 2 };
const WINDOW_ONLY =
  'main .window { width: 470px; height: 240px; border-radius: 0; border: 0 } .settings { display: none }';

const server = await createServer({ root, logLevel: 'error', server: { watch: null } });
await server.listen();
const browser = await chromium.launch(launchOptions());
try {
  // The helper is TypeScript, which Vite can load where Node cannot.
  const { matchers, terminal } = await server.ssrLoadModule('/src/playwright/index.ts');
  const expect = baseExpect.extend(matchers).configure({ timeout: 60_000 });

  async function record(backend, caption, act) {
    const page = await browser.newPage(LOOK);
    await page.goto(`${server.resolvedUrls.local[0]}?backend=${backend}`);
    await page.addStyleTag({ content: WINDOW_ONLY });
    await act(terminal(page.locator('history-terminal')));
    const png = await page.locator('.window').screenshot();
    return `<figure><img src="data:image/png;base64,${png.toString('base64')}"><figcaption>${caption}</figure>`;
  }

  const bash = await record('bash', 'History expansion, with a preview', async (term) => {
    await term.run('cat notes.txt');
    await term.run('cp !$ !$:r.bak');
    await term.type('diff !cp:*');
    await expect(term).toHaveOutput('diff notes.txt notes.bak');
  });
  const python = await record('python', 'Suggestions from the stored history', async (term) => {
    await term.seedHistory(['sorted(moons, key=moons.get)']);
    await term.run('moons = {"Earth": 1, "Mars": 2, "Venus": 0}');
    await term.run('for name, count in moons.items():\n    print(name, "o" * count)\n');
    await term.type('sorted(m');
    await expect(term).toHaveOutput('key=moons.get)');
  });

  const sheet = await browser.newPage(LOOK);
  await sheet.setContent(`<style>
    main { display: inline-flex; gap: 24px; padding: 32px 32px 22px; border-radius: 16px;
      background: #0f5552; color: #fff; font: 15px system-ui, sans-serif }
    figure { margin: 0; text-align: center }
    img { display: block; width: 470px; margin-bottom: 16px; border-radius: 12px; box-shadow: 0 10px 24px #0007 }
  </style><main>${bash}${python}</main>`);
  await sheet.locator('main').screenshot({ path: `${root}docs/picture.png`, omitBackground: true });
} finally {
  await browser.close();
  await server.close();
}
