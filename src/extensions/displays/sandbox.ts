import { loaded } from './content.js';
import { copyChildren, trusted, type InertHtml } from './inert-html.js';
import type { Look } from './look.js';

/** Stops what CSS could fetch. A page's own policy applies in the frame too. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const EMPTY_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${POLICY}">`;

const STYLES = /* css */ `
  html { overflow: hidden; -webkit-text-size-adjust: none; text-size-adjust: none; }
  body { display: flow-root; margin: 0; }
  body > :first-child { margin-top: 0; }
  body > :last-child { margin-bottom: 0; }
  table { border-collapse: collapse; }
  th, td { padding: 1px 1ch; border: 1px solid color-mix(in srgb, currentColor 25%, transparent); }
  th { background: color-mix(in srgb, currentColor 7%, transparent); }
  /* A frame of data is read by rows, so a wide one scrolls sideways. */
  .dataframe { white-space: nowrap; }
  .dataframe td { text-align: right; }
  pre, code, kbd, samp, tt { font: inherit; }
  img { max-width: 100%; object-fit: contain; }
`;

/** The sum of red, green and blue, weighted for the eye, above which black is easier to read than white. */
const LIGHT = 140;

/** A frame that shows HTML, and in which no script runs and nothing is fetched. */
export class Sandbox {
  readonly frame: HTMLIFrameElement;

  constructor(document: Document) {
    const frame = (this.frame = document.createElement('iframe'));
    // With its origin, the page can fill and measure it. That gives a frame without scripts no power.
    frame.setAttribute('sandbox', 'allow-same-origin');
    frame.srcdoc = trusted(EMPTY_PAGE, window);
    frame.tabIndex = -1;
    // The wheel and the fingers then reach the terminal, and a click leaves it the focus.
    frame.style.cssText = 'display: block; border: 0; max-width: none; pointer-events: none';
  }

  /** True once the page with the policy has replaced the blank one that a frame starts with. */
  get isReady(): boolean {
    return Boolean(this.frame.contentDocument?.querySelector('meta[http-equiv]'));
  }

  /** Call it at each `load`: a frame that moves in the page starts empty again. Resolves when its pictures have sizes. */
  async fill({ body, css }: InertHtml): Promise<void> {
    const document = this.frame.contentDocument;
    const view = document?.defaultView;
    if (!view || !this.isReady) return;
    // A constructed sheet passes the page's policy, and ignores `@import`.
    document.adoptedStyleSheets = [STYLES, ...css].map((text) => {
      const sheet = new view.CSSStyleSheet();
      sheet.replaceSync(text);
      return sheet;
    });
    document.body.replaceChildren();
    copyChildren(body, document.body);
    // Not `decode`, which may wait for as long as the tab is in the background.
    const loading = [...document.images].filter(({ complete }) => !complete);
    await Promise.allSettled(loading.map((image) => loaded(image)));
  }

  /** Gives it the terminal's look, and the size of what it holds, which may be too wide to fit. Returns the height. */
  fit({ width, rowHeight, font, foreground, background }: Look): number {
    const { style, contentDocument: document } = this.frame;
    if (!document?.body) return 0;
    const root = document.documentElement;
    // A frame whose scheme differs from its element's gets an opaque background.
    const colorScheme = (style.colorScheme = isLight(background) ? 'light' : 'dark');
    Object.assign(root.style, { font, color: foreground, colorScheme });
    Object.assign(style, { width: `${Math.floor(width)}px`, height: `${rowHeight}px` });
    keepReadable(document);
    style.width = `${root.scrollWidth}px`;
    const height = Math.max(document.body.scrollHeight, Math.ceil(root.getBoundingClientRect().height));
    style.height = `${height}px`;
    return height;
  }
}

/** Takes `#rrggbb` and `rgb()`. */
function channelsOf(color: string): number[] {
  if (color.startsWith('#'))
    return (color.match(/\w\w/g) ?? []).map((pair, index) => parseInt(pair, 16) / (index < 3 ? 1 : 255));
  return color.startsWith('rgb') ? (color.match(/[\d.]+/g) ?? []).map(Number) : [];
}

function isLight(color: string): boolean {
  const [red = 255, green = 255, blue = 255] = channelsOf(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue > LIGHT;
}

/** HTML that sets a background but no colour, as a highlighted cell does, has counted on the text of another theme. */
function keepReadable(document: Document): void {
  const view = document.defaultView;
  if (!view) return;
  const inherited = view.getComputedStyle(document.documentElement).color;
  const changes = [...document.body.querySelectorAll<HTMLElement>('*')].flatMap((element) => {
    const { color, backgroundColor } = view.getComputedStyle(element);
    const [red, , , alpha = 1] = channelsOf(backgroundColor);
    const isHardToRead =
      red !== undefined && alpha > 0.5 && color === inherited && isLight(color) === isLight(backgroundColor);
    return isHardToRead ? [{ element, color: isLight(backgroundColor) ? '#000' : '#fff' }] : [];
  });
  // Only now, since each change would make the next reading compute the styles again.
  for (const { element, color } of changes) element.style.color = color;
}
