import type { Content, Place } from './content.js';
import { parseInert } from './inert-html.js';
import { MAX_HTML_SIZE, MAX_ROWS } from './limits.js';
import type { Ruler } from './ruler.js';
import { Sandbox } from './sandbox.js';

/** For the bar that scrolls wide content, which a narrower terminal may need later. */
const SCROLLBAR_HEIGHT = 12;

export async function loadHtml(text: string, place: Place, ruler: Ruler): Promise<Content> {
  if (text.length > MAX_HTML_SIZE) throw new Error('it is too large');
  const html = parseInert(text);
  const height = await ruler.heightOf(html, place);
  if (height === 0) throw new Error('it shows nothing without scripts');
  return {
    height: Math.min(height + SCROLLBAR_HEIGHT, MAX_ROWS * place.look.rowHeight),
    size: text.length,
    pixels: 0,
    mount(box) {
      const sandbox = new Sandbox(box.ownerDocument);
      let { look } = place;
      const fit = (): void => {
        if (box.offsetWidth > 0) sandbox.fit(look);
      };
      sandbox.frame.title = place.name || 'HTML';
      sandbox.frame.addEventListener('load', () => void sandbox.fill(html).then(fit));
      // Its scrollbar then stays beside it, if its text has left it spare rows.
      Object.assign(box.style, { height: 'auto', maxHeight: 'var(--height)' });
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
