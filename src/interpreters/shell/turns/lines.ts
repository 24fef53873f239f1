import type { CommandIO } from '../../../addon/index.js';
import { INTERRUPTED_CODE } from '../../../common/errors.js';
import { withoutEscapes } from '../../../escapes/output.js';
import { History } from '../../../history/history.js';
import { expandAtPrompt, type ExpansionSettings } from '../../../history/shell/prompt-expansion.js';
import type { Command } from '../../../session/command.js';
import type { Guard } from '../dialects/dialect.js';
import { CTRL_C, KEY, type State } from '../protocol.js';
import type { PromptWatcher } from '../setup/prompt-watcher.js';
import { Replacement } from '../setup/replacement.js';
import { CommandOutput } from './command-output.js';
import type { Outcome, ShellEditor } from './editor.js';
import type { TurnOptions } from './turn.js';

/** As with ssh. */
const CONNECTION_LOST = 255;
/** The editor is back at its keys this long after it has drawn. */
const SIGNAL_MS = 20;

/** Only such a line needs the guard. It would change others: zsh takes the backslash from `\!` only if it expands. */
function wouldExpand(line: string, settings: ExpansionSettings): boolean {
  return line.split('\n').some((row) => expandAtPrompt(new History(), row, settings).status !== 'unchanged');
}

