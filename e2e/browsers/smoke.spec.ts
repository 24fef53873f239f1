import { expect, test } from '../support/test.js';
import { OTHER_BROWSERS } from './others.js';

const ROWS = `window.isLeaving ? '' : [...el.shadowRoot.querySelectorAll('.xterm-rows > div')]
  .map((row) => row.textContent.trim()).join('|')`;

for (const [name, start, path] of OTHER_BROWSERS) {
  test(`the main job in ${name}`, async ({ site }) => {
    test.skip(!path && !process.env.CI, `needs ${name}`);
    const browser = await start(path);
    const press = async (...chords) => {
      for (const chord of chords) await browser.chord(chord.split('+'));
    };
    // WebKitGTK's driver may answer before a page has loaded, or even before the last one has gone.
    const shown = () => expect.poll(() => browser.evaluate(ROWS).catch(({ message }) => message));
    try {
      await browser.goto(`${site.url}/?html=<history-terminal autofocus></history-terminal>`);
      await shown().toMatch(/^\$\|/);
      await press(...'ct notes.txt', 'Control+a', 'Control+f', 'a', 'Enter');
      await press(...'cp !$ !$:r.bak', 'Enter');
      await shown().toContain(
        'ran cat notes.txt|$ cp !$ !$:r.bak|cp notes.txt notes.bak|ran cp notes.txt notes.bak|$',
      );

      await press(...'unsent');
      await shown().toContain('$ unsent');
      await browser.evaluate('window.isLeaving = true');
      await browser.reload();
      await shown().toMatch(/^\$ unsent\|/);
      await press('Control+u', 'ArrowUp');
      await shown().toContain('$ cp notes.txt notes.bak|');
      await press('Control+u', ...'!cat', 'Enter', 'Control+r', ...'bak', 'Enter');
      await shown().toMatch(/ran cat notes\.txt\|.*ran cp notes\.txt notes\.bak\|/);
      expect(await browser.evaluate('errors.length')).toBe(0);
    } finally {
      await browser.close();
    }
  });
}
