import type { Link } from '../link.js';
import { QUIET_MS } from './install.js';
import { PromptWatcher } from './prompt-watcher.js';

/** After this much silence, an unfinished row is taken for another program's question, such as a login. */
const QUESTION_MS = 500;
/** How long a line editor may take to draw its prompt. After that, the prompt is taken to be empty. */
const PROMPT_MS = 2000;

/** Waits for the moment at which a shell may be given its hook. */
export class Lookout {
  readonly watcher: PromptWatcher;
  /** True while the user is in the middle of a line of the program's. */
  isTyping = (): boolean => false;
  readonly #link: Link;
  /** Set-up is tried once at what looks like a prompt, and once at a line editor's. */
  #tried: 'nothing' | 'prompt' | 'editor' = 'nothing';

  constructor(link: Link, watcher = new PromptWatcher()) {
    this.#link = link;
    this.watcher = watcher;
  }

  get maySetUp(): boolean {
    const { isEditing, mayBeShell } = this.watcher;
    const isNew = this.#tried === 'nothing' || (this.#tried === 'prompt' && isEditing);
    return mayBeShell && isNew && !this.isTyping();
  }

  noteAttempt(): void {
    this.#tried = this.watcher.isEditing ? 'editor' : 'prompt';
  }

  /** Waits until the program seems to wait for us, `isOver` holds, or the time is up. */
  async wait(isOver: () => boolean, limitMs: number): Promise<void> {
    const [link, end] = [this.#link, performance.now() + limitMs];
    while (!this.maySetUp && !isOver() && !link.ending && performance.now() < end) {
      const { lastOutputAt } = link;
      const waitMs = this.watcher.mayBeWaiting ? QUESTION_MS : end - performance.now();
      if (!(await link.until(() => link.lastOutputAt > lastOutputAt || isOver(), waitMs))) break;
    }
    // Set-up hides all output, so a prompt that came during it would be lost.
    await link.until(() => !this.maySetUp || this.watcher.hasPrompt || isOver(), PROMPT_MS);
    await link.quiet(QUIET_MS);
  }
}
