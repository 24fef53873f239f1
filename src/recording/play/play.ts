import { delay, pause, whenAborted } from '../../common/async.js';
import { keyDelay, PACE, prefersReducedMotion, pressDelay, type Pace } from '../../common/pace.js';
import type { HistoryTerminal } from '../../element/index.js';
import { BOOLEAN, check, checkOptions, SIGNAL } from '../../settings/check.js';
import { TERMINAL } from '../element.js';
import { Caption } from './caption.js';
import { PromptWatcher } from './prompt-watcher.js';
import { Stage } from './stage.js';
import { isInterrupt, parseSteps, type Action, type Step } from './steps.js';

interface PlayOptions {
  /** The milliseconds for each key. Default: `'human'`. If the reader prefers reduced motion, text comes at once. */
  pace?: Pace;
  /** Shows the name of each key that is pressed. Default: `false`. */
  captions?: boolean;
  /** Ends the playing, and interrupts its command. */
  signal?: AbortSignal;
}

/** What a reader does to take over. Not `pointerdown`, with which a finger also scrolls the page. */
const READER_EVENTS = ['keydown', 'mousedown', 'click', 'paste', 'beforeinput', 'compositionstart'];
const MODIFIER = /^(?:Shift|Control|Alt|Meta)$/;

const players = new WeakMap<HistoryTerminal, Player>();

/**
 * Types into a terminal as a user would, without taking the focus. Resolves to `true` once all steps are played and
 * the last command has ended, or to `false` if the reader, the signal or another `play` has ended it.
 */
export async function play(
  terminal: HistoryTerminal,
  steps: readonly Step[],
  options: PlayOptions = {},
): Promise<boolean> {
  check("play's terminal", terminal, TERMINAL);
  checkOptions('play', options, { pace: PACE, captions: BOOLEAN, signal: SIGNAL });
  const actions = parseSteps(steps);
  players.get(terminal)?.abort();
  const player = new Player(terminal, options);
  players.set(terminal, player);
  return player.play(actions);
}

class Player {
  readonly #terminal: HistoryTerminal;
  readonly #pace: Pace;
  readonly #caption: Caption | undefined;
  readonly #ended = new AbortController();
  #stage: Stage | undefined;
  #prompts: PromptWatcher | undefined;
  /** True from a wait during a program in raw mode, until the next prompt. */
  #isInProgram = false;

  constructor(terminal: HistoryTerminal, { pace = 'human', captions, signal }: PlayOptions) {
    this.#terminal = terminal;
    this.#pace = pace;
    this.#caption = captions ? new Caption(terminal) : undefined;
    const listening = { capture: true, signal: this.#ended.signal };
    for (const type of READER_EVENTS) terminal.addEventListener(type, this.#onReader, listening);
    signal?.addEventListener('abort', () => this.abort(), listening);
    if (signal?.aborted) this.abort();
  }

  async play(actions: readonly Action[]): Promise<boolean> {
    const { signal } = this.#ended;
    const terminal = this.#terminal;
    try {
      const ready = customElements.whenDefined(terminal.localName).then(() => terminal.ready);
      await Promise.race([ready, whenAborted(signal)]);
      signal.throwIfAborted();
      // A question that is open now is the reader's.
      await this.#until(() => terminal.state === 'reading' && terminal.waitsFor === 'line');
      signal.throwIfAborted();
      const stage = (this.#stage = new Stage(terminal, () => this.#end(false)));
      this.#prompts = new PromptWatcher(terminal.terminal, signal);
      for (const [index, action] of actions.entries()) {
        // Ctrl+C is meant for the running command, so it waits only for that to start.
        const interrupts = isInterrupt(actions.slice(index).find(({ kind }) => kind !== 'wait'));
        await this.#until(() => (interrupts ? !stage.isLineWaiting : this.#isReadyFor(action)));
        this.#isInProgram ||= action.kind === 'wait' && terminal.waitsFor === 'keys';
        await this.#perform(action, stage);
      }
      await this.#until(() => this.#isReadyFor(undefined));
      this.#end(true);
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      this.#end(false);
      throw error;
    }
  }

  abort(): void {
    this.#stage?.interrupt();
    this.#end(false);
  }

  async #perform(action: Action, stage: Stage): Promise<void> {
    const pace = this.#pace;
    if (action.kind === 'wait') return this.#sleep(action.milliseconds);
    if (action.kind === 'press') {
      await this.#sleep(pressDelay(pace));
      await this.#until(() => isInterrupt(action) || this.#terminal.waitsFor !== null);
      this.#ended.signal.throwIfAborted();
      this.#caption?.show(action.key.caption);
      if (action.key.event.key === 'Enter') this.#prompts?.reset();
      return stage.press(action.key);
    }
    for (const [index, character] of Array.from(action.text).entries()) {
      if (!prefersReducedMotion()) await this.#sleep(keyDelay(pace, character, index));
      if (this.#terminal.waitsFor === null) await this.#until(() => this.#terminal.waitsFor !== null);
      this.#ended.signal.throwIfAborted();
      stage.type(character);
    }
  }

  /**
   * A real shell takes raw keys during every command, whether that reads them or not. So a program in raw mode gets keys
   * only if it has the whole screen, or if the steps have waited for it. A line also waits for its prompt.
   */
  #isReadyFor(action: Action | undefined): boolean {
    const { waitsFor, terminal } = this.#terminal;
    if (waitsFor !== 'keys') return waitsFor !== null;
    if (terminal.buffer.active.type === 'alternate' || action?.kind === 'wait') return true;
    if (!action || !this.#isInProgram) return false;
    return (
      (action.kind === 'press' && action.key.event.key !== 'Enter') || this.#prompts?.isAtPrompt() === true
    );
  }

  /** Resolves once the condition holds and the screen is up to date. An abort can still come before the caller resumes. */
  async #until(holds: () => boolean): Promise<void> {
    for (;;) {
      await this.#terminal.write('');
      // It was removed, or disposed of.
      if (!this.#terminal.terminal.element?.isConnected) this.abort();
      this.#ended.signal.throwIfAborted();
      if (this.#terminal.waitsFor === 'line') {
        this.#isInProgram = false;
        this.#prompts?.reset();
      }
      this.#stage?.noteIdle();
      if (holds()) return;
      await pause();
    }
  }

  async #sleep(milliseconds: number): Promise<void> {
    if (milliseconds > 0) await delay(milliseconds, this.#ended.signal);
    this.#ended.signal.throwIfAborted();
  }

  /** The event goes on to the terminal, which is the reader's again by then. */
  readonly #onReader = (event: Event): void => {
    const isModifier = 'key' in event && MODIFIER.test(String(event.key));
    if (!isModifier && !this.#stage?.isPlayed(event)) this.#end(false);
  };

  #end(isFinished: boolean): void {
    if (this.#ended.signal.aborted) return;
    this.#ended.abort();
    if (!isFinished) this.#caption?.hide();
    this.#stage?.leave({ keepsLine: isFinished });
    this.#stage = undefined;
  }
}
