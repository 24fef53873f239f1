import { trimBlankRows } from '../../common/text.js';
import { identified, type Run, type StoredEntry } from '../entry.js';
import type { History } from '../history.js';
import { checkLength, MAX_LINE_LENGTH } from '../limits.js';
import { Glob, splitPatterns } from './glob.js';
import { shellSyntax } from './prompt-expansion.js';

export interface RecordingSettings {
  /** bash's `HISTCONTROL`: words separated by colons; `''` is none. */
  readonly historyControl: string;
  /** bash's `HISTIGNORE`: globs separated by colons, or a function that returns true to ignore a line. */
  readonly historyIgnore: string | ((line: string) => boolean) | null;
  /** Whether an entry of several rows keeps its line breaks, or gets semicolons. */
  readonly historyMultiline: 'lithist' | 'cmdhist';
}

const CONTROL_WORDS = ['ignorespace', 'ignoredups', 'ignoreboth', 'erasedups'];

/** The words that are in force. Throws for an unknown one. */
export function parseHistoryControl(text: string): string[] {
  const words = text.split(':').filter(Boolean);
  const unknown = words.find((word) => !CONTROL_WORDS.includes(word));
  if (unknown !== undefined) {
    throw new RangeError(
      `historyControl has the unknown word "${unknown}"; use ${CONTROL_WORDS.join(', ')}, separated by colons`,
    );
  }
  return words.includes('ignoreboth') ? [...words, 'ignorespace', 'ignoredups'] : words;
}

/** Adds a line that was entered, unless the settings leave it out. Returns its entry. */
export function record(
  history: History,
  entered: string,
  settings: RecordingSettings,
  start: Pick<Run, 'time' | 'cwd'>,
): StoredEntry | undefined {
  const { list } = history;
  if (list.capacity === 0) return undefined;
  const line = lineToRecord(entered, list.lineAt(list.length - 1), settings);
  if (line === undefined) return undefined;
  checkLength(entered.length);
  const entry = identified({ line, ...start });
  list.append([entry], parseHistoryControl(settings.historyControl).includes('erasedups'));
  return entry;
}

/** The newest entry, if a line that was left out only repeats it. That entry then stands for the new run. */
export function repeatedEntry(
  { list }: History,
  entered: string,
  settings: RecordingSettings,
): StoredEntry | undefined {
  const newest = list.get(list.length - 1);
  return newest && newest.line === lineToRecord(entered, undefined, settings) ? newest : undefined;
}

/** The text of a line's entry, or nothing if the settings leave it out after the `previous` one. */
export function lineToRecord(
  entered: string,
  previous: string | undefined,
  settings: RecordingSettings,
): string | undefined {
  if (entered.trim() === '' || isPrivate(entered, settings)) return undefined;
  const line = recordedText(entered, settings);
  if (previous === undefined) return line;
  const { historyControl, historyIgnore } = settings;
  if (line === previous && parseHistoryControl(historyControl).includes('ignoredups')) return undefined;
  return typeof historyIgnore === 'string' && matchesGlob(historyIgnore, line, previous) ? undefined : line;
}

/** The text of the entry that a line makes. For `cmdhist`, load `shellSyntax` first. */
export function recordedText(entered: string, { historyMultiline }: RecordingSettings): string {
  const command = trimBlankRows(entered);
  const joined =
    (historyMultiline === 'cmdhist' && command.includes('\n')
      ? shellSyntax.module?.joinRows(command)
      : undefined) ?? command;
  return joined.length > MAX_LINE_LENGTH ? command : joined;
}

/** Whether the settings exclude this line because of its content, rather than as a duplicate. */
export function isPrivate(entered: string, { historyControl, historyIgnore }: RecordingSettings): boolean {
  const line = trimBlankRows(entered);
  const hasSpace = entered.startsWith(' ') || line.startsWith(' ');
  if (hasSpace && parseHistoryControl(historyControl).includes('ignorespace')) return true;
  if (typeof historyIgnore === 'function') return historyIgnore(line);
  return !!historyIgnore && matchesGlob(historyIgnore, line);
}

// Cached, because the same patterns are checked after every keystroke.
let compiled: { readonly source: string; readonly globs: readonly Glob[] } | undefined;

/** With `previous`, tries only the patterns in which `&` stands for it. Without it, tries only the others. */
function matchesGlob(source: string, line: string, previous?: string): boolean {
  if (compiled?.source !== source) {
    compiled = { source, globs: splitPatterns(source).map((pattern) => new Glob(pattern)) };
  }
  const hasPrevious = previous !== undefined;
  return compiled.globs.some((glob) => glob.usesPrevious === hasPrevious && glob.matches(line, previous));
}
