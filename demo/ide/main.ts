import type { HistoryTerminal } from 'history-terminal';
import { bash } from '../backends/bash.js';
import { inHome } from '../backends/bash/home.js';
import { find, messageOf } from '../shared/elements.js';
import { askForServer } from './dialogs.js';
import { Editor } from './editor.js';
import { fileNames, listFiles, onFileChosen } from './explorer.js';
import { PROJECT } from './project.js';
import { runTask } from './recipes.js';
import { createSplitter } from './splitter.js';
import { notify, showStatus, watchStatus } from './status-bar.js';
import { TerminalTabs } from './terminal-tabs.js';
import { createTerminal, isOnServer } from './terminals.js';
import { loadWorkspace, saveWorkspace } from './workspace.js';

const bold = (text: string): string => `\x1b[1m${text}\x1b[m`;
const GREETING = `Try ${bold('grep -rn ERROR .')} and click a match.
${bold('F7')} lists the history. Try a reload too.
`;

PROJECT.onProblem = (cause) => {
  const warning = cause === undefined ? '' : `Changes are not being saved: ${messageOf(cause)}`;
  find('#save-problem', HTMLElement).textContent = warning;
};
// First, so that there is no editor to type in before its file is there.
await PROJECT.load();

const panel = find('.terminals', HTMLElement);
const runButton = find('#run', HTMLButtonElement);
const checkButton = find('#check', HTMLButtonElement);
const saved = loadWorkspace();
const editor = new Editor(PROJECT, () => runButton.click());
let check: AbortController | undefined;

function showFiles(): void {
  listFiles(PROJECT.files, editor.path);
  runButton.disabled = !editor.path.endsWith('.sh');
}

function openFile(path: string): void {
  editor.open(path);
  showFiles();
}

function openLink(terminal: HistoryTerminal, path: string, line?: number, column?: number): void {
  if (isOnServer(terminal)) return notify(`${path} is on the server. The editor has only this page's files.`);
  const name = inHome(path) ?? '';
  if (PROJECT.files.get(name)?.type !== 'file') return notify(`${path} is not a file of this project.`);
  notify('');
  openFile(name);
  editor.goTo(line, column);
}

/** One word for bash, whatever the name holds. Single quotes also keep `!` from expanding. */
function quoted(name: string): string {
  return /^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", String.raw`'\''`)}'`;
}

/** A server lacks the page's files, so it gets the script's text. */
function runScript(terminal: HistoryTerminal): void {
  const line = isOnServer(terminal) ? `bash -c ${quoted(editor.text)}` : `bash ~/${quoted(editor.path)}`;
  terminal.run(line, { focus: true }).catch((error: unknown) => notify(messageOf(error)));
}

/** A second click stops it. */
async function runCheck(): Promise<void> {
  if (check) return check.abort();
  check = new AbortController();
  checkButton.textContent = 'Stop';
  notify('check.sh is running…');
  try {
    const { exitCode, output } = await runTask(bash(PROJECT), 'bash check.sh </dev/null', check.signal);
    const outcome = check.signal.aborted ? 'was stopped' : exitCode === 0 ? 'passed' : 'failed';
    notify(`check.sh ${outcome}. ${output.trim().split('\n').at(-1) ?? ''}`);
  } catch (error) {
    notify(messageOf(error));
  }
  check = undefined;
  checkButton.textContent = 'Check';
}

async function connect(): Promise<void> {
  const transport = await askForServer();
  if (transport) tabs.addTab(transport);
}

PROJECT.onChange = (changes) => {
  editor.update(changes);
  if (!editor.path) editor.open(fileNames(PROJECT.files)[0] ?? '');
  showFiles();
};
const names = fileNames(PROJECT.files);
openFile([saved?.file, 'report.sh', names[0]].find((name) => name && names.includes(name)) ?? '');
onFileChosen(openFile);

const tabs: TerminalTabs = new TerminalTabs(panel, saved?.tabs ?? [], {
  onActive: showStatus,
  createTerminal(id, start) {
    const terminal = createTerminal(id, start);
    watchStatus(terminal, () => terminal.matches('[role=tabpanel]:not([hidden]) > .active'));
    terminal.addEventListener('ht-open', ({ detail }) =>
      openLink(terminal, detail.path, detail.line, detail.column),
    );
    return terminal;
  },
});
if (!saved) {
  const tour = names.includes('tour.sh') ? `${bold('bash tour.sh')} shows more.\n` : '';
  void tabs.active.write(GREETING + tour);
  // A phone has room for one.
  if (matchMedia('(width >= 760px)').matches) tabs.split();
}
panel.before(createSplitter('Resize editor'));

function save(): void {
  saveWorkspace({ file: editor.path, tabs: tabs.save((terminal) => !isOnServer(terminal)) });
}
// A phone may discard a hidden tab without a `pagehide`.
document.addEventListener('visibilitychange', save);
addEventListener('pagehide', save);

find('#new-tab', HTMLElement).addEventListener('click', () => tabs.addTab());
find('#connect', HTMLElement).addEventListener('click', () => void connect());
find('#split', HTMLElement).addEventListener('click', () => tabs.split());
find('#next-pane', HTMLElement).addEventListener('click', () => tabs.nextPane());
find('#close', HTMLElement).addEventListener('click', () => tabs.close());
runButton.addEventListener('click', () => runScript(tabs.active));
checkButton.addEventListener('click', () => void runCheck());
