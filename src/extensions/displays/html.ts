import { whenAborted } from '../../common/async.js';
import { loaded, type Content, type Place } from './content.js';
import { parseInert, type InertHtml } from './inert-html.js';
import { MAX_HTML_SIZE, MAX_ROWS } from './limits.js';
import { Sandbox } from './sandbox.js';

/** For the bar that scrolls wide content, which a narrower terminal may need later. */
const SCROLLBAR_HEIGHT = 12;

export async function loadHtml(text: string, place: Place): Promise<Content> {
  if (text.length > MAX_HTML_SIZE) throw new Error('it is too large');
  const html = parseInert(text);
  const height = await heightOf(html, place);
  if (height === 0) throw new Error('it shows nothing without scripts');
  return {
    height: Math.min(height + SCROLLBAR_HEIGHT, MAX_ROWS * place.look.rowHeight),
    size: text.length,
    pixels: 0,
    mount(box) {
      const sandbox = new Sandbox(box.ownerDocument, html);
      let { look } = place;
      const fit = (): void => {
        if (box.offsetWidth > 0) sandbox.fit(look);
      };
      sandbox.frame.title = place.name || 'HTML';
      sandbox.frame.addEventListener('load', () => void sandbox.fill().then(fit));
      box.append(sandbox.frame);
      return {
        fit(next) {
          look = next;
          fit();
        },
      };
    },
  };
}

/** Measures apart from the terminal, in which nothing has a size while it is hidden. */
async function heightOf(html: InertHtml, { document, look, signal }: Place): Promise<number> {
  const sandbox = new Sandbox(document, html);
  const holder = document.createElement('div');
  holder.style.cssText =
    'position: fixed; top: 0; left: 0; width: 0; height: 0; overflow: hidden; visibility: hidden';
  // The page's rules for frames do not reach into a shadow root.
  holder.attachShadow({ mode: 'closed' }).append(sandbox.frame);
  const loading = loaded(sandbox.frame, signal);
  document.documentElement.append(holder);
  try {
    await loading;
    await Promise.race([sandbox.fill(), whenAborted(signal)]);
    return sandbox.fit(look);
  } finally {
    holder.remove();
  }
}
