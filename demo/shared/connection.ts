import type { HistoryTerminal, ReplOptions } from 'history-terminal';
import { plainText } from '../backends/plain-text.js';
import { find, messageOf } from './elements.js';
import type { Language } from './languages.js';

/** What one language must not inherit from the one before. */
const DEFAULTS: ReplOptions = { continuationPrompt: '> ', expansion: 'bash', highlight: null };

/** Gives a terminal a language at once, and holds entered lines until that has loaded. */
export class Connection {
  readonly #terminal: HistoryTerminal;
  readonly #status: HTMLElement;
  /** Kept, so that a language still has its variables when the user comes back to it. */
  readonly #loads = new Map<Language, Promise<ReplOptions>>();
  #current: Language | undefined;

  /** `status` holds a `<progress>`, and a `<span>` for the words. */
  constructor(terminal: HistoryTerminal, status: HTMLElement) {
    this.#terminal = terminal;
    this.#status = status;
  }

  use(language: Language): void {
    this.#current = language;
    const load = (): Promise<ReplOptions> => this.#load(language);
    const waiting: ReplOptions = {
      async backend(line, io) {
        const { backend } = await load();
        io.signal.throwIfAborted();
        return backend?.(line, io);
      },
      complete: async (...request) => (await load()).complete?.(...request),
      // After a failed load the line is submitted, and the backend says what went wrong.
      isComplete: async (text) => (await load().catch(() => undefined))?.isComplete?.(text) ?? true,
    };
    Object.assign(this.#terminal, DEFAULTS, language.initial, waiting);
    load().catch(() => undefined);
  }

  async #load(language: Language): Promise<ReplOptions> {
    const show = (state: string, words: string): void => {
      if (this.#current !== language) return;
      this.#status.dataset.state = state;
      find('span', HTMLElement, this.#status).textContent = words;
    };
    show('loading', `Loading ${language.title}…`);
    const loading = this.#loads.get(language) ?? language.load((news) => this.#notify(news));
    this.#loads.set(language, loading);
    try {
      const settings = await loading;
      show('ready', `${language.title} is ready`);
      if (this.#current === language) {
        Object.assign(this.#terminal, { complete: null, isComplete: null }, settings);
      }
      return settings;
    } catch (error) {
      this.#loads.delete(language);
      show('failed', `${language.title} did not load`);
      throw new Error(`${language.title} did not load. Reload the page to try again. (${messageOf(error)})`, {
        cause: error,
      });
    }
  }

  #notify(news: string): void {
    void this.#terminal.write(`\x1b[33m${plainText(news)}\x1b[m\n`);
  }
}
