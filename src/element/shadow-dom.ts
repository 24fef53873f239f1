import type { LitElement } from 'lit';

/** The element's shadow DOM. Updates are synchronous, because a key may follow a focus or a setting at once. */
export class ShadowDom {
  /** The CSS of the extensions. */
  readonly styles: string;
  readonly #host: LitElement;
  readonly #performUpdate: () => void;
  #hasRendered = false;
  #isUpdateDue = false;

  /** `performUpdate` is the host's, which is protected. */
  constructor(host: LitElement, performUpdate: () => void, styles: string) {
    this.styles = styles;
    this.#host = host;
    this.#performUpdate = performUpdate;
  }

  /** Renders first, if that has not happened yet. */
  get root(): ShadowRoot {
    if (!this.#hasRendered) this.update();
    // The element keeps Lit's default, a shadow root.
    return this.#host.renderRoot as ShadowRoot;
  }

  /** The window that the element is in now. It may be that of a frame. */
  get window(): Window & typeof globalThis {
    return this.#host.ownerDocument.defaultView ?? window;
  }

  get(selector: string): HTMLElement {
    const found = this.root.querySelector<HTMLElement>(selector);
    if (!found) throw new Error(`${selector} is missing from the element's shadow root`);
    return found;
  }

  /** Renders, and calls each controller's `hostUpdated`. */
  update(): void {
    this.#hasRendered = true;
    this.#host.requestUpdate();
    this.#performUpdate();
  }

  /** Updates in the next frame. Resizing from within a `ResizeObserver` would make it loop. */
  updateSoon(): void {
    if (this.#isUpdateDue) return;
    this.#isUpdateDue = true;
    requestAnimationFrame(() => {
      this.#isUpdateDue = false;
      this.update();
    });
  }
}

/** A press on a button must not take the focus, or the on-screen keyboard would close. */
export function keepFocus(event: Event): void {
  event.preventDefault();
}
