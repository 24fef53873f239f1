import type { Terminal } from '@xterm/xterm';
import { visible } from '../../screen/glyphs.js';
import { WithContext, type Context, type Controller } from '../controller.js';

/** Gives the session its terminal, and shows its state on the element. */
export class SessionController extends WithContext implements Controller {
  #wasLasting = false;

  constructor(context: Context) {
    super(context);
    this.session.on('update', () => this.#reflectState());
  }

  hostConnected(): void {
    this.#reflectState();
  }

  /** In a page, it waits for `terminalAttached`, so that the first prompt is drawn at the fitted size. */
  terminalCreated(terminal: Terminal): void {
    if (!this.host.isConnected) this.open(terminal);
  }

  terminalAttached(terminal: Terminal): void {
    this.open(terminal);
  }

  hostDisposed(): void {
    this.session.dispose();
  }

  /** Opens the session, unless that is done. */
  open(terminal: Terminal): void {
    const { session } = this;
    if (session.isOpen || session.isDisposed) return;
    const greeting = greetingOf(this.host);
    terminal.buffer.onBufferChange(() => this.#reflectState());
    terminal.loadAddon({
      activate: () => session.open(terminal, greeting && visible(`${greeting}\n`)),
      dispose: () => session.dispose(),
    });
  }

  #reflectState(): void {
    const { state, isOpen, loop } = this.session;
    if (this.host.getAttribute('state') !== state) this.host.setAttribute('state', state);
    // A program that keeps the terminal for hours is not something to wait for.
    const isLasting = isOpen && (loop.phase === 'attached' || this.session.input.isFullScreen);
    // This runs at each key.
    if (!isLasting && !this.#wasLasting) return;
    this.#wasLasting = isLasting;
    this.host.shadowRoot?.querySelector('.running')?.toggleAttribute('hidden', isLasting);
  }
}

/** The text inside the tag, without the indentation that the HTML around it gave it. */
function greetingOf(host: HTMLElement): string {
  const shown = [...host.childNodes].filter(
    (node) => node.nodeType !== Node.COMMENT_NODE && !['SCRIPT', 'STYLE'].includes(node.nodeName),
  );
  const rows = shown
    .map((node) => node.textContent)
    .join('')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split('\n');
  const indent = rows.reduce(
    (least, row) => (row.trim() ? Math.min(least, row.search(/\S/)) : least),
    Infinity,
  );
  return rows.map((row) => row.slice(indent)).join('\n');
}
