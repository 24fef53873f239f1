import { UnicodeGraphemesAddon } from '@xterm/addon-unicode-graphemes/lib/addon-unicode-graphemes.mjs';
import headless from '@xterm/headless';
import { onTestFinished, vi } from 'vitest';
import { SESSION } from '../common/internals.js';
import { loadAll } from '../common/on-demand.js';
import { ReplAddon } from './addon.js';

export const KEY = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  delete: '\x1b[3~',
  backspace: '\x7f',
  pageUp: '\x1b[5~',
  pageDown: '\x1b[6~',
  shiftLeft: '\x1b[1;2D',
  shiftDelete: '\x1b[3;2~',
  f1: '\x1bOP',
  f7: '\x1b[18~',
  shiftEnter: '\x1b[13;2u',
};

export const ctrl = (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
// As after the first focus in a page, so that `settle` need not wait for an import.
await loadAll();

export const pasted = (text) => `\x1b[200~${text}\x1b[201~`;
export const never = () => new Promise(() => undefined);
export const until = (condition) => vi.waitFor(condition, { interval: 2, timeout: 20_000 });

export function newTerminal({ cols = 40, rows = 10, scrollback = 1000, graphemes = true } = {}) {
  const terminal = new headless.Terminal({ cols, rows, scrollback, allowProposedApi: true });
  if (graphemes) terminal.loadAddon(new UnicodeGraphemesAddon());
  return terminal;
}

/** An addon on a headless terminal. The default backend records its lines and answers nothing. */
export function rig({ cols, rows, scrollback, graphemes, ...options } = {}) {
  const terminal = newTerminal({ cols, rows, scrollback, graphemes });
  const lines = [];
  const errors = [];
  const addon = new ReplAddon({ backend: (line) => void lines.push(line), ...options });
  addon.addEventListener('ht-error', (event) => errors.push(event.detail.error));
  let done = 0;
  addon.addEventListener('ht-done', () => done++);
  terminal.loadAddon(addon);
  onTestFinished(() => terminal.dispose());

  /** Waits until all that is quick has happened and is drawn. */
  async function settle() {
    for (let before = -1; before < done;) {
      before = done;
      await new Promise(setImmediate);
      await addon[SESSION].display.settled();
    }
  }

  return {
    terminal,
    addon,
    lines,
    errors,
    settle,
    /** Sends each argument as one chunk, and waits for the result. */
    async type(...chunks) {
      for (const chunk of chunks) terminal.input(chunk);
      await settle();
    },
    screen: () => addon.screenText(),
    rows: () =>
      Array.from({ length: terminal.rows }, (_, y) =>
        terminal.buffer.active
          .getLine(terminal.buffer.active.baseY + y)
          .translateToString(true, 0, terminal.cols),
      ),
    cursor: () => [terminal.buffer.active.cursorY, terminal.buffer.active.cursorX],
    cell: (row, column) => terminal.buffer.active.getLine(terminal.buffer.active.baseY + row).getCell(column),
  };
}
