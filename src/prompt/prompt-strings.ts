import { andThen, whenAnswered } from '../common/async.js';
import { describe } from '../common/values.js';
import { parsePrompt, type ParsedPrompt } from '../screen/prompt.js';
import type { Session } from '../session/session.js';
import type { PromptSource } from './types.js';

export const DEFAULT_PROMPT = '$ ';
export const DEFAULT_CONTINUATION = '> ';

/** The primary and continuation prompts of one line, from the host's strings or functions. */
export class PromptStrings {
  /** Undefined until the host's function has answered. */
  primary: ParsedPrompt | undefined;
  continuation: ParsedPrompt;
  /** The columns of the primary prompt's last row: the `promptWidth` setting, or else as measured. */
  width = 0;
  readonly #session: Session;
  readonly #onError: (error: unknown) => void;
  readonly #onAsyncAnswer: () => void;
  /** Counts the calls of `load`, so that answers to an earlier one are dropped. */
  #generation = 0;

  constructor(session: Session, onError: (error: unknown) => void, onAsyncAnswer: () => void) {
    this.#session = session;
    this.#onError = onError;
    this.#onAsyncAnswer = onAsyncAnswer;
    this.continuation = this.#parse(DEFAULT_CONTINUATION);
  }

  load(primary: PromptSource): void {
    const generation = ++this.#generation;
    const measurable = (text: unknown): unknown =>
      (typeof text === 'string'
        ? this.#session.display.widths.whenKnown(text)?.then(() => text)
        : undefined) ?? text;
    const ask = (source: PromptSource, use: (text: unknown) => void, fallBack?: () => void): void =>
      void whenAnswered(
        () => andThen(typeof source === 'function' ? source() : source, measurable),
        (text) => {
          if (generation === this.#generation) use(text);
        },
        (error) => {
          this.#onError(error);
          fallBack?.();
        },
      )?.then(this.#onAsyncAnswer);
    ask(
      primary,
      (text) => this.#setPrimary(text),
      () => this.fallBack(),
    );
    ask(this.#session.settings().continuationPrompt, (text) => (this.continuation = this.#parse(text)));
  }

  /** Uses the default, if the host has given no prompt. */
  fallBack(): void {
    this.primary ??= this.#parse(DEFAULT_PROMPT);
  }

  #setPrimary(text: unknown): void {
    const { lines, signals } = (this.primary = this.#parse(text));
    if (signals) this.#session.display.send(signals);
    const { promptWidth } = this.#session.settings();
    this.width = lines.at(-1)?.length ?? 0;
    const claimed = typeof promptWidth === 'function' ? promptWidth(String(text)) : promptWidth;
    if (claimed === null) return;
    if (!Number.isInteger(claimed) || claimed < 0) {
      throw new TypeError(`promptWidth must give a number of columns, not ${describe(claimed)}`);
    }
    this.width = claimed;
  }

  #parse(text: unknown): ParsedPrompt {
    if (typeof text !== 'string') throw new TypeError(`a prompt must be a string, not ${describe(text)}`);
    return parsePrompt(text, this.#session.display.measure);
  }
}
