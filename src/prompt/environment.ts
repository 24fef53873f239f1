import { NO_RECALL, type AsyncEnvironment, type Environment, type Line } from '../editor/index.js';
import { editedText } from '../history/shell/editing.js';
import { expandAtPrompt, needsOlderEntries } from '../history/shell/prompt-expansion.js';
import { widthOf } from '../screen/glyphs.js';
import type { Session } from '../session/session.js';
import { check, optional, STRING } from '../settings/check.js';
import type { Hints } from './hints.js';
import { HistoryRecall } from './recall.js';

export interface KeyEnvironment extends Environment {
  /** True once the editor has asked something that entries which are still loading could answer differently. */
  needsOlderEntries(): boolean;
}

/** What differs from one prompt to another. */
interface PromptFacts extends Pick<Environment, 'masked' | 'promptWidth' | 'continuationWidth' | 'rank'> {
  /** False for the answer to a question, which is not in the language that the host's callbacks know. */
  readonly isCode: boolean;
  /** True at the command prompt, whose line goes to the history. */
  readonly isRecorded: boolean;
  readonly rejected: string | undefined;
  readonly hints: Hints;
}

/** The text that one of the host's callbacks answers. If it fails, that is reported, and the key still works. */
export function textFrom(
  session: Session,
  name: string,
  ask: () => string | undefined,
  expected = STRING,
): string | undefined {
  try {
    const text = ask();
    check(`${name}'s answer`, text, expected);
    return text;
  } catch (error) {
    session.report(error);
    return undefined;
  }
}

/** What the editor sees of the world during one key. */
export function environmentOf(session: Session, facts: PromptFacts): KeyEnvironment {
  const { isCode, isRecorded, masked, promptWidth, continuationWidth, rank, rejected, hints } = facts;
  const { display } = session;
  const { cols: columns, rows } = display.terminal;
  const settings = session.settings();
  const archive = session.archive();
  const { history, indent, reindent } = settings;
  const recall = masked ? undefined : new HistoryRecall(history.list, archive, rejected);
  let hasMissed = false;
  return {
    recall: recall ?? NO_RECALL,
    hooks: masked ? {} : settings.hooks,
    promptWidth,
    continuationWidth,
    columns,
    now: Date.now(),
    cwd: session.status.cwd,
    canComplete: isCode && settings.complete !== null,
    isAnswer: !isCode && !masked,
    canEdit: isCode && settings.editLine !== null,
    indent:
      isCode && indent
        ? ({ text, cursor }: Line) => textFrom(session, 'indent', () => indent(text, cursor)) ?? ''
        : undefined,
    reindent: ({ text, cursor }) =>
      isCode ? textFrom(session, 'reindent', () => reindent?.(text, cursor), optional(STRING)) : undefined,
    masked,
    width(text) {
      display.widths.require(text);
      return widthOf(text, display.measure);
    },
    suggest(text) {
      const suggestion = hints.suggest(text);
      hasMissed ||= archive.loading && suggestion === undefined;
      return suggestion ?? '';
    },
    withheld: isRecorded ? (text) => hints.withheld(text) : undefined,
    expand(text) {
      if (masked) return { status: 'unchanged', text };
      hasMissed ||= archive.loading && needsOlderEntries(history, text, settings);
      return expandAtPrompt(history, text, settings, { preview: true });
    },
    tokenize: (text) => history.tokenize(text),
    rank,
    panelShape: (panel) => display.layout.panelShape(panel, { columns, rows }),
    needsOlderEntries: () => hasMissed || recall?.needsOlderEntries === true,
  };
}

/** What a request of the editor may ask for. `signal` aborts when the answer is not wanted any more. */
export function asyncEnvironmentOf(
  session: Session,
  signal: AbortSignal,
  onForget: (line: string) => void,
): AsyncEnvironment {
  const { complete, editLine } = session.settings();
  const archive = session.archive();
  return {
    complete: ({ text, cursor }) => complete?.(text, cursor, signal),
    edit: (text) => (editLine ? editedText(editLine, text, signal) : undefined),
    keep: (line) => archive.keep(line),
    forget(line) {
      const forget = (): void => {
        archive.forget(line);
        onForget(line);
      };
      return archive.loading ? archive.loaded().then(forget) : forget();
    },
  };
}
