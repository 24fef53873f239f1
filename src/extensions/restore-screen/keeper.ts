import { WithContext } from '../../element/controller.js';
import { placeOf } from '../../element/place.js';
import { ERASE_SCROLLBACK, type Step } from '../../output/display.js';
import type { RemotePlace } from '../../session/remote.js';
import { withoutRepeatedGreeting } from './greeting.js';
import { ScreenReader } from './reader.js';
import { loadScreen, Slot, type SavedLine } from './saved-screen.js';
import { writeScreen } from './writer.js';

const CLOSING_EVENTS = ['beforeunload', 'pagehide', 'unload'];

/** Saves a terminal's screen when its page may go away, and restores it in the page's next life. */
export class ScreenKeeper extends WithContext {
  readonly #reader = new ScreenReader(this.session);
  readonly #slot = new Slot();
  /** While it is `restoring` or `clearing`, the screen is not yet what it should be. */
  #phase: 'waiting' | 'restoring' | 'clearing' | 'ready' = 'waiting';
  #listening: AbortController | undefined;
  #historyKey = this.host.historyKey;
  #hasRestored = false;
  #hasCommands = false;
  /** That of the screen that was restored, or that will be. */
  #place: RemotePlace = {};

  /** For a shell that is about to connect. */
  takePlace(): RemotePlace {
    if (!this.#hasRestored) this.#place = loadScreen(this.#key)?.place ?? {};
    return this.#place;
  }

  *start(): Generator<Step> {
    const { session } = this;
    const { terminal, marks } = session.display;
    session.on('command', () => (this.#hasCommands ||= this.#phase !== 'restoring'));
    session.on('clear', () => {
      this.#slot.empty();
      this.#phase = 'clearing';
      session.display.send(() => void (this.#phase = 'ready'));
    });
    terminal.parser.registerCsiHandler({ final: 'J' }, ([what]) => {
      if (what === ERASE_SCROLLBACK) this.#slot.empty();
      return false;
    });
    // Lines from before the setting was turned on have not been checked for secrets.
    this.#hasCommands = marks.echoes.length > 0;
    if (this.#hasCommands) this.#reader.skipPast();
    this.#phase = 'ready';
    yield* this.#follow() ?? [];
  }

  /** Call it when a setting or the element's place may have changed. */
  update(): void {
    const steps = this.#phase !== 'waiting' && this.#follow();
    if (steps) this.session.display.perform(steps);
  }

  detach(): void {
    this.#save();
    this.#listening?.abort();
    this.#listening = undefined;
  }

  /** A terminal that was closed must not come back. But a page that is closing may dispose of all that it has. */
  dispose(): void {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- The page's listener may run before ours, and only this tells of that.
    if (CLOSING_EVENTS.includes(this.dom.window.event?.type ?? '')) return;
    if (this.#phase === 'waiting') this.#slot.moveTo(this.#key);
    this.#slot.empty();
  }

  get #key(): string {
    return `history-terminal:screen:${JSON.stringify([this.host.historyKey, placeOf(this.host)])}`;
  }

  /** Returns the steps that restore, if that is due. A key that comes late, as after a login, gets its screen until a line is entered. */
  #follow(): Iterable<Step> | undefined {
    const { host, session } = this;
    // Outside a page, only an id tells which terminal this is.
    const hasPlace = host.isConnected || (host.id !== '' && this.#slot.key === undefined);
    if (!hasPlace || !session.isOpen) return undefined;
    if (host.isConnected && !this.#listening) this.#listen();
    const isUsed = this.#hasRestored || this.#hasCommands;
    // Another history key may be another user's.
    if (isUsed && host.historyKey !== this.#historyKey) this.#reader.skipPast();
    this.#historyKey = host.historyKey;

    const key = host.restoreScreen ? this.#key : undefined;
    if (!this.#slot.moveTo(key) || key === undefined || isUsed) return undefined;
    const saved = loadScreen(key);
    // A server that has sent its output again without this bookmark has put the same on the screen.
    if (!saved || (session.trail?.isReplay && saved.place.bookmark !== this.#place.bookmark))
      return undefined;
    [this.#hasRestored, this.#place, this.#phase] = [true, saved.place, 'restoring'];
    return this.#restore(saved.lines);
  }

  *#restore(lines: readonly SavedLine[]): Generator<Step> {
    yield* writeScreen(this.session, lines);
    if (this.#phase === 'restoring') this.#phase = 'ready';
  }

  #listen(): void {
    const { signal } = (this.#listening = new AbortController());
    const document = this.host.ownerDocument;
    const save = (): void => {
      if (this.host.restoreScreen) this.#slot.moveTo(this.#key);
      this.#save();
    };
    // Phones may end a hidden page without any further event.
    document.addEventListener('visibilitychange', () => document.hidden && save(), { signal });
    document.defaultView?.addEventListener('pagehide', save, { signal });
  }

  #save(): void {
    const { session, host } = this;
    if (this.#slot.key === undefined || !session.isOpen || this.#phase === 'restoring') return;
    const shown = this.#phase === 'clearing' ? [] : this.#reader.lines();
    const lines = this.#hasCommands ? shown : withoutRepeatedGreeting(shown, host.textContent);
    const { trail, remote, status } = session;
    const place = trail && { bookmark: trail.bookmark, cwd: (remote && status.cwd) ?? undefined };
    this.#slot.save(this.#reader.newestFirst(lines), place ?? this.#place);
  }
}
