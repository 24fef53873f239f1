import type { IDisposable, Terminal } from '@xterm/xterm';
import { ESCAPE, perform, pick, type EditorView } from '../editor/index.js';
import { BRACKETED_PASTE_ON } from '../escapes/output.js';
import { KeyDecoder, paste, type Key } from '../prompt/keystrokes.js';
import type { Prompt } from '../prompt/prompt.js';
import type { Position } from '../screen/frame.js';
import type { Session } from './session.js';

/** Routes what the user does to the prompts, or to a job in raw mode. The element's listeners use it too. */
export class TerminalInput {
  readonly terminal: Terminal;
  readonly #session: Session;
  readonly #decoder = new KeyDecoder();
  readonly #subscriptions: IDisposable[];
  #nextKey: Key | undefined;
  /** Set while the last input is an Escape. Drops it, if it still waits for a prompt. */
  #dropEscape: (() => void) | undefined;

  constructor(session: Session) {
    const { display, loop, dispatch } = (this.#session = session);
    const terminal = (this.terminal = display.terminal);
    this.#subscriptions = [
      terminal.onData((data) => this.#receive(data)),
      terminal.onBinary((data) => this.isRaw && this.#receive(data)),
      terminal.onResize(({ cols, rows }) => {
        display.noteResize();
        loop.job?.callRaw((raw) => raw.onResize?.({ cols, rows }));
        dispatch('ht-resize', { cols, rows });
      }),
    ];
    display.send(BRACKETED_PASTE_ON);
  }

  /** True while a program takes the keys. */
  get isRaw(): boolean {
    const { loop, prompter, remote } = this.#session;
    return remote?.isRaw === true || (loop.job?.isRaw === true && !prompter.active);
  }

  /** True while that program has the alternate screen, as vi has. */
  get isFullScreen(): boolean {
    return this.isRaw && this.terminal.buffer.active.type === 'alternate';
  }

  /** True if a key would wait in the queue, so that the screen does not show what it will act on. */
  get isBlocked(): boolean {
    return !this.isRaw && this.#session.prompter.isBlocked;
  }

  get isMasked(): boolean {
    return this.#session.prompter.isMasked;
  }

  /** What the active prompt shows. A masked text is masked in it. */
  get view(): EditorView | undefined {
    return this.#session.prompter.active?.scene()?.view;
  }

  /** What the editor has selected. Empty if the line is masked. */
  get selectedText(): string {
    const { view } = this;
    return view?.selection && !this.isMasked ? view.text.slice(view.selection.from, view.selection.to) : '';
  }

  /** The view, unless a mask or a query is drawn in place of the line. */
  get lineView(): EditorView | undefined {
    const view = this.isMasked ? undefined : this.view;
    return view?.text === this.#session.prompter.active?.state.text && !view?.panel?.isList
      ? view
      : undefined;
  }

  get isPanelOpen(): boolean {
    return this.view?.panel?.title !== undefined;
  }

  /** Pasted text never acts as keys, whatever mode the terminal was left in. */
  paste(text: string): void {
    if (this.terminal.options.disableStdin) return;
    if (this.isRaw) return this.terminal.paste(text.replaceAll('\x1b', ''));
    this.#dropEscape = undefined;
    this.#session.display.reveal();
    this.#session.browser?.selection.adopt();
    this.#session.prompter.push([paste(text)]);
  }

  /** A click at a position in the terminal's buffer picks an item or moves the cursor. A tap also takes a suggestion. */
  click(position: Position, isTap: boolean): void {
    const { display, prompter } = this.#session;
    const { offset, isOnText, item } = display.hitAt(position) ?? {};
    const { active } = prompter;
    if (this.terminal.options.disableStdin || !active) return;
    if (item) return this.act((state, _config, env) => pick(state, item, env));
    if (offset === undefined || !this.lineView || !active.state.text || active.hasTask) return;
    if (isTap && isOnText && offset >= active.state.text.length) {
      this.act((state, config, env) => perform(state, 'end-of-line', config, env));
    } else this.#moveCursor(offset);
  }

  /** Takes a step of the editor, in turn with the keys. */
  act(take: Parameters<Prompt['act']>[0]): void {
    const { prompter } = this.#session;
    prompter.inTurn(() => {
      if (prompter.active?.isSubmitting === false) prompter.active.act(take);
    });
  }

  /** Queues a key that copies the editor's selection. If there is none by its turn, it acts as `key`, if given. */
  queueCopy(copy: (text: string) => void, key?: string): void {
    this.#queue(key, () => {
      const { selectedText } = this;
      if (!selectedText) return false;
      this.#session.inbox.noteCopy(selectedText);
      copy(selectedText);
      return true;
    });
  }

  /** Call it after an Escape that should be no Meta prefix for the next key. */
  endEscape(): void {
    if (this.isRaw) return;
    this.#queue(undefined, () => {
      if (this.#session.prompter.active?.isEscapeUnused) this.#moveCursor();
      return true;
    });
  }

  /** Tells what the key that is about to arrive would be on a US keyboard. */
  noteKey(key: string, usKey: string | undefined): void {
    this.#nextKey = usKey === undefined ? undefined : { type: 'key', key, usKey };
  }

  /** Call it if the last key was Escape. False if that did something. Else it is dropped, and is no Meta prefix later. */
  takeBackEscape(): boolean {
    const { active } = this.#session.prompter;
    if (active && (active.isBlocked || !active.isEscapeUnused)) return false;
    this.#dropEscape?.();
    this.#moveCursor();
    return true;
  }

  dispose(): void {
    for (const subscription of this.#subscriptions) subscription.dispose();
  }

  #receive(data: string): void {
    if (this.#session.remote?.receive(data)) return;
    if (this.isRaw) return this.#session.loop.job?.callRaw((raw) => raw.onData?.(data));
    const { prompter, inbox } = this.#session;
    const strokes = data === this.#nextKey?.key ? [{ ...this.#nextKey }] : this.#decoder.decode(data);
    if (strokes.length === 0) return;
    this.#session.browser?.selection.adopt();
    this.#dropEscape = data === ESCAPE ? inbox.markKeys() : undefined;
    prompter.push(strokes);
  }

  #queue(key: string | undefined, instead: () => boolean): void {
    if (this.terminal.options.disableStdin) return;
    this.#session.prompter.push([
      { type: 'key', key: key ?? '', instead: () => instead() || key === undefined },
    ]);
  }

  /** Setting the line also ends whatever was waiting for more keys. */
  #moveCursor(offset?: number): void {
    const { prompter } = this.#session;
    prompter.inTurn(() => {
      const { active } = prompter;
      if (!active || active.isSubmitting) return;
      const { text, cursor } = active.state;
      active.setLine({ text, cursor: Math.min(offset ?? cursor, text.length) });
    });
  }
}
