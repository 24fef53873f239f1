import type { IDisposable, Terminal } from '@xterm/xterm';
import { CTRL_C, ESCAPE } from '../editor/index.js';
import type { Display } from '../output/display.js';
import { KeyDecoder, paste, type Key } from '../prompt/keystrokes.js';
import type { Prompter } from '../prompt/prompter.js';
import type { Job } from '../runner/job.js';
import type { TerminalSize } from '../runner/types.js';
import { BRACKETED_PASTE_ON } from '../screen/escapes.js';
import type { Position } from '../screen/frame.js';

export interface TerminalInputHost {
  readonly display: Display;
  readonly prompter: Prompter;
  readonly job: () => Job | undefined;
  readonly onResize: (size: TerminalSize) => void;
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

  /** True while a full-screen program takes the keys. */
  get isRaw(): boolean {
    return this.#host.job()?.isRaw === true && !this.#host.prompter.active;
  }

  get isMasked(): boolean {
    return this.#host.prompter.active?.options.mask !== undefined;
  }

  get isPanelOpen(): boolean {
    return this.#host.prompter.active?.scene()?.view.panel !== undefined;
  }

  /** Pasted text never acts as keys, whatever mode the terminal was left in. */
  paste(text: string): void {
    if (this.terminal.options.disableStdin) return;
    if (this.isRaw) return this.terminal.paste(text.replaceAll('\x1b', ''));
    this.#dropEscape = undefined;
    this.#host.display.reveal();
    this.#host.prompter.push([paste(text)]);
  }

  /** Moves the cursor to a position in the terminal's buffer, if that is in the line. */
  click(position: Position): void {
    if (this.terminal.options.disableStdin) return;
    const offset = this.#host.display.offsetAt(position);
    if (offset !== undefined && !this.isMasked && this.#host.prompter.active?.state.text)
      this.#moveCursor(offset);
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
    this.#dropEscape = data === ESCAPE ? prompter.markInput(false) : undefined;
    prompter.push(strokes);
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
