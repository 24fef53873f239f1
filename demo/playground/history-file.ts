import type { ImportResult } from 'history-terminal';
import { find, messageOf } from '../shared/elements.js';
import type { Terminals } from './terminals.js';

/** What files that are not UTF-8 are usually in. */
const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode',
};

const lines = (count: number, kind = ''): string =>
  `${count.toLocaleString('en')} ${kind}${count === 1 ? 'line' : 'lines'}`;

/** A sentence for each count that is not 0. */
function leftOut(counts: Omit<ImportResult, 'format' | 'added'>, size: number): string {
  const causes = [
    [counts.dropped, `the history holds ${lines(size)}, and the file’s oldest did not fit`],
    [counts.secrets, 'a password or a token is never saved'],
    [counts.unreadable, 'the file has another encoding'],
    [counts.skipped, 'longer than 2,000,000 characters'],
  ] as const;
  return causes.map(([count, cause]) => (count ? ` Left out ${lines(count)}: ${cause}.` : '')).join('');
}

/** Makes the Import and Export buttons work on the history of the terminal on show. */
export function offerHistoryFiles(terminals: Terminals): void {
  const picker = find('#history-file', HTMLInputElement);
  const news = find('#file-news', HTMLElement);
  const encodingOffer = find('#file-encoding', HTMLElement);
  const encodings = find('#encoding', HTMLSelectElement);
  let lastFile: File | undefined;

  async function importFile(file: File, encoding?: string): Promise<string> {
    const terminal = terminals.shown;
    lastFile = file;
    encodingOffer.hidden = true;
    encodings.value = '';
    try {
      const result = await terminal.importHistory(file, {
        encoding,
        onProgress: (fraction) =>
          (news.textContent = `Importing ${file.name}: ${Math.round(fraction * 100)}%`),
      });
      encodingOffer.hidden = !result.unreadable;
      return `Imported ${lines(result.added, 'new ')} from ${file.name}.${leftOut(result, terminal.historySize)}`;
    } catch (error) {
      encodingOffer.hidden = encoding === undefined && !messageOf(error).includes('encoding');
      throw error;
    }
  }

  async function exportFile(): Promise<string> {
    const terminal = terminals.shown;
    let omissions = '';
    const text = await terminal.exportHistory({
      timestamps: true,
      onLeftOut: (counts) => (omissions = leftOut(counts, terminal.historySize)),
    });
    const link = document.createElement('a');
    link.download = `${terminal.historyKey}-history.txt`;
    link.href = URL.createObjectURL(new Blob([text]));
    link.click();
    URL.revokeObjectURL(link.href);
    return `Exported ${link.download}, in bash’s format.${omissions}`;
  }

  function tell(outcome: Promise<string>, failure: string): void {
    outcome.then(
      (words) => (news.textContent = words),
      (error: unknown) => (news.textContent = `${failure}: ${messageOf(error)}`),
    );
  }

  const choices = Object.entries(ENCODINGS).map(([name, use]) => new Option(`${use} (${name})`, name));
  encodings.append(new Option('Choose an encoding…', ''), ...choices);
  encodings.addEventListener('change', () => {
    if (lastFile && encodings.value)
      tell(importFile(lastFile, encodings.value), `Could not import ${lastFile.name}`);
  });
  find('#import', HTMLElement).addEventListener('click', () => picker.click());
  find('#export', HTMLElement).addEventListener('click', () => tell(exportFile(), 'Could not export'));
  picker.addEventListener('change', () => {
    const file = picker.files?.[0];
    if (file) tell(importFile(file), `Could not import ${file.name}`);
    // Otherwise the same file could not be picked twice.
    picker.value = '';
  });
}
