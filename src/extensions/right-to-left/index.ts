import type { Terminal } from '@xterm/xterm';
import type { ElementExtension } from '../../element/controller.js';

const WORD = String.raw`[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]+`;
/** Words of Arabic, Hebrew and the like, with single spaces between. */
const PHRASE = `${WORD}(?: ${WORD})*`;
const HAS_WORD = new RegExp(WORD);
const PHRASES = new RegExp(PHRASE, 'g');
const IS_PHRASE = new RegExp(`^${PHRASE}$`);

/**
 * xterm.js draws a row as one run of text, which the browser reorders: a table's columns change places.
 * This draws each right-to-left phrase in a box of its own, as wide as its cells.
 */
function isolateRightToLeft(terminal: Terminal, screen: HTMLElement): void {
  const observer = new MutationObserver(() => {
    const cellWidth = parseFloat(screen.style.width) / terminal.cols;
    for (const { textContent, style } of screen.querySelectorAll<HTMLElement>('.xterm-rows span')) {
      if (!IS_PHRASE.test(textContent)) continue;
      // xterm.js would add what the whole phrase lacks in width to each of its letters.
      style.letterSpacing = '0';
      style.width = `${textContent.replace(/\p{M}/gu, '').length * cellWidth}px`;
    }
  });
  terminal.registerCharacterJoiner((text) => {
    if (!HAS_WORD.test(text)) return [];
    // Only now, so that other terminals pay nothing.
    observer.observe(screen, { childList: true, subtree: true });
    return Array.from(text.matchAll(PHRASES), ({ 0: phrase, index }) => [index, index + phrase.length]);
  });
}

/** A joiner slows the drawing of every row, so it is added only when the terminal may hold such a word. */
export const rightToLeft: ElementExtension = {
  activate({ display: { terminal, queue } }) {
    const stopWatching = queue.on('parsed', (text) => {
      if (text !== undefined && !HAS_WORD.test(text)) return;
      stopWatching();
      const start = (): void => {
        const screen = terminal.element?.querySelector<HTMLElement>('.xterm-screen');
        if (!screen) return;
        rendering.dispose();
        isolateRightToLeft(terminal, screen);
      };
      // The terminal may not be in a page yet.
      const rendering = terminal.onRender(start);
      start();
    });
  },
};
