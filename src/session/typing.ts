import { delay } from '../common/async.js';
import { keyDelay, prefersReducedMotion, type Pace } from '../common/pace.js';
import type { Display, PromptScene } from '../output/display.js';

/**
 * Shows a line from `run` key by key. It only draws: the line is entered already, so nothing that
 * happens meanwhile can change it, or run a part of it.
 */
export class Typing {
  /** What is typed so far. Undefined once the line is in the scrollback. */
  scene: PromptScene | undefined;
  readonly #whole: PromptScene;
  readonly #display: Display;
  readonly #pace: Pace;

  constructor(display: Display, whole: PromptScene, pace: Pace) {
    this.#display = display;
    this.#whole = whole;
    this.#pace = pace;
  }

  /** If the signal aborts, what was typed until then stays on the screen. */
  async show(signal: AbortSignal): Promise<void> {
    const { view } = this.#whole;
    const characters = prefersReducedMotion() ? [] : new Intl.Segmenter().segment(view.text);
    // At once, so that the line comes before the echo of Ctrl+C.
    signal.addEventListener('abort', () => this.#commit(this.scene));
    for (const { segment, index } of characters) {
      this.scene = { ...this.#whole, view: { ...view, text: view.text.slice(0, index), cursor: index } };
      this.#display.refresh();
      await delay(keyDelay(this.#pace, segment, index), signal);
      if (signal.aborted) return;
    }
    this.#commit(this.#whole);
  }

  #commit(scene: PromptScene | undefined): void {
    this.scene = undefined;
    if (scene) this.#display.commit(scene);
  }
}
