import { openTerminal } from './plain-xterm.js';
import { drawn, onXterm, outputPiece, textOf } from './shared.js';

const terminal = openTerminal();
terminal.onData((data) => terminal.write(data));
const write = (data) => new Promise((resolve) => terminal.write(data, resolve));

void write('$ ');

function openDatabase() {
  const request = indexedDB.open('bare');
  request.onupgradeneeded = () => request.result.createObjectStore('chunks');
  return new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
}

window.subject = Object.assign(onXterm(terminal), {
  setLine: (length) => write(`\r\x1b[J$ ${textOf(length)}`).then(drawn),
  async output(pieces) {
    const piece = outputPiece('\r\n');
    const start = performance.now();
    await Promise.all(Array.from({ length: pieces }, () => write(piece)));
    return performance.now() - start;
  },
  /** The least that an import must do: split the text, and store it in chunks. It blocks the page meanwhile. */
  async import(count) {
    const database = await openDatabase();
    const start = performance.now();
    const lines = (await subject.file.text()).split('\n');
    const transaction = database.transaction('chunks', 'readwrite');
    for (let at = 0; at < count; at += 4096) {
      transaction.objectStore('chunks').put(lines.slice(at, at + 4096).join('\n'), at);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    return { time: performance.now() - start };
  },
});
