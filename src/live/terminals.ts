/** A page's terminals, one for each language. Nothing of them is downloaded until an example runs. */
import type { MaybeAsync } from '../common/async.js';
import type { HistoryTerminal, Interpreter } from '../element/index.js';
import type { Supply } from '../example/example.js';
import type { Command } from '../example/reading/transcript.js';
import type { Language } from '../interpreters/shared/languages.js';
import type { LiveOptions, Setup } from './options.js';

const MIN_ROWS = 6;
/** A terminal grows to about four fifths of the window, which is room for a plot. */
const WINDOW_PIXELS_PER_ROW = 20;
const TITLES: Record<Language, string> = { python: 'Python', sql: 'SQL', javascript: 'JavaScript' };

const INTERPRETERS: Record<Language, (options: LiveOptions) => Promise<Interpreter>> = {
  async python(options) {
    const { python } = await import('../interpreters/python/index.js');
    return python(await optionsOf(options.python));
  },
  async sql(options) {
    const { plainWorker, sqlIn } = await import('../interpreters/sql/interpreter.js');
    return sqlIn(plainWorker, { indexURL: '/pglite/', ...(await optionsOf(options.sql)) });
  },
  async javascript(options) {
    const { javascript } = await import('../interpreters/javascript/index.js');
    return javascript(await optionsOf(options.javascript));
  },
};

function optionsOf<Options extends object>(
  setup: Setup<Options> | undefined,
): MaybeAsync<Options | undefined> {
  return typeof setup === 'function' ? setup() : setup;
}

export class Terminals {
  readonly #options: LiveOptions;
  readonly #open = new Map<Language, PageTerminal>();

  constructor(options: LiveOptions) {
    this.#options = options;
  }

  supplyFor(example: Element, language: Language): Supply {
    const terminal = this.#open.get(language) ?? new PageTerminal(language, this.#options);
    this.#open.set(language, terminal);
    terminal.examples.add(example);
    return terminal;
  }

  /** A site may change its page without a load. */
  endThoseLeftBehind(): void {
    for (const [language, terminal] of this.#open) {
      if (!terminal.isLeftBehind) continue;
      terminal.end();
      this.#open.delete(language);
    }
  }

  endAll(): void {
    for (const terminal of this.#open.values()) terminal.end();
    this.#open.clear();
  }
}

class PageTerminal implements Supply {
  readonly terminal: HistoryTerminal = document.createElement('history-terminal');
  /** Those that have asked for it. */
  readonly examples = new Set<Element>();
  readonly #path = location.pathname;
  readonly #language: Language;
  readonly #options: LiveOptions;
  #loading: Promise<void> | undefined;
  #isLoaded = false;
  #hasEnded = false;

  constructor(language: Language, options: LiveOptions) {
    this.#language = language;
    this.#options = options;
    this.terminal.id = `live-${language}`;
    this.terminal.setAttribute('history-key', `live-${language}`);
    this.terminal.setAttribute('label', `${TITLES[language]} terminal`);
  }

  get isLeftBehind(): boolean {
    return location.pathname !== this.#path || ![...this.examples].some(({ isConnected }) => isConnected);
  }

  load(): Promise<void> {
    return (this.#loading ??= this.#setUp().catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    }));
  }

  clearFor(commands: readonly Command[]): void {
    const shown = commands.map(({ line, expected }) => (expected ? `${line}\n${expected}` : line)).join('\n');
    this.terminal.clear();
    // With the next prompt, and a row to spare.
    this.#fit(shown.split('\n').length + 2);
  }

  end(): void {
    this.#hasEnded = true;
    if (this.#isLoaded) this.terminal.dispose();
    this.terminal.remove();
  }

  async #setUp(): Promise<void> {
    const [interpreter] = await Promise.all([
      INTERPRETERS[this.#language](this.#options),
      import('../index.js'),
    ]);
    if (this.#hasEnded) throw new Error('the page was left');
    const { terminal } = this;
    customElements.upgrade(terminal);
    this.#isLoaded = true;
    this.#fit(0);
    void terminal.use(interpreter, { lazy: true });
    terminal.addEventListener('ht-done', () => this.#fit(terminal.terminal.buffer.normal.length));
  }

  #fit(rows: number): void {
    this.terminal.rows = Math.max(MIN_ROWS, Math.min(rows, Math.floor(innerHeight / WINDOW_PIXELS_PER_ROW)));
  }
}
