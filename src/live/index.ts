/** Makes the code blocks of a page runnable, whatever has generated it. */
import { defineExample } from '../example/history-example.js';
import { LANGUAGES } from '../interpreters/shared/languages.js';
import { checkOptions, either, FUNCTION, OBJECT, STRING, type Check } from '../settings/check.js';
import { addExamples } from './examples.js';
import type { LiveOptions } from './options.js';
import { Terminals } from './terminals.js';

/** A theme's own scripts get this long to work on blocks that are new, before those are wrapped. */
const SETTLE_MS = 30;

const LANGUAGE: Check = {
  expected: "'python', 'sql' or 'javascript'",
  accepts: (value) => LANGUAGES.some((language) => language === value),
};
const SETUP = either(OBJECT, FUNCTION);
const CHECKS = { language: LANGUAGE, selector: STRING, python: SETUP, sql: SETUP, javascript: SETUP };

/**
 * Makes an example of each code block, now and on each page that follows without a load. On a server it does nothing.
 * Returns a function that stops this, and ends the interpreters.
 */
export function live(options: LiveOptions = {}): () => void {
  checkOptions('live', options, CHECKS);
  if (typeof document === 'undefined') return () => undefined;
  defineExample();
  const terminals = new Terminals(options);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function update(): void {
    timer = undefined;
    if (isBeingBuilt()) return updateSoon();
    terminals.followPage();
    addExamples(options, terminals);
    document.documentElement.toggleAttribute('data-live', true);
  }
  function updateSoon(): void {
    timer ??= setTimeout(update, SETTLE_MS);
  }

  const observer = new MutationObserver(updateSoon);
  observer.observe(document.documentElement, { childList: true, subtree: true });
  updateSoon();
  return () => {
    observer.disconnect();
    clearTimeout(timer);
    terminals.dispose();
  };
}

/** Docusaurus and VitePress take over the page that the server has rendered, and must find it unchanged. */
function isBeingBuilt(): boolean {
  const vueApp = document.querySelector('#app:has(#VPContent)');
  return (
    document.readyState === 'loading' ||
    document.documentElement.dataset.hasHydrated === 'false' ||
    (vueApp !== null && !('__vue_app__' in vueApp))
  );
}
