import { restartLine, type EditorState, type Line } from '../editor/index.js';

/** What the coming prompts start with. */
export class NextLine {
  /** Text from `setLine`, `fc` or `historyVerify`. It is used before any line that was set aside. */
  prefill: Line | undefined;
  /** A line that failed before it was recorded. One Up brings it back. */
  rejected: string | undefined;
  /** The user's lines that were set aside, as for a line from `run`. The last comes back first. */
  #unsent: EditorState[] = [];

  peek(): Line | undefined {
    return this.prefill ?? this.#unsent.at(-1);
  }

  take(): { prefill?: Line; unsent?: EditorState; rejected?: string } {
    const { rejected } = this;
    this.rejected = undefined;
    const prefill = this.takePrefill();
    return prefill ? { prefill, rejected } : { unsent: this.#unsent.pop(), rejected };
  }

  takePrefill(): Line | undefined {
    const { prefill } = this;
    this.prefill = undefined;
    return prefill;
  }

  setAside(state: EditorState): void {
    this.#unsent.push(state);
  }

  /** Call it after the history was replaced. */
  restart(): void {
    this.rejected = undefined;
    this.#unsent = this.#unsent.map(restartLine);
  }
}
