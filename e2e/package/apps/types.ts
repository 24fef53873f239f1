/** Compiles only if the package's types are right. Each expected error shows that a type is not `any`. */
import { IndexedDBHistoryStore, type Backend } from 'history-terminal';
import { HistoryTerminal } from 'history-terminal/element';
import { bashExpansion, History } from 'history-terminal/history';
import { MemoryHistoryStore } from 'history-terminal/standalone';
import { ReplAddon } from 'history-terminal/xterm';

const backend: Backend = (line, io) => `${line} ${io.cols}`;
const element = document.createElement('history-terminal');
element satisfies HistoryTerminal;
element.backend = backend;
element.history = new History(bashExpansion);
element.historyStore = new IndexedDBHistoryStore();
element.historyStore = new MemoryHistoryStore();
element.terminal.loadAddon(new ReplAddon({ backend, history: element.history }));
document.addEventListener('ht-done', ({ detail }) => detail.exitCode.toFixed());

// `undefined` restores any default, and is never read.
element.prompt = element.historyKey = element.rows = new ReplAddon().historySize = undefined;
element.historyKey satisfies string;

export class Shell extends HistoryTerminal {
  override prompt = '> ';
}

// @ts-expect-error No such keymap.
element.keymap = 'nano';
// @ts-expect-error `ht-line` comes before there is an exit code.
element.addEventListener('ht-line', ({ detail }) => detail.exitCode);
// @ts-expect-error `ht-line` comes before there is an exit code.
new ReplAddon().addEventListener('ht-line', ({ detail }) => detail.exitCode);
// @ts-expect-error Internal members are left out.
new ReplAddon().restartLine();
