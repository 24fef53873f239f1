import { restartLine, type EditorState, type Line } from '../editor/index.js';
import { typedText } from '../prompt/keystrokes.js';
import type { Prompt, PromptOptions } from '../prompt/prompt.js';
import type { Session } from './session.js';

/** What the coming prompts start with. A temporary history has its own. */
interface Shelf {
  /** Text from `setLine`, `fc` or `historyVerify`. It is used before any line that was set aside. */
  prefill?: Line;
  /** A line that failed before it was recorded. One Up brings it back. */
  rejected?: string;
  /** The user's lines that were set aside, as for a line from `run`. The last comes back first. */
  setAside: EditorState[];
}

export function atEnd(text: string): Line {
  return { text, cursor: text.length };
}

/** The owner of what the user has typed and not sent, whether a prompt shows it or not. */
export class Unsent {
  /** That of the history in effect. */
  #shelf: Shelf = { setAside: [] };
  readonly #session: Session;
  /** The user's own, while there is a temporary history. */
  #parked: Shelf | undefined;
  /** The text that a temporary history has left on the line. It is not the user's until they change it. */
  #leftover: string | undefined;
  /** A line from `restore`, until it is shown. */
  #restored: Line | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  /** The line being edited, or the one that the next prompt will have. Empty at a masked prompt. */
  get line(): Line {
    const { prompter, loop } = this.#session;
    const line = prompter.isMasked
      ? undefined
      : (prompter.active?.state ?? loop.typedOut?.view ?? this.#commandLine);
    return { text: line?.text ?? '', cursor: line?.cursor ?? 0 };
  }

  /** What the user would lose with the page. An answer to a question is not part of it. */
  get draft(): Line | undefined {
    const { loop, inbox, remote } = this.#session;
    if (remote?.isPrivate) return this.#restored;
    // Keys that wait for code are part of the line, up to an Enter.
    const [waiting] =
      loop.prompt?.holdsKeys && !this.#parked
        ? inbox.all('key', 'paste').map(typedText).join('').split('\n')
        : [];
    const own = this.#ownLine;
    if (waiting) return atEnd((own?.text ?? '') + waiting);
    return own?.text ? own : this.#restored;
  }

  /** Replaces the text being edited. While a command runs, it fills the next prompt. */
  set(line: Line): void {
    const { prompter, loop, display } = this.#session;
    display.reveal();
    const set = (): void => {
      const { active } = prompter;
      if (active && !active.isSubmitting) return active.setLine(line);
      // After Enter the text is for the next prompt, unless `isComplete` then keeps this one open.
      this.#shelf.prefill = line;
      active?.ifContinued(() => {
        this.#shelf.prefill = undefined;
        active.setLine(line);
      });
    };
    if (loop.job && !prompter.active) set();
    else prompter.inTurn(set);
  }

  /** Brings a draft back, at the next empty prompt. Keys typed during a command would else join a line that nobody has seen. */
  restore(line = this.#restored): void {
    const { loop, waitsFor } = this.#session;
    const canShow =
      line && !loop.isRunning && !this.#parked && waitsFor !== 'answer' && this.line.text === '';
    this.#restored = canShow ? undefined : line;
    if (canShow) this.set(line);
  }

  /** Takes the typed and the restored line away. Keys that wait become the text of the first, so that they never act. */
  takeDrafts(): { typed?: Line; restored?: Line } {
    const { prompter, loop, inbox } = this.#session;
    const [{ text, cursor } = atEnd(''), restored] = [this.#ownLine, this.#restored];
    const isShown = !this.#parked;
    const typedAhead = isShown && !prompter.isMasked ? inbox.takeText() : '';
    if (isShown) this.#shelf = { setAside: [] };
    else this.#parked = { setAside: [] };
    this.#restored = undefined;
    prompter.betweenKeys(() => {
      const prompt = prompter.active?.options.kind === 'line' ? prompter.active : loop.prompt;
      if (isShown && prompt?.isSubmitting === false) prompt.setLine(atEnd(''));
    });
    const typed = typedAhead ? atEnd(text + typedAhead) : { text, cursor };
    return { typed: typed.text ? typed : undefined, restored };
  }

  takePrefill(): Line | undefined {
    const { prefill } = this.#shelf;
    this.#shelf.prefill = undefined;
    return prefill;
  }

  takeForPrompt(): Pick<PromptOptions, 'unsent' | 'rejected'> & { prefill?: Line } {
    const { rejected, setAside } = this.#shelf;
    const prefill = this.takePrefill();
    this.#shelf.rejected = undefined;
    return { prefill, rejected, unsent: prefill ? undefined : setAside.pop() };
  }

  /** Keeps what the command prompt has for the next one. */
  setAside({ state, rejected }: Prompt, { evenEmpty = true } = {}): void {
    if (evenEmpty || state.text !== '') this.#shelf.setAside.push(state);
    this.#shelf.rejected = rejected;
  }

  /** Takes what a line has left for the next prompt. Up still brings back an earlier failure after a line that is not recorded. */
  noteEnd({ prefill, rejected }: { prefill?: string; rejected?: string }, isRecorded: boolean): void {
    if (prefill !== undefined) this.#shelf.prefill = atEnd(prefill);
    if (isRecorded) this.#shelf.rejected = rejected;
  }

  /** Call it when the user has entered a line. */
  noteSent(): void {
    this.#leftover = undefined;
  }

  /** For a line that was entered and will not run: the keys after it become its text, so that they do not run either. */
  holdBack(): void {
    const { prompter, inbox } = this.#session;
    const { active } = prompter;
    if (active?.options.kind !== 'command' || !active.isSubmitting) return;
    const typeAhead = inbox.takeText();
    active.setLine(atEnd(typeAhead ? `${active.state.text}\n${typeAhead}` : active.state.text));
  }

  /** Call it after the history was replaced. Keeps the text, and resets the rest of the editor's state. */
  resetEditor(): void {
    const { prompter } = this.#session;
    prompter.betweenKeys(() => {
      for (const shelf of [this.#shelf, this.#parked ?? []].flat()) {
        shelf.rejected = undefined;
        shelf.setAside = shelf.setAside.map(restartLine);
      }
      prompter.restart();
    });
  }

  /** Swaps the line with that of a temporary history. When that ends, its line stays only if the user had none. */
  setTemporary(isTemporary: boolean): void {
    const { prompter, loop } = this.#session;
    prompter.betweenKeys(() => {
      if (this.line.text === this.#leftover) prompter.active?.setLine(atEnd(''));
      this.holdBack();
      const line = prompter.active?.options.kind === 'question' ? atEnd('') : this.line;
      loop.closePrompt();
      const stays = !isTemporary && this.#parked && !nextOn(this.#parked)?.text && line.text !== '';
      const own = this.#parked ?? this.#shelf;
      [this.#shelf, this.#parked] = isTemporary ? [{ setAside: [] }, own] : [own, undefined];
      this.#leftover = stays ? line.text : undefined;
      loop.advance();
      if (stays) prompter.betweenKeys(() => loop.prompt?.setLine(line));
    });
  }

  get #ownLine(): Line | undefined {
    const { prompter, loop } = this.#session;
    if (this.#parked) return nextOn(this.#parked);
    // Without a backend, the host reads the command line through `readLine`.
    const prompt = prompter.active?.options.kind === 'line' ? prompter.active : loop.prompt;
    const line = prompt?.unsentLine ?? nextOn(this.#shelf);
    return line?.text === this.#leftover ? undefined : line;
  }

  get #commandLine(): Line | undefined {
    return this.#session.loop.prompt?.state ?? nextOn(this.#shelf);
  }
}

function nextOn({ prefill, setAside }: Shelf): Line | undefined {
  return prefill ?? setAside.at(-1);
}