/** One word for each of the shells. fish reads a backslash even in single quotes. */
function quoted(text: string): string {
  return text.replace(/(['\\])|[^'\\]+/g, (run, special) => (special ? `\\${run}` : `'${run}'`));
}

/** Hands the shell what ends at the page's prompt: a command, a blank line, or Ctrl+C. */
export class Lines {
  readonly #editor: ShellEditor;
  readonly #onReplaced: (watcher: PromptWatcher) => Promise<void>;
  #command: Command | undefined;
  /** True if that one may be a password. */
  #isHidden = false;

  /** `onReplaced` is called when a line has put another program in the shell's place, which waits at a prompt. */
  constructor(editor: ShellEditor, onReplaced: (watcher: PromptWatcher) => Promise<void>) {
    this.#editor = editor;
    this.#onReplaced = onReplaced;
  }

  /** Call it when a line is about to be recorded. A blank one gets to no backend, but the shell's hooks must see it. */
  noteLine(command: Command): void {
    const { page, dialect } = this.#editor;
    this.#command = command;
    page.stage.noteEntered();
    this.#isHidden = command.isTyped && page.isPrivate;
    if (this.#isHidden) {
      page.hiddenLines--;
      page.session.emit('unseen', command.typed);
    }
    [page.history.lastEntry, page.history.isStoring] = [undefined, !this.#isHidden];
    if (command.line.trim() !== '' || page.hasLine) return;
    void this.#enter(dialect.enter(command.line.replaceAll('\n', ''), {}), true).then(
      (outcome) => outcome && this.#editor.settle(outcome),
    );
  }

  /** The shell gets the text and then the signal, so that `$?`, its traps and its screen are as after any Ctrl+C. */
  async cancel(text: string): Promise<void> {
    const editor = this.#editor;
    const { page, dialect, link } = editor;
    const shown = page.isPrivate ? '' : text;
    if (page.isPrivate) page.session.emit('unseen', text);
    page.hiddenLines = 0;
    if (page.hasLine) return;
    page.stage.noteEntered();
    page.stage.awaitEcho(shown === text && this.#mayReplace(text));
    const load = dialect.load({ text: shown, cursor: shown.length }, editor.setUp);
    if (!dialect.interrupt) {
      // The signal discards what the shell has not read, and a bound command would catch it.
      await editor.turn(load + KEY.gate, { cause: 'request', awaitsGate: true });
      await link.quiet(SIGNAL_MS);
    }
    const outcome = await this.#follow(dialect.interrupt ? load + dialect.interrupt : CTRL_C, {
      cause: 'interrupt',
    });
    if (outcome) await editor.settle(outcome);
  }

  /** Sends the shell to a folder, unseen and outside the history. Its hooks and its prompt follow, as after any `cd`. */
  async changeFolder(cwd: string): Promise<void> {
    const editor = this.#editor;
    const line = ` builtin cd ${quoted(cwd)}`;
    const outcome = await this.#enter(editor.dialect.enter(line, { isPrivate: true }), false);
    if (outcome) await editor.settle(outcome, { line, isPrivate: true });
  }

  async run(line: string, io: CommandIO): Promise<void> {
    const editor = this.#editor;
    const { link, page, dialect } = editor;
    const { session, history } = page;
    const [command, entry, job] = [this.#command, history.lastEntry, session.loop.job];
    if (line.includes('\0')) throw new Error('a shell cannot take a line with a NUL character');
    while (page.hasLine && !link.ending && !io.signal.aborted)
      await link.until(() => !page.hasLine, io.signal);
    if (!editor.isAtPrompt || !editor.state) throw new Error('the shell is not connected');
    io.signal.throwIfAborted();

    const guard = this.#guardFor(line, editor.state);
    const output = new CommandOutput(dialect, (text) => job?.transcribe(text));
    const replacement = Replacement.mayFollow(line, editor.setUp)
      ? new Replacement(() => link.wake())
      : undefined;
    const { commandNumber } = editor.state;
    io.trap(() => page.receive(CTRL_C));
    const outcome = await this.#enter(
      dialect.enter(line, guard, editor.setUp),
      line === command?.typed && this.#mayReplace(line),
      {
        output,
        replacement,
        wantsMore: (state, prompt) =>
          state.commandNumber === commandNumber &&
          commandNumber !== undefined &&
          withoutEscapes(prompt).startsWith(withoutEscapes(state.continuationPrompt)) &&
          dialect.isOpen(line),
      },
    );
    output.finish(!link.ending);

    const { ending } = link;
    if (ending) io.exitCode = ending.status ?? (ending.error ? CONNECTION_LOST : 0);
    if (ending?.error) throw new Error('The connection broke while this line ran, so its result is unknown.');
    if (!outcome) return replacement && !ending ? this.#onReplaced(replacement.watcher) : undefined;
    const { turn, state } = outcome;
    io.exitCode = turn.hasStarted ? state.status : INTERRUPTED_CODE;
    // The editor may have text for the next prompt, as from zsh's `print -z`. fish keeps a line that it has refused.
    const isRefused = !turn.hasStarted || state.line.text === line;
    if (turn.hasStarted && state.line.text !== '' && (command?.isTyped === true || !isRefused))
      session.unsent.set(state.line);
    await editor.settle(outcome, {
      line,
      entry: isRefused || guard.isPrivate ? undefined : entry,
      isPrivate: guard.isPrivate,
    });
  }

  #guardFor(line: string, { histchars }: State): Guard {
    const { page, dialect } = this.#editor;
    const { session, history } = page;
    const { temporaryHistory } = session.settings();
    const isForHistory = this.#command?.isForHistory !== false && !temporaryHistory && !this.#isHidden;
    return {
      isPrivate: !isForHistory || history.isWithheld(line),
      isLiteral:
        dialect.expands &&
        wouldExpand(line, { expansion: 'bash', histchars, inhibitExpansion: dialect.inhibitExpansion }),
    };
  }

  /** The shell's echo has neither the host's prompt, nor its own before further rows. */
  #mayReplace(text: string): boolean {
    const { page, dialect } = this.#editor;
    return (
      page.session.settings().prompt === page.settings.prompt && (dialect.echoesRows ?? !text.includes('\n'))
    );
  }

  #enter(
    keys: string,
    mayReplace: boolean,
    options: Omit<TurnOptions, 'cause'> = {},
  ): Promise<Outcome | undefined> {
    this.#editor.showDrawing();
    this.#editor.page.stage.awaitEcho(mayReplace);
    return this.#follow(keys, { ...options, cause: 'line' });
  }

  /** Takes a turn that starts with an echo. */
  #follow(keys: string, options: TurnOptions): Promise<Outcome | undefined> {
    const editor = this.#editor;
    // After Ctrl+C a trap can skip the hook, which then tells of no prompt.
    const endings = ['start', 'prompt', 'state', ...(options.cause === 'interrupt' ? ['busy'] : [])];
    editor.onMark = (type) => {
      if (!endings.includes(type)) return;
      editor.onMark = undefined;
      editor.page.stage.endEcho(options.output && this.#command);
    };
    return editor.turn(keys, options);
  }
}
