import type { HistoryTerminal, Line } from '../../element/index.js';
import type { History } from '../../history/index.js';
import { reindents } from '../element.js';
import type { Key } from './keys.js';

/**
 * A terminal while steps are played in it. What is the reader's is set aside: the unsent line, and the history,
 * so that no played key can recall a line of theirs and run it.
 */
export class Stage {
  /** True from a played Enter until its line is confirmed or finished. The interpreter may be loading. */
  #isLinePending = false;
  /** True once keys have gone to a command in raw mode. A shell hands back those that it has not read, as lines. */
  #hasTypedAhead = false;
  /** True if the last line that started was a played one. */
  #ownsCommand = false;
  #played: Event | undefined;
  readonly #terminal: HistoryTerminal;
  /** What was typed at a `readLine` of the page's. The terminal itself sets a command line aside. */
  readonly #answer: Line;
  readonly #history: History | null;
  readonly #restoreCursor: () => void;
  readonly #listening = new AbortController();

  /** `onOtherLine` is called for a line that the page has entered, before that is recorded. */
  constructor(terminal: HistoryTerminal, onOtherLine: () => void) {
    this.#terminal = terminal;
    this.#history = terminal.temporaryHistory;
    // The terminal's own class, since importing it would put a second copy beside the standalone file's.
    terminal.temporaryHistory = new (terminal.history.constructor as typeof History)();
    this.#answer = terminal.line;
    terminal.setLine('');
    this.#restoreCursor = showCursor(terminal);

    const { signal } = this.#listening;
    const onLine = (): void => {
      // `fc -s` confirms a second line within one command.
      this.#ownsCommand ||= this.#isLinePending || this.#hasTypedAhead;
      this.#isLinePending = false;
      if (!this.#ownsCommand) onOtherLine();
    };
    terminal.addEventListener('ht-line', onLine, { signal });
    terminal.addEventListener('ht-done', () => (this.#isLinePending = this.#ownsCommand = false), { signal });
  }

  /** True while a played line is entered, but has not started. */
  get isLineWaiting(): boolean {
    return this.#isLinePending && this.#terminal.state === 'running';
  }

  /** Line breaks and tabs are pasted, so that they neither submit nor complete. The text keeps its own indentation. */
  type(character: string): void {
    const { terminal } = this.#terminal;
    this.#noteTypeAhead();
    if (character < ' ' || reindents(this.#terminal, character)) terminal.paste(character);
    else terminal.input(character);
  }

  /** True for the event of a played key. It is not composed, but Firefox lets it out of the shadow DOM even so. */
  isPlayed(event: Event): boolean {
    return event === this.#played;
  }

  /** The event takes the same way through the element as a real one. */
  press({ event }: Key): void {
    const { terminal, waitsFor } = this.#terminal;
    const isText = event.key.length === 1 && !event.ctrlKey && !event.altKey && !event.metaKey;
    // Any key may be bound to accept the line.
    if (waitsFor === 'line') this.#isLinePending = true;
    this.#noteTypeAhead();
    if (isText) {
      terminal.input(event.key);
    } else {
      this.#played = new KeyboardEvent('keydown', { ...event, cancelable: true });
      terminal.textarea?.dispatchEvent(this.#played);
    }
    this.noteIdle();
  }

  /** Call it when a key has had its effect. */
  noteIdle(): void {
    if (this.#terminal.waitsFor === 'line') this.#isLinePending = this.#hasTypedAhead = false;
  }

  /** Ends a played command that still runs. */
  interrupt(): void {
    if (this.#ownsCommand && this.#terminal.state === 'running') this.#terminal.interrupt();
  }

  /** Gives the terminal back. A line that is only half typed must go, since the reader's Enter would run it. */
  leave({ keepsLine }: { keepsLine: boolean }): void {
    const terminal = this.#terminal;
    this.#listening.abort();
    // A played line that started later would be recorded in the reader's history.
    if (this.isLineWaiting || (this.#hasTypedAhead && terminal.state === 'running')) terminal.interrupt();
    const { text, cursor } = this.#answer;
    const isEditing = terminal.state === 'reading' || terminal.waitsFor === 'answer';
    if (isEditing && (!keepsLine || text !== '')) terminal.setLine('');
    terminal.temporaryHistory = this.#history;
    if (isEditing && text !== '') terminal.setLine(text, cursor);
    this.#restoreCursor();
  }

  #noteTypeAhead(): void {
    const { waitsFor, terminal } = this.#terminal;
    this.#hasTypedAhead ||= waitsFor === 'keys' && terminal.buffer.active.type === 'normal';
  }
}

/** Returns a function that undoes it. */
function showCursor({ terminal }: HistoryTerminal): () => void {
  const { options, textarea } = terminal;
  const { cursorInactiveStyle } = options;
  options.cursorInactiveStyle = options.cursorStyle;
  // xterm.js draws no cursor before its first focus event. These move no focus.
  if (!textarea?.matches(':focus')) {
    for (const type of ['focus', 'blur']) textarea?.dispatchEvent(new FocusEvent(type));
  }
  return () => (options.cursorInactiveStyle = cursorInactiveStyle);
}
