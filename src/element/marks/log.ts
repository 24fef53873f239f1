import type { ReplAddon } from '../../addon/addon.js';
import type { Repl } from '../../addon/repl.js';
import type { RunResult } from '../../runner/types.js';

export interface Command {
  readonly typed: string;
  /** Where it starts in the terminal's buffer. */
  readonly row: () => number;
  /** False once the interpreter was replaced, since the line would mean something else. */
  readonly canRerun: () => boolean;
  /** Undefined while it runs. */
  readonly end: () => { readonly result: RunResult; readonly ms: number } | undefined;
}

/** The commands whose prompts are still in the scrollback, oldest first. */
export class CommandLog {
  readonly commands = new Set<Command>();
  readonly #repl: Repl;

  constructor(addon: ReplAddon, onChange: () => void) {
    const { display } = (this.#repl = addon.repl);
    this.#repl.onLine = (typed) => {
      const { interpreterId } = addon;
      const start = performance.now();
      let end: ReturnType<Command['end']>;
      // The prompt gets its marker when it is drawn for the last time.
      display.send(() => {
        const { marker, rowsAbove = 0 } = display.marks.last ?? {};
        if (!marker || marker.isDisposed || typed.trim() === '') return undefined;
        const command = {
          typed,
          row: () => marker.line + rowsAbove,
          canRerun: () => addon.interpreterId === interpreterId,
          end: () => end,
        };
        this.commands.add(command);
        marker.onDispose(() => this.commands.delete(command));
        onChange();
        return undefined;
      });
      return (result) => {
        end = { result, ms: performance.now() - start };
        onChange();
      };
    };
  }

  dispose(): void {
    this.#repl.onLine = undefined;
  }
}
