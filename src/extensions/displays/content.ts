import type { Look } from './look.js';

/** A picture or a piece of HTML that has loaded and was measured. */
export interface Content {
  /** In CSS pixels, at the width that the terminal had then. */
  readonly height: number;
  /** What it holds in memory: characters, and decoded pixels. */
  readonly size: number;
  readonly pixels: number;
  /** Puts it in its box, when that first comes into view. */
  mount(box: HTMLElement): Mounted;
}

export interface Mounted {
  /** Call it when the box has another size, or the terminal another look. */
  fit?(look: Look): void;
}

/** What a display is measured for. */
export interface Place {
  readonly document: Document;
  readonly look: Look;
  /** The accessible name. Empty if the bundle has no text. */
  readonly name: string;
  /** Aborted when the output waits no longer. */
  readonly signal: AbortSignal;
}

/** Resolves when a picture or a frame has loaded. */
export function loaded(element: HTMLElement, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    element.addEventListener('load', () => resolve(), { signal });
    element.addEventListener('error', () => reject(new Error('it is damaged, or the page forbids it')), {
      signal,
    });
    signal?.addEventListener('abort', () => reject(new Error('it did not load in time')));
  });
}
