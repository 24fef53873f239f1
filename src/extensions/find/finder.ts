import { SearchAddon } from '@xterm/addon-search/lib/addon-search.mjs';
import type { Terminal } from '@xterm/xterm';

/** The addon stops counting matches here. */
const MAX_MATCHES = 1000;
/** Without these it neither marks nor counts the matches. The style sheet gives the marks their colour. */
const DECORATIONS = { matchOverviewRuler: '#000000', activeMatchColorOverviewRuler: '#000000' };

/** One search through the scrollback, with xterm.js's addon. */
export class Finder {
  readonly #terminal: Terminal;
  readonly #addon = new SearchAddon({ highlightLimit: MAX_MATCHES });

  constructor(terminal: Terminal, onCount: (count: string) => void) {
    this.#terminal = terminal;
    terminal.loadAddon(this.#addon);
    this.#addon.onDidChangeResults(({ resultIndex, resultCount }) => {
      const total = resultCount < MAX_MATCHES ? resultCount : `${MAX_MATCHES}+`;
      onCount(
        resultCount === 0 ? 'No match' : resultIndex < 0 ? `${total}` : `${resultIndex + 1} of ${total}`,
      );
    });
  }

  /** `again` starts from the newest output. As in the history list, case counts if a capital is typed. */
  find(text: string, direction: 'again' | 'older' | 'newer'): void {
    const options = { decorations: DECORATIONS, caseSensitive: text !== text.toLowerCase() };
    if (direction === 'again') this.#terminal.clearSelection();
    if (direction === 'newer') this.#addon.findNext(text, options);
    else this.#addon.findPrevious(text, options);
  }

  /** A match in the line must not stay selected, or the next key would replace it. */
  dispose(): void {
    this.#addon.dispose();
    this.#terminal.clearSelection();
  }
}
