import { HistoryTerminal } from 'history-terminal';
import { Connection } from '../shared/connection.js';
import { find } from '../shared/elements.js';
import { Editor } from './editor.js';
import { PROJECT_SHELL, projectFiles } from './project.js';
import { createSplitter } from './splitter.js';
import { TerminalTabs } from './terminal-tabs.js';

const panel = find('.terminals', HTMLElement);
const runButton = find('#run', HTMLButtonElement);
let terminalsMade = 0;
let script = '';

function createTerminal(): HistoryTerminal {
  const terminal = new HistoryTerminal();
  terminal.historyKey = 'demo-ide';
  terminal.label = `Terminal ${++terminalsMade}`;
  new Connection(terminal, find('.status', HTMLElement)).use(PROJECT_SHELL);
  return terminal;
}

/** One word for bash, whatever the name holds. Single quotes also keep `!` from expanding. */
function quoted(name: string): string {
  return /^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", String.raw`'\''`)}'`;
}

async function openEditor(): Promise<void> {
  const editor = new Editor(await projectFiles(), (name = '') => {
    script = name;
    runButton.disabled = !name.endsWith('.sh');
  });
  panel.addEventListener('ht-done', () => void editor.refresh());
  await editor.refresh();
}

const tabs = new TerminalTabs(panel, createTerminal);
tabs.split();
panel.before(createSplitter('Resize editor'));

find('#new-tab', HTMLElement).addEventListener('click', () => tabs.addTab());
find('#split', HTMLElement).addEventListener('click', () => tabs.split());
find('#close', HTMLElement).addEventListener('click', () => tabs.close());
runButton.addEventListener('click', () => void tabs.active.run(`bash ~/${quoted(script)}`));
find('.sheet', HTMLElement).addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) runButton.click();
});

// If bash does not load, the status line says so.
openEditor().catch(() => undefined);
