import type { Terminal } from '@xterm/xterm';
import type { ReplAddon } from '../../addon/addon.js';
import { toError } from '../../common/errors.js';
import { CommandLog } from '../marks/log.js';
import type { MarksView } from '../marks/view.js';
import type { ShadowDom } from '../shadow-dom.js';
import type { Host, TerminalController } from './controller.js';

/** Applies `commandMarks`. The lines are noted at once, and what draws them is loaded on demand. */
export class MarksController implements TerminalController {
  readonly #host: Host;
  readonly #dom: ShadowDom;
  readonly #addon: ReplAddon;
  #terminal: Terminal | undefined;
  #log: CommandLog | undefined;
  #view: MarksView | undefined;

  constructor(host: Host, dom: ShadowDom, addon: ReplAddon) {
    this.#host = host;
    this.#dom = dom;
    this.#addon = addon;
  }

  hostUpdated(): void {
    const isOn = this.#host.commandMarks && this.#terminal !== undefined && this.#addon.isLoaded;
    if (isOn) this.#log ??= this.#start();
    else this.hostDisposed();
    this.#view?.update();
  }

  terminalAttached(terminal: Terminal): void {
    this.#terminal = terminal;
    this.hostUpdated();
  }

  hostDisposed(): void {
    this.#log?.dispose();
    this.#view?.dispose();
    this.#log = this.#view = undefined;
  }

  /** Ctrl+Shift+Up moves the focus to the last mark. */
  shortcut({ key, ctrlKey, shiftKey, altKey }: KeyboardEvent): boolean {
    return key === 'ArrowUp' && ctrlKey && shiftKey && !altKey && this.#view?.focusLast() === true;
  }

  #start(): CommandLog {
    const { repl } = this.#addon;
    const log = new CommandLog(this.#addon, () => this.#view?.update());
    import('../marks/view.js').then(
      ({ MarksView }) => {
        if (this.#log === log) this.#view = new MarksView(log, repl, this.#dom.get('.screen'));
      },
      (cause: unknown) =>
        repl.report(
          new Error(`cannot load the command marks: ${toError(cause).message}`, { cause }),
          'settings',
        ),
    );
    return log;
  }
}
