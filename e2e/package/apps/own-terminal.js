import { Terminal } from '@xterm/xterm';
import { History } from 'history-terminal/history';
import { ReplAddon } from 'history-terminal/xterm';

const history = new History();
history.add('cat notes.txt');

const terminal = new Terminal();
window.repl = new ReplAddon({ history, prompt: '% ', backend: (line) => `ran ${line}\n` });
terminal.loadAddon(window.repl);
terminal.open(document.querySelector('div'));
terminal.focus();
