import { WithContext } from '../../element/controller.js';
import { placeOf } from '../../element/place.js';
import { ERASE_SCROLLBACK, type Step } from '../../output/display.js';
import { ScreenReader, type BufferLine } from './reader.js';
import { deleteScreen, loadScreen, RULE, saveScreen } from './saved-screen.js';
import { writeScreen } from './writer.js';

/** Saves a terminal's screen when its page may go away, and restores it in the page's next life. */
export class ScreenKeeper extends WithContext {
  readonly #reader = new ScreenReader(this.session);
  #listening: AbortController | undefined;
  /** Where its screen is saved. Undefined while it has none, and none must be. */
  #key: string | undefined;
  #hasStarted = false;
  #hasRestored = false;
  #hasCommands = false;
  /** True from `clear` until the screen is empty. */
  #isClearing = false;
  #isClosing = false;
  /** That of the screen that was restored. */
  #bookmark: string | undefined;

  /** That of the screen that was restored, or that will be. */
  get bookmark(): string | undefined {
    return this.#hasRestored ? this.#bookmark : loadScreen(this.#presentKey)?.bookmark;
  }

  /** Another history key may be another user's. */
  get #presentKey(): string {
    return `history-terminal:screen:${JSON.stringify([this.host.historyKey, placeOf(this.host)])}`;
  }

  *start(): Generator<Step> {
    const { session } = this;
    session.on('line', () => (this.#hasCommands = true));
    session.on('clear', () => {
      this.#discard();
      this.#isClearing = true;
      session.display.send(() => void (this.#isClearing = false));
    });
    session.display.terminal.parser.registerCsiHandler({ final: 'J' }, ([what]) => {
      if (what === ERASE_SCROLLBACK) this.#discard();
      return false;
    });
    this.#hasStarted = true;
    yield* this.#follow() ?? [];
  }

  /** Call it when a setting or the element's place may have changed. */
  update(): void {
    const steps = this.#hasStarted && this.#follow();
    if (steps) this.session.display.perform(steps);
  }

  detach(): void {
    if (!this.#isClosing) this.#save();
    this.#listening?.abort();
    this.#listening = undefined;
  }

  /** A terminal that was closed must not come back. A page that is closing may dispose of all that it has. */
  dispose(): void {
    if (!this.#isClosing) this.#discard();
  }

  /** Returns the steps that restore. A key that comes late, as after a login, still gets its screen until a line is entered. */
  #follow(): Iterable<Step> | undefined {
    const { host, session } = this;
    if (!host.isConnected || !session.isOpen) return undefined;
    if (!this.#listening) this.#listen();
    const key = host.restoreScreen ? this.#presentKey : undefined;
    if (key === this.#key) return undefined;
    this.#discard();
    this.#key = key;
    const saved = key && !this.#hasRestored && !this.#hasCommands && loadScreen(key);
    if (!saved) return undefined;
    [this.#hasRestored, this.#bookmark] = [true, saved.bookmark];
    return writeScreen(session, saved.lines);
  }

  #listen(): void {
    const { signal } = (this.#listening = new AbortController());
    const document = this.host.ownerDocument;
    const onChange = ({ type }: Event): void => {
      if (type !== 'visibilitychange') this.#isClosing = type === 'pagehide';
      // Phones may end a hidden page without any further event.
      if (!this.#isClosing && !document.hidden) return;
      if (this.#key) this.#key = this.#presentKey;
      this.#save();
    };
    document.addEventListener('visibilitychange', onChange, { signal });
    for (const type of ['pagehide', 'pageshow'])
      document.defaultView?.addEventListener(type, onChange, { signal });
  }

  #save(): void {
    if (!this.#key || !this.session.isOpen) return;
    const lines = this.#isClearing ? [] : this.#withoutRepeatedGreeting(this.#reader.lines());
    const bookmark = this.session.bookmark();
    saveScreen(
      this.#key,
      this.#reader.newestFirst(lines),
      typeof bookmark === 'string' ? bookmark : this.#bookmark,
    );
  }

  #discard(): void {
    if (this.#key) deleteScreen(this.#key);
  }

  /** Reloads with nothing done in between must not pile up rules and greetings. */
  #withoutRepeatedGreeting(lines: readonly BufferLine[]): readonly BufferLine[] {
    const essence = (text: string): string => text.replace(/\s/g, '');
    const lives = essence(lines.map(({ text }) => text).join('')).split(essence(RULE));
    const [last = '', before = essence(this.host.textContent)] = lives.reverse();
    if (this.#hasCommands || !before.startsWith(last)) return lines;
    return lines.slice(
      0,
      Math.max(
        0,
        lines.findLastIndex(({ text }) => text === RULE),
      ),
    );
  }
}
