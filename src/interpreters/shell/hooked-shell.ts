import type { Dialect } from './dialects/dialect.js';
import type { Link } from './link.js';
import type { Page } from './page.js';
import type { PromptWatcher } from './setup/prompt-watcher.js';
import { bindingsOf } from './turns/bindings.js';
import { ShellEditor } from './turns/editor.js';
import { HandOver } from './turns/hand-over.js';
import { Lines } from './turns/lines.js';

/** A shell that has the hook, and the one place where the parts that work with it are wired. */
export class HookedShell {
  readonly editor: ShellEditor;
  readonly lines: Lines;
  readonly #stops: (() => void)[];

  constructor(
    link: Link,
    page: Page,
    dialect: Dialect,
    onReplaced: (watcher: PromptWatcher) => Promise<void>,
  ) {
    const { session } = page;
    this.editor = new ShellEditor(link, page, dialect, {
      onKeys: (keys) => page.bind(bindingsOf(keys, session, handOver.press)),
    });
    const handOver = new HandOver(this.editor);
    this.lines = new Lines(this.editor, onReplaced);
    const isCurrent = (): boolean =>
      session.remote === page && !link.ending && this.editor.state !== undefined;
    this.#stops = [
      session.on('line', (command) => {
        handOver.reset();
        if (isCurrent()) this.lines.noteLine(command);
      }),
      session.on('cancel', (text) => {
        handOver.reset();
        if (isCurrent()) void this.lines.cancel(text);
      }),
    ];
  }

  dispose(): void {
    for (const stop of this.#stops) stop();
  }
}
