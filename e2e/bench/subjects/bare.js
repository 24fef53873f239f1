import { openTerminal } from './plain-xterm.js';
import { drawn, onXterm, outputPiece, textOf } from './shared.js';

const terminal = openTerminal();
terminal.onData((data) => terminal.write(data));
const write = (data) => new Promise((resolve) => terminal.write(data, resolve));

window.subject = Object.assign(onXterm(terminal), {
  setLine: (length) => write(`\r\x1b[J$ ${textOf(length)}`).then(drawn),
  async output(pieces) {
    const piece = outputPiece('\r\n');
    const start = performance.now();
    await Promise.all(Array.from({ length: pieces }, () => write(piece)));
    return performance.now() - start;
  },
});
