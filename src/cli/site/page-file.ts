/** A page as text that can be turned back into the very same bytes. */
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { outlineOf, type Outline } from './outline.js';

export class PageFile {
  readonly outline: Outline;
  readonly #bytes: Buffer;
  readonly #utf16: 'utf-16le' | 'utf-16be' | undefined;

  constructor(bytes: Buffer, path: string) {
    const encoding = getBOMEncoding(bytes);
    this.#bytes = bytes;
    this.#utf16 = encoding === 'utf-16le' || encoding === 'utf-16be' ? encoding : undefined;
    // Markup is ASCII, so in any other encoding one character for each byte will do.
    const html = this.#utf16
      ? new TextDecoder(this.#utf16, { ignoreBOM: true }).decode(bytes)
      : bytes.toString('latin1');
    this.outline = outlineOf(html, /\.xhtml?$/i.test(path));
  }

  /** The page with this tag, which is ASCII, in the place of any earlier one. */
  withTag(tag: string): Buffer {
    const { ourTags, tagPlace } = this.outline;
    const spans = ourTags.length > 0 ? ourTags : [{ start: tagPlace, end: tagPlace }];
    const unit = this.#utf16 ? 2 : 1;
    const encoded = Buffer.from(tag, this.#utf16 ? 'utf16le' : 'latin1');
    if (this.#utf16 === 'utf-16be') encoded.swap16();

    const parts: Buffer[] = [];
    let kept = 0;
    for (const { start, end } of spans) {
      parts.push(this.#bytes.subarray(kept, start * unit));
      kept = end * unit;
    }
    parts.splice(1, 0, encoded);
    return Buffer.concat([...parts, this.#bytes.subarray(kept)]);
  }
}
