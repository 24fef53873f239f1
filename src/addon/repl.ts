import type { IDisposable, Terminal } from '@xterm/xterm';
import type { Line } from '../editor/index.js';
import { BRACKETED_PASTE_ON } from '../screen/escapes.js';
import type { Position } from '../screen/frame.js';
import { visible } from '../screen/glyphs.js';
import type { Context } from './context.js';
import { ChunkDecoder } from '../output/chunk-decoder.js';
import { CTRL_C, KeyDecoder, paste } from '../prompt/keystrokes.js';
import { Loop } from './loop.js';
import { ask } from '../prompt/read-line.js';
import { Reader } from '../prompt/prompter.js';
import type { Chunk, ReadLineOptions } from '../runner/types.js';

/** The parts of an addon that is loaded into a terminal, wired to it and to each other. */
export class Repl {
  readonly context: Context;
  readonly reader: Reader;
  readonly loop: Loop;
  readonly #keys = new KeyDecoder();
  readonly #background = new ChunkDecoder();
  readonly #closed = new AbortController();
  readonly #subscriptions: IDisposable[];

  constructor(context: Context, onStateChange: () => void) {
    this.context = context;
    this.reader = new Reader(context, onStateChange);
    this.loop = new Loop(context, this.reader, onStateChange);
    const { terminal } = context.display;
    this.#subscriptions = [
      terminal.onData((data) => this.#receive(data)),
      terminal.onBinary((data) => this.loop.command?.tell((raw) => raw.onData?.(data))),
      terminal.onResize(({ cols, rows }) => {
        context.display.noteResize();
        this.loop.command?.tell((raw) => raw.onResize?.({ cols, rows }));
        context.emit('ht-resize', { cols, rows });
      }),
    ];
    context.display.send(BRACKETED_PASTE_ON);
  }

  get terminal(): Terminal {
    return this.context.display.terminal;
  }

  /** True from Enter, also while `isComplete` has yet to answer, until the command has ended. */
  get isRunning(): boolean {
    return this.loop.command !== undefined || this.reader.front?.verdict !== undefined;
  }

  /** True while a full-screen program takes the keys. */
  get isRaw(): boolean {
    return this.loop.command?.raw !== undefined && !this.reader.front;
  }

  get menuIsOpen(): boolean {
    return this.reader.front?.scene()?.view.menu !== undefined;
  }

  get isMasked(): boolean {
    return this.reader.front?.options.mask !== undefined;
  }

  /** What the user has typed towards a command. An answer to a question is none. */
  get unsentLine(): Line | undefined {
    return this.reader.front?.options.kind === 'line' ? this.line : this.loop.line;
  }

  /** Drops the start of a key sequence, such as Escape. */
  forgetPrefix(): void {
    const { front } = this.reader;
    if (front && !front.verdict) this.setLine(front.state);
  }

  get line(): Line {
    const { front } = this.reader;
    const line = front ? (front.options.mask === undefined ? front.state : undefined) : this.loop.line;
    return { text: line?.text ?? '', cursor: line?.cursor ?? 0 };
  }

  setLine(line: Line): void {
    const set = (): void => {
      const { front } = this.reader;
      if (front?.verdict) void front.verdict.then(() => this.setLine(line));
      else if (front) front.setLine(line);
      else this.loop.prefill = line;
    };
    if (this.loop.command && !this.reader.front) set();
    else this.reader.betweenSteps(set);
  }

  readLine(prompt: string, options: ReadLineOptions): Promise<string | null> {
    const ownLoop = this.context.settings.backend === null;
    const { prefill } = this.loop;
    const onInterrupt = (): void => this.loop.command?.interrupt();
    const asking = { kind: ownLoop ? 'line' : 'question', closed: this.#closed.signal, onInterrupt } as const;
    // Text that was meant for a command must not become part of a password.
    if (!ownLoop || (options.mask ?? false) !== false) return ask(this.reader, prompt, options, asking);
    this.loop.prefill = undefined;
    return ask(this.reader, prompt, options, { ...asking, prefill });
  }

  write(data: Chunk): Promise<void> {
    const text = this.#background.decode(data);
    if (text !== '') this.context.display.print(text);
    return this.context.display.settled();
  }

  /** Writes text that must not act on the terminal. */
  writeText(text: string): void {
    this.context.display.print(visible(text));
  }

  /** Pasted text never acts as keys, whatever mode the terminal was left in. */
  paste(text: string): void {
    if (this.isRaw) this.terminal.paste(text.replaceAll('\x1b', ''));
    else {
      this.terminal.scrollToBottom();
      this.reader.push([paste(text)]);
    }
  }

  /** Moves the cursor to a position in the terminal's buffer, if that is in the line. */
  click(position: Position): void {
    const { text } = this.line;
    const offset = this.context.display.offsetAt(position);
    if (offset === undefined || text === '' || this.reader.front?.verdict) return;
    this.setLine({ text, cursor: Math.min(offset, text.length) });
  }

  interrupt(): void {
    if (this.reader.front ?? this.loop.command) this.reader.push([{ type: 'key', key: CTRL_C }]);
  }

  dispose(): void {
    for (const subscription of this.#subscriptions) subscription.dispose();
    this.context.display.dispose();
    this.reader.dispose();
    this.loop.dispose();
    this.#closed.abort();
  }

  #receive(data: string): void {
    if (this.isRaw) return this.loop.command?.tell((raw) => raw.onData?.(data));
    const strokes = this.#keys.decode(data);
    if (strokes.length > 0) this.reader.push(strokes);
  }
}
