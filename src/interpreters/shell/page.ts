import { ANSWERS, PASTE_END, PASTE_START } from '../../escapes/input.js';
import { RESET_STYLE } from '../../escapes/output.js';
import type { Archive } from '../../history/store/archive.js';
import type { PromptScene } from '../../output/display.js';
import { decodeUnread } from '../../prompt/keystrokes.js';
import type { ConnectionState } from '../../session/events.js';
import type { Remote, RemoteSettings } from '../../session/remote.js';
import type { Session } from '../../session/session.js';
import type { ReplOptions } from '../../session/settings.js';
import { MergedHistory } from './history/merged-history.js';
import type { Keyboard } from './keyboard.js';
import type { Link } from './link.js';
import { CTRL_C } from './protocol.js';
import { Stage } from './screen/stage.js';

/** The terminal as the shell uses it, through all its connections: who has the line, the keys and the screen. */
export class Page implements Remote {
  readonly session: Session;
  readonly stage: Stage;
  readonly history: MergedHistory;
  link: Link | undefined;
  hasLine = false;
  isShowing = false;
  /** How many of the lines that the user enters next were begun unseen, as a password is. */
  hiddenLines = 0;
  /** Set while the far end takes the keys. */
  #keyboard: Keyboard | undefined;

  /** The interpreter's settings. */
  settings: ReplOptions = {};
  readonly #stops: (() => void)[];

  /** It lasts until the signal aborts. */
  constructor(session: Session, signal: AbortSignal) {
    this.session = session;
    this.stage = new Stage(session);
    this.history = new MergedHistory(session);
    session.remote = this;
    this.bind({});
    this.#stops = [session.on('update', () => this.#follow()), () => this.history.dispose()];
    Page.#endWith(signal, new WeakRef(this));
    this.#follow();
  }

  /** The signal outlives a terminal that was dropped, and must not keep it in memory. */
  static #endWith(signal: AbortSignal, reference: WeakRef<Page>): void {
    signal.addEventListener('abort', () => reference.deref()?.dispose());
  }

  get archive(): Archive {
    return this.history.archive;
  }

  get isPrivate(): boolean {
    return this.hiddenLines > 0;
  }

  get isRaw(): boolean {
    const { prompter, loop } = this.session;
    return this.#keyboard !== undefined && prompter.active?.options.kind !== 'question' && !loop.job?.isRaw;
  }

  receive(data: string): boolean {
    // An answer does not wait behind keys that are held, and its question may come while the page edits.
    if (ANSWERS.test(data) && (this.isRaw || this.stage.hasAsked)) this.link?.send(data);
    else if (this.isRaw) this.#keyboard?.press(data);
    else return (this.stage.hasAsked = false);
    return true;
  }

  show(scene: PromptScene | undefined): PromptScene | undefined {
    if (!this.stage.showsPage) return undefined;
    return scene && this.isPrivate ? { ...scene, hint: 'Will not be saved: it was typed unseen' } : scene;
  }

  configure(changes: ReplOptions): void {
    const { session } = this;
    this.settings = { ...this.settings, ...changes };
    if (session.remote === this)
      session.applyChanges(session.configuration.setInterpreter(this.settings, { isNew: false }));
  }

  bind(bindings: RemoteSettings['bindings']): void {
    if (this.session.remote === this)
      this.session.configuration.setRemote({ history: this.history.view, bindings });
  }

  dispose(): void {
    const { session } = this;
    for (const stop of this.#stops) stop();
    if (session.remote !== this) return;
    session.remote = undefined;
    session.status.connection = null;
    session.configuration.setRemote({});
    if (!session.isOpen) return;
    session.unsent.resetEditor();
    this.disconnect();
  }

  /** Tells the host, unless another interpreter has the terminal by now. */
  setConnection(state: ConnectionState): void {
    if (this.session.remote === this) this.session.status.connection = state;
  }

  /** Call it when the connection has ended. */
  disconnect(): void {
    const wasRunning = this.#keyboard !== undefined;
    this.stage.forgetPrompt();
    [this.#keyboard, this.hasLine] = [undefined, false];
    // After a program that has written an escape sequence, the terminal undoes all modes, such as the alternate screen.
    if (wasRunning && this.session.isOpen) void this.session.attach((io) => io.write(RESET_STYLE));
    this.setConnection('closed');
  }

  /** From now on the keys go to this keyboard. */
  giveKeys(keyboard: Keyboard): void {
    this.#keyboard = keyboard;
    // A key of the prompt may be the caller, which the keys after it must not overtake.
    if (this.session.isOpen) this.session.prompter.betweenKeys(() => this.#takeWaitingKeys());
  }

  /** From now on the keys are the page's, beginning with those of these that follow the last Ctrl+C. */
  takeKeys(unread = '', { keepsInterrupt = false } = {}): void {
    this.#keyboard = undefined;
    if (!this.session.isOpen) return;
    if (keepsInterrupt && unread.includes(CTRL_C)) this.session.interrupt();
    this.session.prompter.push(decodeUnread(unread));
  }

  /** Sends keys to a program. A paste that has waited keeps its brackets only if the program has asked for them. */
  sendKeys(keys: string): void {
    const { modes } = this.session.display.terminal;
    this.link?.send(
      modes.bracketedPasteMode ? keys : keys.replaceAll(PASTE_START, '').replaceAll(PASTE_END, ''),
    );
  }

  #follow(): void {
    const { session, stage } = this;
    if (!session.isOpen) return;
    if (!stage.isOpen) {
      const resizing = session.display.terminal.onResize((size) => this.link?.fit(size));
      this.#stops.push(() => resizing.dispose());
      stage.open();
      this.link?.fit();
    }
    this.#takeWaitingKeys();
  }

  #takeWaitingKeys(): void {
    if (!this.isRaw) return;
    for (const stroke of this.session.inbox.takeKeys())
      this.#keyboard?.press(
        stroke.type === 'key' ? stroke.key : PASTE_START + stroke.text.replaceAll('\n', '\r') + PASTE_END,
      );
  }
}
