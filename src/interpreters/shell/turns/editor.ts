import { lineToRecord } from '../../../history/shell/recording.js';
import type { Dialect, SetUp, ShellKey } from '../dialects/dialect.js';
import { typesOf } from '../dialects/index.js';
import { followHistory, type Change } from '../history/follow.js';
import type { HistorySource } from '../history/mirror.js';
import type { Link } from '../link.js';
import type { Page } from '../page.js';
import { KEY, type Mark, type State } from '../protocol.js';
import { Drawing } from '../screen/drawing.js';
import { Turn, type TurnOptions } from './turn.js';

/** A program that only looks like a shell with the hook gets so long to prove it. */
const HELLO_MS = 10_000;

export interface EditorListener {
  /** The shell's bindings have been read. */
  readonly onKeys: (keys: readonly ShellKey[]) => void;
}

/** A turn that has come to its end. */
export interface Outcome {
  readonly turn: Turn;
  readonly state: State;
}

/** The line editor of a shell that has the hook. It and the page take turns with the line. */
export class ShellEditor {
  readonly link: Link;
  readonly page: Page;
  readonly dialect: Dialect;
  /** As of the last time that the page got the line. */
  state: State | undefined;
  setUp: SetUp = { keys: [] };
  /** Gets the type of each mark, before the screen does. */
  onMark: ((type: string) => void) | undefined;
  readonly #listener: EditorListener;
  readonly #drawing: Drawing;
  #turn: Turn | undefined;
  /** True while the editor is idle, so that it takes requests. */
  #isFree = false;
  /** False while a program writes, and not the editor. */
  #isEditing = true;
  /** The editor is made where a prompt begins. */
  #lastType = 'prompt';
  #needsRepair = false;

