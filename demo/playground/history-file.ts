import type { HistoryTerminal } from 'history-terminal';
import { find, messageOf } from '../shared/elements.js';

const lines = (count: number): string =>
  `${count.toLocaleString('en')} new ${count === 1 ? 'line' : 'lines'}`;

/** Makes the Import and Export buttons work on the history that the terminal has at the time. */
export function offerHistoryFiles(terminal: HistoryTerminal): void {
  const picker = find('#history-file', HTMLInputElement);
  const news = find('#file-news', HTMLElement);

  async function importFile(file: File): Promise<string> {
    const { added, skipped } = await terminal.importHistory(file, {
      onProgress: (fraction) => (news.textContent = `Importing ${file.name}: ${Math.round(fraction * 100)}%`),
    });
    return `Imported ${lines(added)} from ${file.name}.${skipped ? ` Too long to keep: ${skipped}.` : ''}`;
  }

  async function exportFile(): Promise<string> {
    const link = document.createElement('a');
    link.download = `${terminal.historyKey}-history.txt`;
    link.href = URL.createObjectURL(new Blob([await terminal.exportHistory({ timestamps: true })]));
    link.click();
    URL.revokeObjectURL(link.href);
    return `Exported ${link.download}, in bash’s format.`;
  }

  function tell(outcome: Promise<string>, failure: string): void {
    outcome.then(
      (words) => (news.textContent = words),
      (error: unknown) => (news.textContent = `${failure}: ${messageOf(error)}`),
    );
  }

  find('#import', HTMLElement).addEventListener('click', () => picker.click());
  find('#export', HTMLElement).addEventListener('click', () => tell(exportFile(), 'Could not export'));
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (file) tell(importFile(file), `Could not import ${file.name}`);
    // Otherwise the same file could not be picked twice.
    picker.value = '';
  });
}
