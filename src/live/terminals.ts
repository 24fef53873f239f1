/** A site's terminals, one for each language. Nothing of them is downloaded until an example runs. */
import type { MaybeAsync } from '../common/async.js';
import type { HistoryTerminal, Interpreter } from '../element/index.js';
import { LIVE_HOME, undock } from '../example/dock.js';
import type { Supply } from '../example/example.js';
import type { Command } from '../example/reading/transcript.js';
import { TITLES, type Language } from '../interpreters/shared/languages.js';
import type { LiveOptions, Setup } from './options.js';

const MIN_ROWS = 6;
/** A terminal grows to about four fifths of the window, which is room for a plot. */
const WINDOW_PIXELS_PER_ROW = 20;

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
  readonly #terminals = new Map<Language, LiveTerminal>();

  constructor(options: LiveOptions) {
    this.#options = options;
  }

  supplyFor(example: Element, language: Language): Supply {
    const terminal = this.#terminals.get(language) ?? new LiveTerminal(language, this.#options);
    this.#terminals.set(language, terminal);
    terminal.noteUseBy(example);
    return terminal;
  }

  /** A site may change its page without a load. */
  followPage(): void {
    for (const terminal of this.#terminals.values()) terminal.followPage();
  }

  dispose(): void {
    for (const terminal of this.#terminals.values()) terminal.dispose();
    this.#terminals.clear();
  }
}

/** A terminal's time on one page. */
interface Visit {
  readonly path: string;
  /** Those that have asked for the terminal. */
  readonly examples: Set<Element>;
  loading?: Promise<void>;
}

/** It outlives each page's interpreter, and stays in the document when closed, so that its unsent line is kept. */
class LiveTerminal implements Supply {
  readonly terminal: HistoryTerminal = document.createElement('history-terminal');
  readonly #home = document.createElement('div');
  readonly #language: Language;
  readonly #options: LiveOptions;
  #visit: Visit | undefined;

  constructor(language: Language, options: LiveOptions) {
    this.#language = language;
    this.#options = options;
    const { terminal } = this;
    terminal.id = `live-${language}`;
    terminal.setAttribute('history-key', `live-${language}`);
    terminal.setAttribute('label', `${TITLES[language]} terminal`);
    terminal.setAttribute('rows', String(MIN_ROWS));
    terminal.addEventListener('ht-done', () => this.#fit(terminal.terminal.buffer.normal.length));
    this.#home.hidden = true;
    this.#home.toggleAttribute(LIVE_HOME, true);
    this.#home.append(terminal);
  }

  noteUseBy(example: Element): void {
    (this.#visit ??= { path: location.pathname, examples: new Set() }).examples.add(example);
  }

  async load(): Promise<void> {
    const visit = this.#visit;
    if (!visit) return;
    await (visit.loading ??= this.#setUp(visit).catch((error: unknown) => {
      visit.loading = undefined;
      throw error;
    }));
  }

  clearFor(commands: readonly Command[]): void {
    const shown = commands.map(({ line, expected }) => (expected ? `${line}\n${expected}` : line)).join('\n');
    this.terminal.clear();
    // With the next prompt, and a row to spare.
    this.#fit(shown.split('\n').length + 2);
  }

  followPage(): void {
    const visit = this.#visit;
    if (!visit || (visit.path === location.pathname && [...visit.examples].some((one) => one.isConnected)))
      return;
    this.#visit = undefined;
    undock(this.terminal);
    if (!this.terminal.matches(':defined')) return;
    void this.terminal.use(null);
    this.terminal.clear();
  }

  dispose(): void {
    this.#visit = undefined;
    undock(this.terminal);
    if (this.terminal.matches(':defined')) this.terminal.dispose();
    this.#home.remove();
  }

  async #setUp(visit: Visit): Promise<void> {
    const [interpreter] = await Promise.all([
      INTERPRETERS[this.#language](this.#options),
      import('../index.js'),
    ]);
    if (visit !== this.#visit) throw new Error('the page was left');
    if (!this.#home.isConnected) document.body.append(this.#home);
    void this.terminal.use(interpreter, { lazy: true });
  }

  #fit(rows: number): void {
    this.terminal.rows = Math.max(MIN_ROWS, Math.min(rows, Math.floor(innerHeight / WINDOW_PIXELS_PER_ROW)));
  }
}
