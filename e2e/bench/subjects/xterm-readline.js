import { Readline } from 'xterm-readline';
import { openTerminal } from './plain-xterm.js';
import { drawn, lineAt, linesUpTo, onXterm, textOf } from './shared.js';

const terminal = openTerminal();
const readline = new Readline();
terminal.loadAddon(readline);
void readline.read('$ ');
const parsed = () => new Promise((resolve) => terminal.write('', resolve));

window.subject = Object.assign(onXterm(terminal), {
  async setLine(length, cursor) {
    await parsed();
    readline.updateLine(textOf(length));
    for (let at = length; at > cursor; at--) terminal.input('\x1b[D');
    await parsed().then(drawn);
  },
  // It keeps 50 lines, and has no setting for more.
  seed: (count) => void Object.assign(readline.history, { maxEntries: count, entries: linesUpTo(count) }),
  record: (index) => readline.appendHistory(lineAt(index)),
});
await parsed();
