import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { isPrivate } from '../../history/shell/recording.js';
import type { ReplAddon } from '../../addon/addon.js';
import { mayBecomeSecret } from '../../secrets/index.js';
import { Drafts, expireDrafts, type Draft } from '../../storage/drafts.js';
import type { Host, TerminalController } from './controller.js';

/** Saves the line being typed when the page goes away or the key changes, and restores it when either is back. */
export class DraftController implements TerminalController {
  readonly #host: Host;
  readonly #addon: ReplAddon;
  #listening: AbortController | undefined;
  readonly #currentKey: () => string;
  /** The history key that the line belongs to. Undefined until there is a line. */
  #key: string | undefined;
  /** The terminal's place when it took that key. Its neighbours may leave the key before it does. */
  #place: string | undefined;
  /** By key: the lines that were left behind, and may not be stored. */
  readonly #unstored = new Map<string, Draft>();
  /** The line that came back with the key, until it is shown. */
  #returned: Draft | undefined;
  /** Where the line was saved last. */
  #saved: Drafts | undefined;
  #isClosing = false;

  constructor(host: Host, addon: ReplAddon, currentKey: () => string) {
    this.#host = host;
    this.#addon = addon;
    this.#currentKey = currentKey;
    addon.addEventListener('ht-done', () => this.#showReturned());
  }

  terminalCreated(): void {
    this.#key = this.#currentKey();
  }

  /** Call it when the key may have changed. Another key may be another user's, so the line stays with the old one. */
  followKey(): void {
    const [oldKey, key] = [this.#key, this.#currentKey()];
    if (oldKey === undefined || oldKey === key) return;
    this.#discard();
    const taken = this.#addon.isLoaded ? this.#addon.repl.takeUnsent() : undefined;
    const line = taken?.text ? taken : this.#returned;
    // What is typed during a command may be the password that it is about to ask for.
    const isTypedAhead = line === taken && this.#addon.state === 'running';
    const drafts = line && !isTypedAhead && this.#mayStore(line) ? this.#drafts(this.#place) : undefined;
    if (line && !drafts?.save(line, true)) this.#unstored.set(oldKey, line);

    [this.#key, this.#place] = [key, placeOf(this.#host, key)];
    this.#returned = this.#unstored.get(key) ?? (taken && this.#drafts()?.take());
    this.#unstored.delete(key);
    this.#showReturned();
  }

  /** It waits for an empty prompt. Keys that were typed during a command would else join a line that nobody has seen. */
  #showReturned(): void {
    const [addon, line] = [this.#addon, this.#returned];
    if (!line || addon.state === 'running' || addon.temporaryHistory || addon.waitsFor === 'answer') return;
    if (addon.line.text !== '') return;
    this.#returned = undefined;
    addon.setLine(line.text, line.cursor);
  }

  terminalAttached(): void {
    const isFirst = !this.#listening;
    this.#listening?.abort();
    const { signal } = (this.#listening = new AbortController());
    const document = this.#host.ownerDocument;
    const update = (): void => {
      this.#discard();
      // Phones may end a hidden page without any further event.
      if (this.#isClosing || document.hidden) this.#save();
    };
    const onPageTransition = ({ type }: Event): void => {
      this.#isClosing = type === 'pagehide';
      update();
    };
    document.addEventListener('visibilitychange', update, { signal });
    for (const type of ['pagehide', 'pageshow'])
      document.defaultView?.addEventListener(type, onPageTransition, { signal });

    this.#place = placeOf(this.#host, this.#key);
    const { line, input } = this.#addon.repl;
    const draft = isFirst && line.text === '' && !input.isMasked ? this.#drafts()?.take() : undefined;
    if (draft) this.#addon.setLine(draft.text, draft.cursor);
    if (isFirst) expireDrafts();
  }

  terminalDetached(): void {
    this.#listening?.abort();
    if (!this.#isClosing) this.#discard();
  }

  #discard(): void {
    this.#saved?.discard();
    this.#saved = undefined;
  }

  #save(): void {
    const { unsentLine } = this.#addon.repl;
    const line = unsentLine?.text ? unsentLine : this.#returned;
    this.#saved = this.#drafts();
    if (line && this.#mayStore(line)) this.#saved?.save(line, this.#isClosing);
    else this.#discard();
  }

  #mayStore({ text }: Draft): boolean {
    return text.trim() !== '' && !isPrivate(text, this.#addon) && !mayBecomeSecret(text, this.#addon);
  }

  #drafts(place?: string): Drafts | undefined {
    const host = this.#host;
    const { noPersist, historyStore } = host;
    const key = this.#key ?? host.historyKey;
    if (noPersist || historyStore instanceof MemoryHistoryStore || this.#addon.historySize === 0)
      return undefined;
    return new Drafts(key, place ?? placeOf(host, key));
  }
}

/** A key that tells a terminal from the others in its tab, and stays the same after a reload. */
function placeOf(element: Element, historyKey: unknown = Reflect.get(element, 'historyKey')): string {
  // The root of an element in a page is a document or a shadow root.
  const root = element.getRootNode() as ParentNode & Partial<Pick<ShadowRoot, 'host'>>;
  const around =
    root.nodeType === Node.DOCUMENT_NODE ? element.ownerDocument.defaultView?.frameElement : root.host;
  const peers = [...root.querySelectorAll(element.localName)].filter(
    (other) =>
      other === element ||
      (!other.shadowRoot === !element.shadowRoot && Reflect.get(other, 'historyKey') === historyKey),
  );
  return (around ? `${placeOf(around)}/` : '') + (element.id || String(peers.indexOf(element)));
}
