import type { IDisposable, Terminal } from '@xterm/xterm';
import { CTRL_C, ESCAPE, perform, pick, type EditorView } from '../editor/index.js';
import { BRACKETED_PASTE_ON } from '../escapes/output.js';
import type { Display } from '../output/display.js';
import { KeyDecoder, paste, type Key } from '../prompt/keystrokes.js';
import type { Prompt } from '../prompt/prompt.js';
import type { Prompter } from '../prompt/prompter.js';
import type { Job } from '../runner/job.js';
import type { TerminalSize } from '../runner/types.js';
import type { Position } from '../screen/frame.js';
import type { InputKind } from './events.js';

export interface TerminalInputHost {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly job: () => Job | undefined;
  readonly onResize: (size: TerminalSize) => void;
  /** Called before keys or a paste are handed to the prompts. */
  readonly beforeInput: () => void;
}

/** Routes what the user does to the prompts, or to a job in raw mode. The element's listeners use it too. */
export class TerminalInput {
  readonly terminal: Terminal;
  readonly #host: TerminalInputHost;
  readonly #decoder = new KeyDecoder();
  readonly #subscriptions: IDisposable[];
  #nextKey: Key | undefined;
  /** Set while the last input is an Escape. Drops it, if it still waits for a prompt. */
  #dropEscape: (() => void) | undefined;

  constructor(host: TerminalInputHost) {
    const { display, job, onResize } = (this.#host = host);
    const terminal = (this.terminal = display.terminal);
    this.#subscriptions = [
      terminal.onData((data) => this.#receive(data)),
      terminal.onBinary((data) => job()?.callRaw((raw) => raw.onData?.(data))),
      terminal.onResize(({ cols, rows }) => {
        display.noteResize();
        job()?.callRaw((raw) => raw.onResize?.({ cols, rows }));
        onResize({ cols, rows });
      }),
    ];
    display.send(BRACKETED_PASTE_ON);
  }

  /** True while a program takes the keys. */
  get isRaw(): boolean {
    return this.#host.job()?.isRaw === true && !this.#host.prompter.active;
  }

  /** True while that program has the alternate screen, as vi has. */
  get isFullScreen(): boolean {
    return this.isRaw && this.terminal.buffer.active.type === 'alternate';
  }

  /** True if a key would wait in the queue, so that the screen does not show what it will act on. */
  get isBlocked(): boolean {
    return !this.isRaw && this.#host.prompter.isBlocked;
  }

  get waitsFor(): InputKind | null {
    const { active } = this.#host.prompter;
    if (this.isRaw) return 'keys';
    if (!active || active.isBlocked) return null;
    return active.options.kind === 'question' ? 'answer' : 'line';
  }

  get isMasked(): boolean {
    return this.#host.prompter.active?.options.mask !== undefined;
  }

  /** What the active prompt shows. A masked text is masked in it. */
  get view(): EditorView | undefined {
    return this.#host.prompter.active?.scene()?.view;
  }

  /** What the editor has selected. Empty if the line is masked. */
  get selectedText(): string {
    const { view } = this;
    return view?.selection && !this.isMasked ? view.text.slice(view.selection.from, view.selection.to) : '';
  }

  /** The view, unless a mask or a query is drawn in place of the line. */
  get lineView(): EditorView | undefined {
    const view = this.isMasked ? undefined : this.view;
    return view?.text === this.#host.prompter.active?.state.text && !view?.panel?.isList ? view : undefined;
  }

  get isPanelOpen(): boolean {
    return this.view?.panel?.title !== undefined;
  }

  /** Pasted text never acts as keys, whatever mode the terminal was left in. */
  paste(text: string): void {
    if (this.terminal.options.disableStdin) return;
    if (this.isRaw) return this.terminal.paste(text.replaceAll('\x1b', ''));
    this.#dropEscape = undefined;
    this.#host.display.reveal();
    this.#host.beforeInput();
    this.#host.prompter.push([paste(text)]);
  }

  /** A click at a position in the terminal's buffer picks an item or moves the cursor. A tap also takes a suggestion. */
  click(position: Position, isTap: boolean): void {
    const { display, prompter } = this.#host;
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
    const { prompter } = this.#host;
    prompter.inTurn(() => {
      if (prompter.active?.isSubmitting === false) prompter.active.act(take);
    });
  }

  /** Queues a key that copies the editor's selection. If there is none by its turn, it acts as `key`, if given. */
  queueCopy(copy: (text: string) => void, key?: string): void {
    this.#queue(key, () => {
      const { selectedText } = this;
      if (!selectedText) return false;
      this.#host.prompter.noteCopy(selectedText);
      copy(selectedText);
      return true;
    });
  }

  /** Call it after an Escape that should be no Meta prefix for the next key. */
  endEscape(): void {
    if (this.isRaw) return;
    this.#queue(undefined, () => {
      if (this.#host.prompter.active?.isEscapeUnused) this.#moveCursor();
      return true;
    });
  }

  /** Tells what the key that is about to arrive would be on a US keyboard. */
  noteKey(key: string, usKey: string | undefined): void {
    this.#nextKey = usKey === undefined ? undefined : { type: 'key', key, usKey };
  }

  /** Call it if the last key was Escape. False if that did something. Else it is dropped, and is no Meta prefix later. */
  takeBackEscape(): boolean {
    const { active } = this.#host.prompter;
    if (active && (active.isBlocked || !active.isEscapeUnused)) return false;
    this.#dropEscape?.();
    this.#moveCursor();
    return true;
  }

  clear(): void {
    this.#host.display.clear(true);
  }

  interrupt(): void {
    const { prompter, job } = this.#host;
    if (prompter.active ?? job()) prompter.push([{ type: 'key', key: CTRL_C }]);
  }

  dispose(): void {
    for (const subscription of this.#subscriptions) subscription.dispose();
  }

  #receive(data: string): void {
    if (this.isRaw) return this.#host.job()?.callRaw((raw) => raw.onData?.(data));
    const { prompter } = this.#host;
    const strokes = data === this.#nextKey?.key ? [this.#nextKey] : this.#decoder.decode(data);
    if (strokes.length === 0) return;
    this.#host.beforeInput();
    this.#dropEscape = data === ESCAPE ? prompter.markInput(false) : undefined;
    prompter.push(strokes);
  }

  #queue(key: string | undefined, instead: () => boolean): void {
    if (this.terminal.options.disableStdin) return;
    this.#host.prompter.push([
      { type: 'key', key: key ?? '', instead: () => instead() || key === undefined },
    ]);
  }

  /** Setting the line also ends whatever was waiting for more keys. */
  #moveCursor(offset?: number): void {
    const { prompter } = this.#host;
    prompter.inTurn(() => {
      const { active } = prompter;
      if (!active || active.isSubmitting) return;
      const { text, cursor } = active.state;
      active.setLine({ text, cursor: Math.min(offset ?? cursor, text.length) });
    });
  }
}
