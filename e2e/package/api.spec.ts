import { readFileSync } from 'node:fs';
import { describeApi, elementOf, SNAPSHOT } from './api.js';
import { expect, installed, test } from './fixtures.js';

test('the public API is the recorded one', ({ project }) => {
  const advice = 'If the change is meant, run `npm run api` and commit e2e/package/api.txt';
  expect(describeApi(installed(project)), advice).toBe(readFileSync(SNAPSHOT, 'utf8'));
});

test('the manifest lists what the running element has', async ({ project, open }) => {
  const term = await open('<history-terminal touch-keys="on" command-marks></history-terminal>');
  // A caption is shown only for a moment.
  const captionParts = await term.locator.evaluate(async (element) => {
    await play(element, [{ press: 'End' }], { captions: true, pace: 0 });
    return [...element.shadowRoot.querySelector('kbd').part];
  });
  await term.locator.evaluate((element) => {
    element.backend = async (line, io) => {
      if (line !== 'wait') return void (io.exitCode = Number(line));
      await io.display({ 'text/html': 'A display' });
      await new Promise(() => undefined);
    };
    for (const line of ['0', '1', 'wait']) void element.run(line);
  });
  await expect(term.locator.locator('[part~=pending]')).toHaveCount(1);
  await expect(term.locator.locator('[part~=command-mark]')).toHaveCount(3);
  await expect(term.locator.locator('[part~=display]')).toHaveCount(1);
  await term.press('Control+Shift+F');
  const actual = await term.locator.evaluate(async (element) => {
    await element.ready;
    const { shadowRoot, constructor } = element;
    const css = shadowRoot.adoptedStyleSheets.flatMap((sheet) =>
      [...sheet.cssRules].map((rule) => rule.cssText),
    );
    const isForBrowserOrLit = (name) => /^(constructor|render|createRenderRoot|.*Callback)$/.test(name);
    return {
      members: Object.getOwnPropertyNames(constructor.prototype).filter((name) => !isForBrowserOrLit(name)),
      attributes: [...constructor.observedAttributes, ...element.getAttributeNames()],
      cssParts: [...shadowRoot.querySelectorAll('[part]')].flatMap(({ part }) => [...part]),
      cssProperties: css.join().match(/--ht-[\w-]+/g),
    };
  });
  actual.cssParts.push(...captionParts);
  const manifest = elementOf(installed(project));
  for (const [kind, names] of Object.entries(actual)) {
    expect(manifest[kind].map(({ name }) => name).sort(), kind).toEqual([...new Set(names)].sort());
  }
});

test('the manifest has <history-example> too', async ({ project, open, page }) => {
  await open('<history-example><pre>a</pre></history-example><history-terminal></history-terminal>');
  const actual = await page.locator('history-example').evaluate(({ shadowRoot, constructor }) => ({
    members: Object.getOwnPropertyNames(constructor.prototype).filter(
      (name) => !/^constructor$|Callback$/.test(name),
    ),
    cssParts: [...shadowRoot.querySelectorAll('[part]')].flatMap(({ part }) => [...part]),
  }));
  const { modules } = JSON.parse(readFileSync(installed(project, 'dist/custom-elements.json'), 'utf8'));
  const manifest = modules
    .flatMap(({ declarations = [] }) => declarations)
    .find(({ tagName }) => tagName === 'history-example');
  for (const [kind, names] of Object.entries(actual)) {
    expect(manifest[kind].map(({ name }) => name).sort(), kind).toEqual([...new Set(names)].sort());
  }
});
