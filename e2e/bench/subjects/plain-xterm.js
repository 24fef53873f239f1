import { Terminal } from '@xterm/xterm';
import css from '@xterm/xterm/css/xterm.css?inline';
import { addStyles, SIZE } from './shared.js';

/** An xterm.js terminal with the element's font, size and scrollback. */
export function openTerminal() {
  addStyles(css);
  const terminal = new Terminal({
    ...SIZE,
    fontFamily: 'monospace',
    fontSize: 14,
    lineHeight: 1.15,
    scrollback: 5000,
  });
  terminal.open(document.body.appendChild(document.createElement('div')));
  terminal.focus();
  return terminal;
}
