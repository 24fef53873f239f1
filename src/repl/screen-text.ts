import type { Terminal } from '@xterm/xterm';

/** The scrollback and the screen as logical lines, without the empty rows at the end. */
export function screenText(terminal: Terminal): string {
  const buffer = terminal.buffer.active;
  let text = '';
  let length = 0;
  for (let y = 0; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    const row = line?.translateToString(true, 0, terminal.cols) ?? '';
    text += (y > 0 && !line?.isWrapped ? '\n' : '') + row;
    if (row !== '') length = text.length;
  }
  return text.slice(0, length);
}
