import { OnDemand } from '../../common/on-demand.js';
import { trimBlankRows } from '../../common/text.js';
import type { Row } from '../../shell-syntax/scan.js';
import { Evaluator, type Expansion } from '../expansion/evaluate.js';
import { WorkBudget } from '../expansion/guards.js';
import { DEFAULT_OPTIONS, isOneOf, type ExpansionOptions } from '../expansion/options.js';
import { ReferenceParser, type EventDesignator } from '../expansion/parse.js';
import type { History } from '../history.js';
import { LINE_TOO_LONG, MAX_LINE_LENGTH } from '../limits.js';
import type { EntryList } from '../list/entry-list.js';
import { bashExpansion } from './bash-expansion.js';

export interface ExpansionSettings {
  readonly expansion: 'bash' | 'repl' | 'off';
  /** The expansion, quick substitution and comment characters, in that order. */
  readonly histchars: string;
  readonly inhibitExpansion?: ((row: string, index: number) => boolean) | null;
}

export interface PromptExpansionOptions {
  /** Leaves the remembered search and substitution as they are. */
  readonly preview?: boolean;
  /** For what is drawn at every key: if the work is more than a little, gives up and answers `'unchanged'`. */
  readonly quick?: boolean;
  /** Called once with each line of the history that is referred to. */
  readonly onEvent?: (line: string) => void;
}

const QUICK_WORK = 250_000;

/** Only a text of several rows needs it, and a built-in. */
export const shellSyntax = new OnDemand("the shell's grammar", () => import('../../shell-syntax/index.js'));

/** False if the line has none of the characters that could start an expansion. */
export function mayExpand(line: string, { expansion, histchars }: ExpansionSettings): boolean {
  const [expansionChar = '!', substChar = '^'] = histchars;
  return (
    expansion !== 'off' &&
    histchars !== '' &&
    (line.includes(expansionChar) || line.startsWith(substChar) || line.includes(`\n${substChar}`))
  );
}

/** Expands a line by bash's rules, whatever options the history has, apart from its `inhibitExpansion`. May throw `NotLoaded`. */
export function expandAtPrompt(
  history: History,
  line: string,
  settings: ExpansionSettings,
  { preview = false, quick = false, onEvent }: PromptExpansionOptions = {},
): Expansion {
  const { expansion, histchars } = settings;
  const unchanged: Expansion = { status: 'unchanged', text: line };
  if (!mayExpand(line, settings)) return unchanged;
  // As in bash, the characters that a short `histchars` leaves out keep their defaults.
  const [expansionChar = '!', substChar = '^', commentChar = '#'] = histchars;

  const options: ExpansionOptions = {
    ...DEFAULT_OPTIONS,
    ...bashExpansion,
    expansionChar,
    substChar,
    commentChar,
    inhibitExpansion: (row, index) =>
      [bashExpansion, history, settings].some((source) => source.inhibitExpansion?.(row, index)),
  };
  if (expansion === 'repl' && !isWhollyReference(line.trimEnd(), options)) return unchanged;
  const memory = preview ? { ...history.memory } : history.memory;
  // What is remembered may change the preview of another terminal that shares the history.
  if (!preview) history.list.watchers.notify();
  const budget = new WorkBudget(quick ? QUICK_WORK : undefined);
  const evaluator = new PromptEvaluator(history.list, memory, options, budget);
  const result = expandRows(line, evaluator, options, history.list);
  for (const event of evaluator.events) onEvent?.(event);
  return quick && budget.isExceeded ? unchanged : result;
}

/** The prompt records no blank rows around a line, but an entry that was imported or added may have them. */
class PromptEvaluator extends Evaluator {
  readonly events = new Set<string>();

  override findEvent(event: EventDesignator): string | undefined {
    const line = super.findEvent(event);
    if (line === undefined) return undefined;
    this.events.add(line);
    this.budget.spend(line.length - line.trim().length);
    return trimBlankRows(line);
  }
}

/**
 * Expands row by row, as bash does: a comment or an unclosed `:s` ends with its row, but a quote continues.
 */
function expandRows(
  line: string,
  evaluator: Evaluator,
  options: ExpansionOptions,
  list: EntryList,
): Expansion {
  const { unlisted } = evaluator;
  let expanded = '';
  let command = '';
  let status: Expansion['status'] = 'unchanged';
  const rows: readonly Partial<Row>[] = line.includes('\n') ? shellSyntax.require().scan(line).rows : [{}];
  for (const { text = line, quote = '', backInQuotes = [], isHereDocument, isLast } of rows) {
    for (const [index, from] of [0, ...backInQuotes].entries()) {
      const [typed, quotingState] = [text.slice(from, backInQuotes[index]), index > 0 ? '"' : quote] as const;
      const substChar = quotingState ? '' : options.substChar;
      const part: Expansion = isHereDocument
        ? { status: 'unchanged', text: typed }
        : evaluator.expand(typed, { ...options, substChar, quotingState });
      if (part.status === 'error') return part;
      if ((expanded += part.text).length > MAX_LINE_LENGTH) return { status: 'error', text: LINE_TOO_LONG };
      command += part.text;
      if (part.status !== 'unchanged' && status !== 'print') status = part.status;
    }
    expanded += '\n';
    if (isLast && list.keepsCommand?.(command, unlisted.at(-1) ?? list.lineAt(list.length - 1)))
      unlisted.push(command);
    command = isLast ? '' : `${command}\n`;
  }
  return { status, text: expanded.slice(0, -1) };
}

/** Whether the line is one reference and nothing else, in a form that is unlikely to be code. */
function isWhollyReference(line: string, options: ExpansionOptions): boolean {
  if (line.includes('\n')) return false;
  if (line.startsWith(options.substChar)) return line.includes(options.substChar, 2);
  if (!line.startsWith(options.expansionChar) || isOneOf(line.charAt(1), ':$*%^#')) return false;
  const parser = new ReferenceParser(line, 0, options);
  const { event, words } = parser.reference('');
  // Without its colon, a word designator reads as an operator or a name: `!1-2`, `!!$`.
  return parser.index === line.length && event.type !== 'prefix' && (!words || words.source.startsWith(':'));
}

/**
 * Whether entries that have yet to load could change a line's expansion: it fails, or uses an entry's
 * number. A match that is found is final, since the newest entries load first.
 */
export function needsOlderEntries(history: History, line: string, settings: ExpansionSettings): boolean {
  const { status } = expandAtPrompt(history, line, settings, { preview: true });
  const [, ...events] = line.split(settings.histchars.charAt(0));
  return status === 'error' || (status !== 'unchanged' && events.some((event) => /^\d/.test(event)));
}
