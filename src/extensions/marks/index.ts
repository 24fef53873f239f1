import { OnDemand } from '../../common/on-demand.js';
import {
  WithContext,
  type Context,
  type Controller,
  type ElementExtension,
} from '../../element/controller.js';
import type { Command } from '../../session/command.js';
import type { MarksView } from './view.js';

const code = new OnDemand('the command marks', () => import('./view.js'));

/** Applies `commandMarks`. The commands are noted at once, and drawn when the code for that is there. */
class MarksController extends WithContext implements Controller {
  /** Those whose prompts are still in the scrollback, oldest first. */
  readonly #commands = new Set<Command>();
  /** Its prompt may leave the scrollback before the code is there. */
  #newest: Command | undefined;
  #isAttached = false;
  #hasReported = false;
  #view: MarksView | undefined;

  constructor(context: Context) {
    super(context);
    this.session.on('command', (command) => this.#note(command));
  }

  get #isOn(): boolean {
    return this.host.commandMarks && this.#isAttached && this.session.isOpen;
  }

  hostUpdated(): void {
    if (!this.#isOn) return this.hostDisposed();
    if (code.module)
      this.#view ??= new code.module.MarksView(
        this.#commands,
        this.session,
        this.dom.get('.screen'),
        this.#newest,
      );
    this.#view?.update();
  }

  terminalAttached(): void {
    this.#isAttached = true;
    code.whenLoaded(() => this.hostUpdated());
  }

  hostDisposed(): void {
    this.#commands.clear();
    this.#view?.dispose();
    this.#view = this.#newest = undefined;
  }

  /** Ctrl+Shift+Up moves the focus to the last mark. */
  shortcut({ key, ctrlKey, shiftKey, altKey }: KeyboardEvent): boolean {
    return key === 'ArrowUp' && ctrlKey && shiftKey && !altKey && this.#view?.focusLast() === true;
  }

  #note(command: Command): void {
    const { marker, typed } = command;
    if (!this.#isOn || !marker || typed.trim() === '') return;
    this.#newest = command;
    if (!marker.isDisposed && !this.#commands.has(command)) {
      this.#commands.add(command);
      marker.onDispose(() => this.#commands.delete(command));
      code.load().catch((error: unknown) => {
        if (!this.#hasReported) this.session.report(error, 'settings');
        this.#hasReported = true;
      });
    }
    this.#view?.note(command);
  }
}

export const marks: ElementExtension = { controller: (context) => new MarksController(context) };