  constructor(link: Link, page: Page, dialect: Dialect, listener: EditorListener) {
    this.link = link;
    this.page = page;
    this.dialect = dialect;
    this.#listener = listener;
    this.#drawing = new Drawing(dialect, (text) => page.stage.write(text));
    link.listener = { onText: (text) => this.#readText(text), onMark: (mark) => this.#readMark(mark) };
  }

  /** True while a program on the server may have the terminal. */
  get isRunning(): boolean {
    return this.#turn?.mayRunProgram === true;
  }

  /** True while it waits for the page's line. */
  get isAtPrompt(): boolean {
    return !this.link.ending && !this.page.hasLine;
  }

  /** Gives the page the line for the first time. False if the program has not shown that it has the hook. */
  async begin(keys: string, cause: 'request' | 'resumed', { isSecond = false } = {}): Promise<boolean> {
    const outcome = await this.turn(keys, { cause });
    if (!outcome || (cause === 'resumed' && !(await this.#greet()))) return false;
    // What a resumed editor holds may be half of a line that the connection has cut.
    await this.settle(outcome, undefined, { isSecond });
    this.page.history.load(this.#history);
    return true;
  }

  /** Sends keys, and leaves the terminal to the shell until its editor is idle again. The page then has yet to `settle`. */
  async turn(keys: string, options: TurnOptions): Promise<Outcome | undefined> {
    const { link, page, dialect } = this;
    const turn = (this.#turn = new Turn(link, page, dialect, options));
    const repair = this.#needsRepair && keys !== '' ? (dialect.repair ?? '') : '';
    [this.#isFree, page.hasLine, page.stage.hasAsked] = [false, true, false];
    this.#needsRepair &&= !repair;
    this.#drawing.show();
    page.stage.lend();
    if (keys !== '') link.demand(repair + keys);
    if (options.cause === 'line' && this.state?.isMute) this.#follow({ key: '', type: 'start', fields: [] });
    if (options.cause !== 'request') page.giveKeys(turn.keyboard);
    const state = await turn.finish();
    this.#drawing.show({ isLast: !state });
    // Keys for a program that is gone may be a password.
    if (link.ending && !turn.mayRunProgram) page.takeKeys(turn.keyboard.takeHeld());
    if (link.ending) return undefined;
    this.#turn = undefined;
    link.giveUpRequests();
    if (turn.isUnreadHidden)
      page.hiddenLines = Math.max(page.hiddenLines, turn.unread.trimEnd().split(/[\r\n]/).length);
    // At a line Ctrl+C was for the command, which has ended. After a key it is for the line.
    page.takeKeys(turn.unread + turn.keyboard.takeHeld(), { keepsInterrupt: options.cause === 'key' });
    return state && { turn, state };
  }

  /** Empties the shell's editor, catches up with its state, and gives the page the line. */
  async settle(
    { state }: Outcome,
    change?: Omit<Change, 'before' | 'after'>,
    { isSecond = false, keepsText = false } = {},
  ): Promise<void> {
    const { link, page } = this;
    if (state.line.text !== '' && !keepsText) await this.turn(KEY.clear + KEY.gate, { cause: 'request' });
    const before = this.state;
    [this.state, this.#isFree] = [state, true];
    this.#needsRepair = !state.isWhole;
    link.wake();
    if (before)
      await followHistory(page.history, this.#history, page.session, { before, after: state, ...change });
    this.#configure(state);
    if (state.keysVersion !== before?.keysVersion) await this.#readKeys();
    // Another page may have entered a line meanwhile.
    if (link.ending || this.#turn) return;
    this.#drawing.show();
    page.stage.take({ isSecond });
    page.stage.noteFolder(state.cwd);
    page.hasLine = false;
    if (page.session.isOpen) page.session.prompter.update();
    link.wake();
  }

  /** Shows all that the editor has drawn so far. */
  showDrawing(): void {
    this.#drawing.show();
  }

  async #greet(): Promise<boolean> {
    let isAnswered = false;
    void this.link
      .ask((id) => this.dialect.request(['hello', id]))
      .then((answer) => {
        isAnswered = answer !== undefined;
        this.link.wake();
      });
    return this.link.until(() => isAnswered, HELLO_MS);
  }

  /** Waits until the editor is free, and asks again if a line has got in the way. No answer comes if the connection ends. */
  async #ask(
    type: string,
    fields: () => readonly string[] = () => [],
  ): Promise<readonly string[] | undefined> {
    const { link, dialect } = this;
    while (!link.ending) {
      await link.until(() => this.#isFree);
      if (!this.#isFree) continue;
      const answer = await link.ask((id) => dialect.request([type, id, ...fields()]));
      if (answer) return answer.fields;
    }
    return undefined;
  }

  readonly #history: HistorySource = {
    lines: async (skip, count) => {
      const answer = await this.#ask('lines', () => [String(skip()), String(count)]);
      return answer && this.dialect.readLines(answer);
    },
    entry: async (number) => (await this.#ask('entry', () => [String(number)]))?.[0],
    forget: (line) => void this.#ask('forget', () => [line]),
  };

  async #readKeys(): Promise<void> {
    const { keys } = (this.setUp = this.dialect.readSetUp((await this.#ask('keys')) ?? []));
    this.#needsRepair ||= keys.some(({ needsRepair }) => needsRepair);
    this.#listener.onKeys(keys);
  }

  /** The page edits, expands and records by the shell's settings. */
  #configure({ keymap, histchars, historyVerify, historyControl, historyIgnore }: State): void {
    const expansion =
      histchars === '' ? ({ expansion: 'off' } as const) : ({ expansion: 'bash', histchars } as const);
    const { inhibitExpansion, recordsEachCommand } = this.dialect;
    const { history, session } = this.page;
    history.view.list.keepsCommand = recordsEachCommand
      ? (command, previous) => lineToRecord(command, previous, session.settings()) !== undefined
      : undefined;
    this.page.configure({
      keymap,
      ...expansion,
      inhibitExpansion,
      historyVerify,
      historyControl,
      historyIgnore,
    });
  }

  #readText(text: string): void {
    this.#turn?.noteText(text);

    if (this.#isEditing) this.#drawing.add(text);
    else this.page.stage.write(text);
  }

  #readMark(mark: Mark): void {
    const isSign = mark.key === '';
    for (const type of typesOf(mark, this.dialect)) {
      const last = this.#lastType;
      this.#lastType = type;
      // Any program may turn bracketed paste on. None runs after Ctrl+C at the prompt, where a trap can skip the hook.
      const isEditors = last === 'prompt' || this.#turn?.cause === 'interrupt';
      // Readline draws its prompt again after each request.
      const isStale = type === 'editing' && (isSign ? !isEditors : last === 'ahead' || last === 'answer');
      if (isStale) this.#isEditing ||= !isSign;
      else this.#follow({ ...mark, type });
    }
  }

  #follow(mark: Mark): void {
    const { type } = mark;
    if (!this.#turn && (type === 'busy' || type === 'start')) void this.#watch();
    if (type === 'start' || type === 'prompt') this.#drawing.show({ isLast: true });
    if (type === 'state') this.#drawing.show();
    if (['start', 'prompt', 'editing', 'state'].includes(type))
      this.#isEditing = type === 'editing' || type === 'state';
    this.onMark?.(type);
    if (type === 'prompt') this.page.stage.notePrompt(this.dialect.startsMidRow);
    if (type === 'start') this.page.stage.noteOutput();
    this.#turn?.noteMark(mark);
  }

  /** Another client of the same terminal has entered a line. */
  async #watch(): Promise<void> {
    const outcome = await this.turn('', { cause: 'foreign' });
    if (outcome) await this.settle(outcome, undefined, { keepsText: true });
  }
}
