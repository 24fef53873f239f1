import { loaded, type Content, type Place } from './content.js';
import { MAX_PICTURE_SIZE, MAX_PIXELS, MAX_ROWS } from './limits.js';

export const SVG = 'image/svg+xml';
export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** What browsers give a picture that has no size of its own. */
const [DEFAULT_WIDTH, DEFAULT_HEIGHT] = [300, 150];
/** As many arguments as any engine takes in one call. */
const SLICE = 8192;
/** Plots are drawn for paper: their black on transparent would vanish in a dark terminal. */
export const PAPER = '#fff';

function base64Of(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += SLICE)
    binary += String.fromCharCode(...bytes.subarray(start, start + SLICE));
  return btoa(binary);
}

/** SVG that was written for an HTML page may lack its namespace, without which it is no picture. */
function withNamespace(svg: string): string {
  return svg.replace(/<svg(?=[\s>/])[^>]*/, (tag) =>
    /\sxmlns\s*=/.test(tag) ? tag : `<svg xmlns="${SVG_NAMESPACE}"${tag.slice('<svg'.length)}`,
  );
}

/** Not a `blob:` address: opened in a tab, that would run an SVG's scripts with the page's origin. */
export function addressOf(type: string, data: string | Uint8Array): string {
  const content =
    type === SVG && typeof data === 'string' ? new TextEncoder().encode(withNamespace(data.trim())) : data;
  return `data:${type};base64,${typeof content === 'string' ? content : base64Of(content)}`;
}

/** In an `<img>`, an SVG runs no script and fetches nothing. */
export async function loadPicture(
  type: string,
  data: string | Uint8Array,
  { document, look, name, signal }: Place,
): Promise<Content> {
  if (data.length > MAX_PICTURE_SIZE) throw new Error('it is too large');
  const image = document.createElement('img');
  Object.assign(image, { alt: name || 'Picture', src: addressOf(type, data) });
  await loaded(image, signal);

  const [width, height] = [image.naturalWidth || DEFAULT_WIDTH, image.naturalHeight || DEFAULT_HEIGHT];
  // An SVG is drawn at the size that it is shown in.
  const pixels = type === SVG ? 0 : width * height;
  if (pixels > MAX_PIXELS) throw new Error('it is too large');
  return {
    height: Math.min(height, (look.width * height) / width, MAX_ROWS * look.rowHeight),
    size: data.length,
    pixels,
    mount(box) {
      // As large as it is, or as the box lets it be in its own shape.
      const fitted = `min(${width}px, 100%, var(--height) * ${width / height})`;
      image.style.cssText = `display: block; width: ${fitted}; aspect-ratio: ${width / height}; background: ${PAPER}`;
      box.style.overflow = 'hidden';
      box.append(image);
      return {};
    },
  };
}
