import { HistoryTerminal } from 'history-terminal';
import { shell } from 'history-terminal/shell';
import { bash } from '../backends/bash.js';
import { find } from '../shared/elements.js';
import { askForServer, editLine } from './dialogs.js';
import { Editor } from './editor.js';
import { PROJECT, saveProject } from './project.js';
import { createSplitter } from './splitter.js';
import { TerminalTabs } from './terminal-tabs.js';

const panel = find('.terminals', HTMLElement);
const runButton = find('#run', HTMLButtonElement);
const onServer = new WeakSet<HistoryTerminal>();
let terminalsMade = 0;
let script = '';

function createTerminal(): HistoryTerminal {
  const terminal = new HistoryTerminal();
  terminal.historyKey = 'demo-ide';
  terminal.label = `Terminal ${++terminalsMade}`;
  terminal.commandMarks = true;
  terminal.editLine = editLine;
  void terminal.use(bash(PROJECT));
  return terminal;
}

/** One word for bash, whatever the name holds. Single quotes also keep `!` from expanding. */
function quoted(name: string): string {
  return /^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", String.raw`'\''`)}'`;
}

/** A server lacks the page's files, so it gets the script's text. */
function runScript(terminal: HistoryTerminal): void {
  const text = find('.sheet textarea', HTMLTextAreaElement).value;
  void terminal.run(onServer.has(terminal) ? `bash -c ${quoted(text)}` : `bash ~/${quoted(script)}`);
}

async function connect(): Promise<void> {
  const transport = await askForServer();
  if (!transport) return;
  tabs.addTab();
  onServer.add(tabs.active);
  void tabs.active.use(shell(transport));
}

const editor = new Editor(PROJECT, (name = '') => {
  script = name;
  runButton.disabled = !name.endsWith('.sh');
});
panel.addEventListener('ht-done', () => editor.refresh());
panel.addEventListener('ht-done', saveProject);
find('.sheet', HTMLElement).addEventListener('input', saveProject);
editor.refresh();

const tabs = new TerminalTabs(panel, createTerminal);
tabs.split();
panel.before(createSplitter('Resize editor'));

find('#new-tab', HTMLElement).addEventListener('click', () => tabs.addTab());
find('#connect', HTMLElement).addEventListener('click', () => void connect());
find('#split', HTMLElement).addEventListener('click', () => tabs.split());
find('#close', HTMLElement).addEventListener('click', () => tabs.close());
runButton.addEventListener('click', () => runScript(tabs.active));
find('.sheet', HTMLElement).addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) runButton.click();
});
