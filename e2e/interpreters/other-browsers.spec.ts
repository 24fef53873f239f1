import { OTHER_BROWSERS } from '../browsers/others.js';
import { expect, SLOW, test, withAndWithoutIsolation } from './fixtures.js';

test.describe.configure(SLOW);

withAndWithoutIsolation(() => {
  for (const [name, start, path] of OTHER_BROWSERS) {
    test(`each language runs in ${name}, and Ctrl+C stops a busy loop`, async ({ languagePage }) => {
      test.skip(!path && !process.env.CI, `needs ${name}`);
      const browser = await start(path);
      const shown = (expression) => expect.poll(() => browser.evaluate(expression).catch(String), SLOW);
      const use = (language) => browser.evaluate(`void (el.focus(), el.use(${language}()))`);

      /** WebDriver does one thing at a time, so the page keeps the result while keys are pressed. */
      async function output(line, sign, ...keys) {
        const run = `el.run(${JSON.stringify(line)})`;
        await browser.evaluate(`void (window.result = null, ${run}.then((done) => (result = done)))`);
        if (sign) await shown('el.screenText()').toMatch(sign);
        for (const key of keys) await browser.chord(key.split('+'));
        await shown('result !== null').toBe(true);
        return browser.evaluate('result.output');
      }

      try {
        await browser.goto(languagePage);
        await shown('typeof javascript').toBe('function');
        await use('javascript');
        const loop = 'const a = [1]; console.log(a); for (;;);';
        expect(await output(loop, /\n\[ 1 \]\s*$/, 'Control+c')).toContain('SIGINT');
        expect(await output('await a[0]; throw new Error(a)')).toBe('Uncaught Error: 1\n');
        expect(await output('[new RangeError("deep")]')).toMatch(/^\[\s+RangeError: deep\s+\]\n$/);

        await use('python');
        const busy = 'import asyncio; print(7)\nwhile True: pass';
        expect(await output(busy, /\n7\s*$/, 'Control+c')).toContain('KeyboardInterrupt');
        expect(await output('asyncio.run(asyncio.sleep(0.01, 1)) + await asyncio.sleep(0, 2)')).toBe('3\n');
        if (await browser.evaluate("'SharedArrayBuffer' in window || 'Suspending' in WebAssembly")) {
          expect(await output('input("? ")', /\n\? ?$/, 'a', 'Enter')).toBe("'a'\n");
        } else expect(await output('input()')).toContain('needs a cross-origin isolated page');

        await use('sql');
        expect(await output('copy (select 1) to stdout;')).toBe('1\n');
      } finally {
        await browser.close();
      }
    });
  }
});
