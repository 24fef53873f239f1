import type { Terminal } from '@xterm/xterm';
import {
  WithContext,
  type Context,
  type Controller,
  type ElementExtension,
} from '../../element/controller.js';
import { placeOf } from '../../element/place.js';
import { isPrivate } from '../../history/shell/recording.js';
import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { mayBecomeSecret } from '../../secrets/index.js';
import { Drafts, expireDrafts, type Draft } from '../../storage/drafts.js';

/** A crash gives no notice, so the line is saved whenever typing pauses for this long. */
const PAUSE_MS = 1000;

/** Saves the line being typed for when the page goes away or the key changes, and restores it when either is back. */
class DraftController extends WithContext implements Controller {
  #listening: AbortController | undefined;
  /** The history key that the line belongs to. Undefined until there is a line. */
  #key: string | undefined;
  /** The terminal's place when it took that key. Its neighbours may leave the key before it does. */
  #place: string | undefined;
  /** By key: the lines that were left behind, and may not be stored. */
  readonly #unstored = new Map<string, Draft[]>();
  /** Where the line was saved last. */
  #saved: Drafts | undefined;
  #isClosing = false;
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(context: Context) {
    super(context);
    this.session.on('switch', () => this.#followKey());
    this.session.on('update', () => this.#followLine());
    this.session.otherDrafts = {
      keep: (place, text) => {
        const draft = { text, cursor: text.length };
        if (this.#mayStore(draft)) this.#drafts(place)?.save(draft, true);
        else this.#drafts(place)?.discard();
      },
      take: (place) => this.#drafts(place)?.take()?.text,
    };
  }

  terminalCreated(): void {
    this.#key = this.persistence.key;
  }

  /** Another key may be another user's, so the line stays with the old one. */
  #followKey(): void {
    const { isOpen, unsent, state } = this.session;
    const [oldKey, key] = [this.#key, this.persistence.key];
    if (oldKey === undefined || oldKey === key) return;
    this.#discard();
    const { typed, restored } = isOpen ? unsent.takeDrafts() : {};
    const lines = [typed ?? [], restored ?? []].flat();
    // What is typed during a command may be the password that it is about to ask for.
    const [storable] = lines.filter(
      (line) => !(line === typed && state === 'running') && this.#mayStore(line),
    );
    const isStored = storable && this.#drafts(this.#place)?.save(storable, true);
    const left = lines.filter((line) => !isStored || line !== storable);
    this.#unstored.set(oldKey, [...left, ...(this.#unstored.get(oldKey) ?? [])]);

    [this.#key, this.#place] = [key, placeOf(this.host, key)];
    if (isOpen) unsent.restore(this.#unstored.get(key)?.shift() ?? this.#drafts()?.take());
  }

  #followLine(): void {
    clearTimeout(this.#pause);
    // At once, since the line may have been entered: after a crash it would look as if it had not run.
    if (!this.session.unsent.draft) this.#discard();
    else if (this.#listening) this.#pause = setTimeout(() => this.#save(), PAUSE_MS);
  }

  terminalAttached(_terminal: Terminal, isFirst: boolean): void {
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    const document = this.host.ownerDocument;
    const onPageTransition = ({ type }: Event): void => {
      this.#isClosing = type === 'pagehide';
      this.#save();
    };
    // Phones may end a hidden page without any further event.
    document.addEventListener('visibilitychange', () => this.#save(), { signal });
    for (const type of ['pagehide', 'pageshow'])
      document.defaultView?.addEventListener(type, onPageTransition, { signal });

    this.#place = placeOf(this.host, this.#key);
    const { line, prompter } = this.session;
    const saved = isFirst && line.text === '' && !prompter.isMasked ? this.#drafts()?.take() : undefined;
    if (saved) this.session.setLine(saved.text, saved.cursor);
    if (isFirst) expireDrafts();
  }

  terminalDetached(): void {
    this.#listening?.abort();
    this.#listening = undefined;
    clearTimeout(this.#pause);
    if (!this.#isClosing) this.#discard();
  }

  #discard(): void {
    this.#saved?.discard();
    this.#saved = undefined;
  }

  #save(): void {
    const line = this.session.unsent.draft;
    this.#discard();
    if (!line || !this.#mayStore(line)) return;
    this.#saved = this.#drafts();
    this.#saved?.save(line, this.#isClosing);
  }

  #mayStore({ text }: Draft): boolean {
    return text.trim() !== '' && !isPrivate(text, this.host) && !mayBecomeSecret(text, this.host);
  }

  #drafts(place?: string): Drafts | undefined {
    const host = this.host;
    const { noPersist, historyStore } = host;
    const key = this.#key ?? host.historyKey;
    if (noPersist || historyStore instanceof MemoryHistoryStore || host.historySize === 0) return undefined;
    return new Drafts(key, place ?? placeOf(host, key));
  }
}

export const draft: ElementExtension = { controller: (context) => new DraftController(context) };
