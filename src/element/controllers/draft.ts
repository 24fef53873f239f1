import { MemoryHistoryStore } from '../../history/store/memory-store.js';
import { isPrivate } from '../../history/shell/recording.js';
import type { ReplAddon } from '../../addon/addon.js';
import { Drafts } from '../../storage/drafts.js';
import type { ElementSettings } from '../settings.js';

/** Keeps the line being typed when its page goes away, and brings it back with the next. */
export class UnsentLine {
  readonly #host: HTMLElement & Readonly<ElementSettings>;
  readonly #addon: ReplAddon;
  #listening: AbortController | undefined;

  constructor(host: HTMLElement & Readonly<ElementSettings>, addon: ReplAddon) {
    this.#host = host;
    this.#addon = addon;
  }

  attach(): void {
    const isFirst = !this.#listening;
    this.detach();
    const { signal } = (this.#listening = new AbortController());
    const document = this.#host.ownerDocument;
    let isClosing = false;
    const update = (): void => {
      // Phones end a hidden page without a word.
      if (isClosing || document.hidden) this.#save(isClosing);
      else this.#drafts()?.discard();
    };
    const turn = ({ type }: Event): void => {
      isClosing = type === 'pagehide';
      update();
    };
    document.addEventListener('visibilitychange', update, { signal });
    for (const type of ['pagehide', 'pageshow'])
      document.defaultView?.addEventListener(type, turn, { signal });

    const { line, isMasked } = this.#addon.repl;
    const draft = isFirst && line.text === '' && !isMasked ? this.#drafts()?.take() : undefined;
    if (draft) this.#addon.setLine(draft.text, draft.cursor);
  }

  detach(): void {
    this.#listening?.abort();
  }

  #save(isClosing: boolean): void {
    const line = this.#addon.repl.unsentLine;
    if (line?.text.trim() && !isPrivate(line.text, this.#addon)) this.#drafts()?.save(line, isClosing);
    else this.#drafts()?.discard();
  }

  #drafts(): Drafts | undefined {
    const host = this.#host;
    const { noPersist, historyStore, historyKey } = host;
    if (noPersist || historyStore instanceof MemoryHistoryStore || this.#addon.historySize === 0)
      return undefined;
    return new Drafts(historyKey, placeOf(host));
  }
}

/** Tells a terminal from the others of its tab, and is the same after a reload. */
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
