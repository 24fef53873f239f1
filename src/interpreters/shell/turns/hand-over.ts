import type { Line, LineChange } from '../../../addon/index.js';
import { Condition } from '../../../common/async.js';
import type { Input } from '../../../session/inbox.js';
import { isCompletion, type ShellKey } from '../dialects/dialect.js';
import { CTRL_X } from '../keyboard.js';
import { KEY } from '../protocol.js';
import type { Outcome, ShellEditor } from './editor.js';

/** The terminal's answer that all is well. Plug-ins such as zoxide bind it, to go on after a completion. */
const STATUS_KEY: ShellKey = { keys: '\x1b[0n', action: '' };

/** Backspace, Ctrl+W and their kin delete a completion's suffix as they would any text. */
const DELETES = new Set(['\x7f', '\b', '\x17', CTRL_X, '\x1b\x7f', '\x1b[127;5u']);

/** The same key, pressed again and again on what it has left. */
interface Series {
  readonly key: ShellKey;
  readonly presses: number;
  /** The line before the first press, and after the last. */
  readonly first: Line;
  readonly last: Line;
}

const isSame = (one: Line, other: Line): boolean => one.text === other.text && one.cursor === other.cursor;

/** Gives the shell the line and a key, such as Tab, and takes the line back when its editor is idle again. */
export class HandOver {
  readonly #editor: ShellEditor;
  #series: Series | undefined;

  constructor(editor: ShellEditor) {
    this.#editor = editor;
  }

  /** The page's binding for such a key. At a question of the page it types what it stands for, if anything. */
  readonly press = (key: ShellKey, line: Line): LineChange => {
    const { link, page } = this.#editor;
    const isAtPrompt = page.session.prompter.active?.options.kind === 'command' && !link.ending;
    if (isAtPrompt) return void this.#lend(key, line);
    const typed = /^[^\0-\x08\n-\x1f\x7f]+$/.test(key.keys) ? key.keys : '';
    return {
      text: line.text.slice(0, line.cursor) + typed + line.text.slice(line.cursor),
      cursor: line.cursor + typed.length,
    };
  };

  /** Call it when a line has ended. */
  reset(): void {
    this.#series = undefined;
  }

  async #lend(key: ShellKey, line: Line): Promise<void> {
    const editor = this.#editor;
    const { dialect, page } = editor;
    const earlier = this.#series?.key === key && isSame(this.#series.last, line) ? this.#series : undefined;
    const repeated = earlier && dialect.repeat?.(key, earlier.presses + 1, earlier.first, line);
    const { first = line, presses = 0 } = (repeated ? earlier : undefined) ?? {};
    // The user's key may run the line.
    const isPrivate = !isCompletion(key) && (page.isPrivate || page.history.isWithheld(line.text));
    const [guard, unguard] = isPrivate ? dialect.privacy : ['', ''];
    const commandNumber = editor.state?.commandNumber;
    let [keys, shown] = [guard + (repeated ?? dialect.load(line, editor.setUp) + dialect.press(key)), line];
    this.reset();
    for (let count = 1; ; count++) {
      const outcome = await this.#turn(keys);
      if (!outcome) return;
      editor.link.send(unguard);
      const { line: result } = outcome.state;
      const isByKey =
        commandNumber === undefined
          ? outcome.turn.hasAccepted
          : commandNumber !== outcome.state.commandNumber;
      // A completion that has changed nothing, or that goes on, may be about to show a list or cycle through it.
      const isUndecided =
        dialect.menuKeys?.includes(key.keys) === true && (count > 1 || isSame(result, line));
      if (!isSame(result, shown)) page.session.unsent.set((shown = result));
      if (!outcome.isAnswered) this.#series = { key, presses: presses + 1, first, last: result };
      const isOffering =
        dialect.menuKeys && (isUndecided || outcome.state.hasSuffix || (await page.stage.showsMore()));
      const next = isOffering ? await this.#nextInMenu(key, result, count) : undefined;
      if (next) keys = dialect.press(next, true);
      else {
        const last = await this.#settleSuffix(outcome);
        return last && editor.settle(last, { isByKey, isPrivate });
      }
    }
  }

  /** Asks the shell whether the key that waits removes the suffix. It matters: `rm -r link/` is not `rm -r link`. */
  async #settleSuffix(outcome: Outcome): Promise<Outcome | undefined> {
    const editor = this.#editor;
    const { inbox, prompter } = editor.page.session;
    const { hasSuffix, line } = outcome.state;
    const input = inbox.oldest('key', 'paste');
    const text = input?.type === 'key' ? input.key : input?.text;
    if (!hasSuffix || !text || !this.#isAsLeft(line) || DELETES.has(text)) return outcome;
    const [typed = ''] = /^\P{Cc}/u.exec(text) ?? [];
    const last = await editor.turn(editor.dialect.request(['suffix', typed]) + KEY.gate, {
      cause: 'request',
    });
    if (last && this.#isAsLeft(line)) prompter.active?.setLine(last.state.line);
    return last;
  }

  /** False once the host has changed the line, or has put a question in front of it. */
  #isAsLeft(line: Line): boolean {
    const { active } = this.#editor.page.session.prompter;
    return active?.options.kind === 'command' && isSame(active.state, line);
  }

  /** Takes a turn, and another for each answer of the terminal that the gate has kept from the editor. */
  async #turn(keys: string): Promise<(Outcome & { isAnswered?: true }) | undefined> {
    const editor = this.#editor;
    const outcome = await editor.turn(keys, { cause: 'key' });
    if (!outcome?.turn.unread.includes(STATUS_KEY.keys)) return outcome;
    const last = await this.#turn(editor.dialect.press(STATUS_KEY));
    return last && { ...last, isAnswered: true };
  }

  /**
   * Leaves the screen to the shell, which shows a list or a suffix, until the user does something. Resolves with the
   * key if that is for the list.
   */
  async #nextInMenu(key: ShellKey, line: Line, presses: number): Promise<ShellKey | undefined> {
    const { link, page, dialect } = this.#editor;
    const { inbox } = page.session;
    const changed = new Condition();
    const stop = page.session.on('update', () => changed.notify());
    const next = (): Input | undefined => inbox.oldest('key', 'paste', 'line');
    page.isShowing = true;
    while (!next() && this.#isAsLeft(line) && !link.ending) await changed.wait();
    page.isShowing = false;
    stop();

    const input = next();
    if (input?.type !== 'key' || !this.#isAsLeft(line)) return undefined;
    const keys = input.key;
    // In a list that has a selection, Enter only accepts that.
    const accepts = keys === '\r' && presses > 1 && dialect.selectsInMenu === true;
    const isForMenu = keys === key.keys || dialect.menuKeys?.includes(keys) === true;
    if (accepts || isForMenu) inbox.delete(input);
    return isForMenu ? (keys === key.keys ? key : { keys, action: '' }) : undefined;
  }
}
