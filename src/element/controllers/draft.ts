import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { mayBecomeSecret } from '../../history/secrets.js';
import { isPrivate } from '../../history/shell/recording.js';
import type { ReplAddon } from '../../addon/addon.js';
import { Drafts, expireDrafts } from '../../storage/drafts.js';
import type { Host, TerminalController } from './controller.js';

/** Saves the line being typed when the page goes away, and restores it when the page is loaded again. */
export class DraftController implements TerminalController {
  readonly #host: Host;
  readonly #addon: ReplAddon;
  #listening: AbortController | undefined;
  /** Where the line was saved last. The key may have changed since. */
  #saved: Drafts | undefined;
  #isClosing = false;

  constructor(host: Host, addon: ReplAddon) {
    this.#host = host;
    this.#addon = addon;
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
    const line = this.#addon.repl.unsentLine;
    this.#saved = this.#drafts();
    const isKept =
      line?.text.trim() && !isPrivate(line.text, this.#addon) && !mayBecomeSecret(line.text, this.#addon);
    if (line && isKept) this.#saved?.save(line, this.#isClosing);
    else this.#discard();
  }

  #drafts(): Drafts | undefined {
    const host = this.#host;
    const { noPersist, historyStore, historyKey } = host;
    if (noPersist || historyStore instanceof MemoryHistoryStore || this.#addon.historySize === 0)
      return undefined;
    return new Drafts(historyKey, placeOf(host));
  }
}

/** A key that tells a terminal from the others in its tab, and stays the same after a reload. */
function placeOf(element: Element): string {
  // The root of an element in a page is a document or a shadow root.
  const root = element.getRootNode() as ParentNode & Partial<Pick<ShadowRoot, 'host'>>;
  const around =
    root.nodeType === Node.DOCUMENT_NODE ? element.ownerDocument.defaultView?.frameElement : root.host;
  const peers = [...root.querySelectorAll(element.localName)].filter(
    (other) =>
      !other.shadowRoot === !element.shadowRoot &&
      Reflect.get(other, 'historyKey') === Reflect.get(element, 'historyKey'),
  );
  return (around ? `${placeOf(around)}/` : '') + (element.id || String(peers.indexOf(element)));
}
