import { describe, isObject } from './values.js';

/** One thing in several media types, as in Jupyter. The richest that can be shown is. Other types are ignored. */
export interface DisplayBundle {
  /** What results and recordings get, and what is printed if nothing richer can be shown. */
  readonly 'text/plain'?: string;
  readonly 'text/html'?: string;
  readonly 'image/svg+xml'?: string;
  /** Bytes, or a string of base64. So are the other pictures. */
  readonly 'image/png'?: string | Uint8Array;
  readonly 'image/jpeg'?: string | Uint8Array;
  readonly 'image/gif'?: string | Uint8Array;
  readonly 'image/webp'?: string | Uint8Array;
  readonly [type: `${string}/${string}`]: unknown;
}

/** The group is set for a type that may be bytes. */
const KNOWN_TYPE = /^(?:text\/(?:plain|html)|image\/(?:svg\+xml|(png|jpeg|gif|webp)))$/;
/** Even the smallest display takes as long to draw as this much text. */
const OVERHEAD = 65_536;

/** A copy with only the known types, which the caller can no longer change. Throws a `TypeError` for bad input. */
export function checkedBundle(bundle: unknown): DisplayBundle {
  const entries = isObject(bundle) ? Object.entries(bundle) : [];
  if (entries.length === 0 || entries.some(([type]) => !type.includes('/'))) {
    throw new TypeError(
      `display needs data by media type, such as { 'text/html': … }, not ${describe(bundle)}`,
    );
  }
  const copy: Record<string, string | Uint8Array> = {};
  for (const [type, data] of entries) {
    const [isKnown, takesBytes] = KNOWN_TYPE.exec(type) ?? [];
    if (!isKnown || data === undefined) continue;
    if (typeof data === 'string') copy[type] = data;
    else if (takesBytes && ArrayBuffer.isView(data))
      copy[type] = new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
    else {
      const expected = takesBytes ? 'base64 or a Uint8Array' : 'a string';
      throw new TypeError(`${type} must be ${expected}, not ${describe(data)}`);
    }
  }
  return copy;
}

/** What a checked bundle counts for in backpressure, in characters. */
export function weightOf(bundle: DisplayBundle): number {
  // `checkedBundle` has left only strings and bytes.
  const data = Object.values(bundle) as ArrayLike<unknown>[];
  return data.reduce((sum, { length }) => sum + length, OVERHEAD);
}
