import type { DisplayBundle } from '../../common/bundle.js';
import { toError } from '../../common/errors.js';
import type { Display, Step } from '../../output/display.js';
import { visible } from '../../screen/glyphs.js';
import { backingOf } from './backing.js';
import type { Content, Place } from './content.js';
import { loadHtml } from './html.js';
import { Layer } from './layer.js';
import { MAX_DISPLAYS, MAX_WAIT_MS } from './limits.js';
import { loadPicture, SVG } from './picture.js';
import { Ruler } from './ruler.js';

/** Richest first, as in Jupyter. */
const TYPES = ['text/html', SVG, 'image/png', 'image/jpeg', 'image/gif', 'image/webp'] as const;
const MAX_NAME_LENGTH = 500;
/** So that rounding does not add a row. */
const TOLERANCE = 0.01;

/** Loads a display, makes room for it in the output, and hands it to the layer. */
export class Painter {
  readonly #display: Display;
  readonly #ruler = new Ruler();
  #layer: Layer | undefined;

  constructor(display: Display) {
    this.#display = display;
  }

  /** A `DrawBundle`. `later` is how many displays already wait behind this one. */
  *draw(bundle: DisplayBundle, text: string, signal: AbortSignal, later: number): Generator<Step, boolean> {
    const { terminal, measure } = this.#display;
    const screen = terminal.element?.querySelector('.xterm-screen');
    // The later ones would push it out at once.
    if (!screen || terminal.buffer.active.type !== 'normal' || later >= MAX_DISPLAYS) return false;
    const layer = (this.#layer ??= new Layer(terminal, screen));

    const name = text.trim().slice(0, MAX_NAME_LENGTH);
    const outcome: { content?: Content; problem?: string } = {};
    const place = { document: screen.ownerDocument, look: layer.look, name };
    yield loadRichest(bundle, place, this.#ruler, signal).then((found) => void Object.assign(outcome, found));
    const { content, problem } = outcome;
    if (signal.aborted) return true;
    if (!content) {
      if (problem && text === '') yield `[${visible(problem)}]\r\n`;
      return false;
    }

    yield this.#display.widths.whenKnown(text) ?? '';
    const rows = Math.max(1, Math.ceil(content.height / layer.look.rowHeight - TOLERANCE));
    const lines = backingOf(text, rows, terminal.cols, measure).map((line) => `${line}\r\n`);
    // Output may have moved the cursor up, to rows that are in use.
    yield '\x1b[J';
    const first = terminal.registerMarker(0);
    yield lines.slice(0, -1).join('');
    const last = terminal.registerMarker(0);
    yield lines.slice(-1).join('');
    layer.add(content, first, last);
    return true;
  }

  dispose(): void {
    this.#layer?.dispose();
    this.#ruler.close();
  }
}

/** Never rejects. If no type can be shown, it tells what is wrong with the richest. */
async function loadRichest(
  bundle: DisplayBundle,
  place: Omit<Place, 'signal'>,
  ruler: Ruler,
  interrupted: AbortSignal,
): Promise<{ content?: Content; problem?: string }> {
  const waiting = new AbortController();
  const { signal } = waiting;
  const timer = setTimeout(() => waiting.abort(), MAX_WAIT_MS);
  if (interrupted.aborted) waiting.abort();
  interrupted.addEventListener('abort', () => waiting.abort(), { signal });
  let problem: string | undefined;
  try {
    for (const type of TYPES) {
      const data = bundle[type];
      if (data === undefined) continue;
      try {
        const loading =
          type === 'text/html'
            ? loadHtml(String(data), { ...place, signal }, ruler)
            : loadPicture(type, data, { ...place, signal });
        return { content: await loading };
      } catch (error) {
        problem ??= `cannot show ${type}: ${toError(error).message}`;
      }
    }
    return { problem };
  } finally {
    clearTimeout(timer);
    waiting.abort();
  }
}
