import { whenAborted } from '../../common/async.js';
import { loaded, type Place } from './content.js';
import type { InertHtml } from './inert-html.js';
import { Sandbox } from './sandbox.js';

/** A frame takes far longer to load than a table to lay out, so the next table may use it for this long. */
const KEPT_MS = 1000;

/** Measures HTML apart from the terminal, in which nothing has a size while it is hidden. One call at a time. */
export class Ruler {
  #open: { readonly holder: HTMLElement; readonly sandbox: Sandbox } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  async heightOf(html: InertHtml, place: Place): Promise<number> {
    clearTimeout(this.#timer);
    try {
      const sandbox = await this.#sandboxIn(place);
      await Promise.race([sandbox.fill(html), whenAborted(place.signal)]);
      return sandbox.fit(place.look);
    } finally {
      this.#timer = setTimeout(() => this.close(), KEPT_MS);
    }
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#open?.holder.remove();
    this.#open = undefined;
  }

  async #sandboxIn({ document, signal }: Place): Promise<Sandbox> {
    if (this.#open?.holder.ownerDocument === document && this.#open.sandbox.isReady)
      return this.#open.sandbox;
    this.close();
    const { holder, sandbox } = (this.#open = {
      holder: document.createElement('div'),
      sandbox: new Sandbox(document),
    });
    holder.style.cssText =
      'position: fixed; top: 0; left: 0; width: 0; height: 0; overflow: hidden; visibility: hidden';
    // The page's rules for frames do not reach into a shadow root.
    holder.attachShadow({ mode: 'closed' }).append(sandbox.frame);
    const loading = loaded(sandbox.frame, signal);
    document.documentElement.append(holder);
    await loading;
    return sandbox;
  }
}
