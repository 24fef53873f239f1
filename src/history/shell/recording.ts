import { identified, type StoredEntry } from '../entry.js';
import { Glob, splitPatterns } from './glob.js';
import type { History } from '../history.js';
import { joinRows } from './join-rows.js';
import { checkLength, MAX_LINE_LENGTH } from '../limits.js';
import { trimBlankRows } from './rows.js';

export interface RecordingSettings {
  /** bash's `HISTCONTROL`: words separated by colons; `''` is none. */
  readonly historyControl: string;
  /** bash's `HISTIGNORE`: globs separated by colons, or a function that returns true to ignore a line. */
  readonly historyIgnore: string | ((line: string) => boolean) | null;
  /** Whether an entry of several rows keeps its line breaks, or gets semicolons. */
  readonly historyMultiline: 'lithist' | 'cmdhist';
}

export interface HistoryControl {
  readonly ignoreSpace: boolean;
  readonly ignoreDups: boolean;
  readonly eraseDups: boolean;
}

const CONTROL_WORDS = ['ignorespace', 'ignoredups', 'ignoreboth', 'erasedups'];

export function parseHistoryControl(text: string): HistoryControl {
  const words = text.split(':').filter(Boolean);
  const unknown = words.find((word) => !CONTROL_WORDS.includes(word));
  if (unknown !== undefined) {
    throw new RangeError(
      `historyControl has the unknown word "${unknown}"; use ${CONTROL_WORDS.join(', ')}, separated by colons`,
    );
  }
  return {
    ignoreSpace: words.includes('ignorespace') || words.includes('ignoreboth'),
    ignoreDups: words.includes('ignoredups') || words.includes('ignoreboth'),
    eraseDups: words.includes('erasedups'),
  };
}

/** Adds a line that was entered, unless the settings leave it out. Returns its entry. */
export function record(
  { list }: History,
  entered: string,
  settings: RecordingSettings,
  time: number,
): StoredEntry | undefined {
  if (list.capacity === 0 || entered.trim() === '' || isPrivate(entered, settings)) return undefined;
  checkLength(entered.length);
  const command = trimBlankRows(entered);
  const joined =
    settings.historyMultiline === 'cmdhist' && command.includes('\n') ? joinRows(command) : command;
  const line = joined.length > MAX_LINE_LENGTH ? command : joined;

  const { ignoreDups, eraseDups } = parseHistoryControl(settings.historyControl);
  const previous = list.lineAt(list.length - 1);
  if (previous !== undefined) {
    if (ignoreDups && line === previous) return undefined;
    if (matchesWithPrevious(line, previous, settings.historyIgnore)) return undefined;
  }
  const entry = identified({ line, time });
  list.append([entry], eraseDups);
  return entry;
}

/** Whether the settings exclude this line because of its content, rather than as a duplicate. */
export function isPrivate(entered: string, { historyControl, historyIgnore }: RecordingSettings): boolean {
  const line = trimBlankRows(entered);
  const hasSpace = entered.startsWith(' ') || line.startsWith(' ');
  if (hasSpace && parseHistoryControl(historyControl).ignoreSpace) return true;
  if (typeof historyIgnore === 'function') return historyIgnore(line);
  return !!historyIgnore && compile(historyIgnore).globs.some((glob) => glob.matches(line));
}

function matchesWithPrevious(
  line: string,
  previous: string,
  ignore: RecordingSettings['historyIgnore'],
): boolean {
  if (typeof ignore !== 'string') return false;
  return compile(ignore).withPrevious.some((glob) => glob.matches(line, previous));
}

interface IgnoreList {
  readonly source: string;
  readonly globs: readonly Glob[];
  /** The patterns in which `&` stands for the previous entry. */
  readonly withPrevious: readonly Glob[];
}

// Cached, because the same patterns are checked after every keystroke.
let compiled: IgnoreList | undefined;

function compile(source: string): IgnoreList {
  if (compiled?.source !== source) {
    const all = splitPatterns(source).map((pattern) => new Glob(pattern));
    const globs = all.filter((glob) => !glob.usesPrevious);
    compiled = { source, globs, withPrevious: all.filter((glob) => glob.usesPrevious) };
  }
  return compiled;
}
