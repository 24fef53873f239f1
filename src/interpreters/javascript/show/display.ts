import type { DisplayBundle } from '../../../addon/index.js';
import { isInstance } from '../errors.js';
import type { Realm } from '../realm/index.js';
import { pngOf } from './png.js';
import { isProxy } from './proxies.js';

/** Only a worker has it, and the types here are a page's. */
declare const FileReaderSync: new () => {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
  readAsText(blob: Blob): string;
};

const MEDIA_TYPE = /^(?:text|image|application)\/[\w.+-]+$/;
const SHOWN_TYPE = /^(?:(text\/html|image\/svg\+xml)|image\/(?:png|jpeg|gif|webp))(?=;|$)/;

/** Adds the global `display`. Call it once `console` writes to the terminal. */
export function defineDisplay(show: (bundle: DisplayBundle) => void, realm: Realm): void {
  const { log } = console;
  function display(...values: unknown[]): void {
    realm.pristine(() => {
      for (const value of values) {
        const bundle = bundleOf(value);
        if (bundle) show(bundle);
        else log(value);
      }
    });
  }
  Reflect.defineProperty(globalThis, 'display', { value: display, writable: true, configurable: true });
}

function bundleOf(value: unknown): DisplayBundle | undefined {
  if (typeof value !== 'object' || value === null || isProxy(value)) return undefined;
  if (isInstance(value, Blob)) return bundleOfBlob(value);
  if (isInstance(value, ImageData)) return bundleOfPixels('ImageData', value);
  if (isInstance(value, ImageBitmap)) return bundleOfPixels('ImageBitmap', value);
  // WebKitGTK may be built without it.
  if ('OffscreenCanvas' in globalThis && isInstance(value, OffscreenCanvas))
    return bundleOfPixels('OffscreenCanvas', value);
  return isBundle(value) ? value : undefined;
}

/** The terminal checks its data. */
function isBundle(value: object): value is DisplayBundle {
  const keys = Array.isArray(value) || ArrayBuffer.isView(value) ? [] : Object.keys(value);
  return (
    keys.every((key) => MEDIA_TYPE.test(key)) &&
    keys.some((key) => key === 'text/plain' || SHOWN_TYPE.test(key))
  );
}

function bundleOfBlob(blob: Blob): DisplayBundle | undefined {
  const [type, isText] = SHOWN_TYPE.exec(blob.type) ?? [];
  if (!type) return undefined;
  const reader = new FileReaderSync();
  const data = isText ? reader.readAsText(blob) : new Uint8Array(reader.readAsArrayBuffer(blob));
  return { [type]: data, 'text/plain': `[Blob ${type}]` };
}

function bundleOfPixels(
  name: string,
  source: ImageData | ImageBitmap | OffscreenCanvas,
): DisplayBundle | undefined {
  const { width, height } = source;
  // A canvas of its own, since the user's may have another kind of context.
  const context = width * height > 0 ? new OffscreenCanvas(width, height).getContext('2d') : null;
  if (!context) return undefined;
  if (isInstance(source, ImageData)) context.putImageData(source, 0, 0);
  else context.drawImage(source, 0, 0);
  return {
    'image/png': pngOf(context.getImageData(0, 0, width, height)),
    'text/plain': `[${name} ${width}x${height}]`,
  };
}
