import { parsePrompt, type Prompt } from '../screen/prompt.js';
import type { Context } from '../addon/context.js';
import { describe } from '../common/errors.js';
import { whenAnswered } from '../common/maybe-async.js';
import { REPL_RULES, type PromptSource } from '../addon/settings.js';

/** The prompts of one line, worked out from the host's texts and functions. */
export class Prompts {
  /** Undefined until the host's function has answered. */
  primary: Prompt | undefined;
  continuation: Prompt;
  /** The columns of the primary prompt's last row, by the host's word if it gives one. */
  width = 0;
  readonly #context: Context;
  readonly #onError: (error: unknown) => void;
  readonly #onLateAnswer: () => void;
  /** Answers to earlier rounds are late, and dropped. */
  #round = 0;

  constructor(context: Context, onError: (error: unknown) => void, onLateAnswer: () => void) {
    this.#context = context;
    this.#onError = onError;
    this.#onLateAnswer = onLateAnswer;
    this.continuation = this.#parse(REPL_RULES.continuationPrompt.initial());
  }

  /** Asks for both. */
  load(primary: PromptSource): void {
    const round = ++this.#round;
    const ask = (source: PromptSource, use: (text: unknown) => void, fallBack?: () => void): void =>
      void whenAnswered(
        () => (typeof source === 'function' ? source() : source),
        (text) => {
          if (round === this.#round) use(text);
        },
        (error) => {
          this.#onError(error);
          fallBack?.();
        },
      )?.then(this.#onLateAnswer);
    ask(
      primary,
      (text) => this.#setPrimary(text),
      () => this.fallBack(),
    );
    ask(this.#context.settings.continuationPrompt, (text) => (this.continuation = this.#parse(text)));
  }

  /** Uses the default, if the host has given no prompt. */
  fallBack(): void {
    this.primary ??= this.#parse(REPL_RULES.prompt.initial());
  }

  #setPrimary(text: unknown): void {
    const { lines, signals } = (this.primary = this.#parse(text));
    if (signals) this.#context.display.send(signals);
    const { promptWidth } = this.#context.settings;
    this.width = lines.at(-1)?.length ?? 0;
    const claimed = typeof promptWidth === 'function' ? promptWidth(String(text)) : promptWidth;
    if (claimed === null) return;
    if (!Number.isInteger(claimed) || claimed < 0) {
      throw new TypeError(`promptWidth must give a number of columns, not ${describe(claimed)}`);
    }
    this.width = claimed;
  }

  #parse(text: unknown): Prompt {
    if (typeof text !== 'string') throw new TypeError(`a prompt must be a string, not ${describe(text)}`);
    return parsePrompt(text, this.#context.display.measure);
  }
}
