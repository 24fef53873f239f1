import type { Terminal } from '@xterm/xterm';

/** The scrollback and the screen as logical lines, without the empty rows at the end. */
export function screenText(terminal: Terminal): string {
  const buffer = terminal.buffer.active;
  // The alternate screen has no scrollback, but after a resize xterm.js may keep rows above it.
  const first = buffer.type === 'alternate' ? buffer.baseY : 0;
  let text = '';
  let length = 0;
  for (let y = first; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    const row = line?.translateToString(true, 0, terminal.cols) ?? '';
    text += (y > first && !line?.isWrapped ? '\n' : '') + row;
    if (row !== '') length = text.length;
  }
  return text.slice(0, length);
}
