import type { MaybeAsync } from '../common/async.js';
import { toError } from '../common/errors.js';
import { LoadError, NotLoaded, OnDemand } from '../common/on-demand.js';
import { withNewlines } from '../common/text.js';
import * as editor from '../editor/index.js';
import type { EditorConfig, EditorState, Effect, Environment, Line, Request, Step } from '../editor/index.js';
import type { PromptScene } from '../output/display.js';
import { Label } from '../output/label.js';
import { visible } from '../screen/glyphs.js';
import type { Session } from '../session/session.js';
import { asyncEnvironmentOf, environmentOf, textFrom, type KeyEnvironment } from './environment.js';
import { createHints, NO_HINTS, type Hints } from './hints.js';
import type { Key, Keystroke } from './keystrokes.js';
import { masked } from './mask.js';
import { Pending } from './pending.js';
import { PromptStrings } from './prompt-strings.js';
import type { SlicedRanking } from './ranking.js';
import type { PromptSource } from './types.js';

const rankingCode = new OnDemand('the search of the history list', () => import('./ranking.js'));

export interface Submission {
  readonly type: 'line';
  readonly text: string;
  /** True if the text must run as it is, without history expansion. */
  readonly verbatim: boolean;
}

export type Outcome = Submission | { readonly type: 'eof' | 'interrupt' };

export interface PromptOptions {
  readonly prompt: () => PromptSource;
  /**
   * A `command` is expanded after Enter, and shows a preview of that. A `line` is read by a host that
   * runs its own loop. A `question` gets no completion, hints or highlighting.
   */
  readonly kind: 'command' | 'line' | 'question';
  /** Whether Enter submits this text, or adds a row to it. Default: it submits. */
  readonly isComplete?: (text: string, signal: AbortSignal) => MaybeAsync<boolean>;
  readonly mask?: string;
  /** True if a paste is taken row by row. */
  readonly singleLine?: boolean;
  /** The state of an unsent line to continue with. Without it, a new line starts. */
  readonly unsent?: EditorState;
  /** A line that was not recorded, but that one Up brings back. */
  readonly rejected?: string;
  readonly onEnd: (outcome: Outcome) => void;
}

/** Reads one line: it feeds keys to the editor, and performs the editor's effects. */
export class Prompt {
  state: EditorState;
  /** Set once the user has ended the line. */
  outcome: Outcome | undefined;
  readonly options: PromptOptions;
  /** Starts as in the options. It is gone once the user has deleted it, or the history was replaced. */
  rejected: string | undefined;
  readonly #session: Session;
  readonly #update: (action?: () => void) => void;
  readonly #strings: PromptStrings;
  readonly #pending: Pending;
  readonly #label: Label | undefined;
  readonly #reported = new Set<string>();
  #hints: Hints = NO_HINTS;
  #ranking: SlicedRanking | undefined;
  /** Runs while the keys so far could be a whole sequence, or the start of a longer one. */
  #sequenceTimer: ReturnType<typeof setTimeout> | undefined;
  /** The state before the last key, if that was Escape. */
  #beforeEscape: EditorState | undefined;
  /** Set from a key whose code has failed to load, until it has worked or the user was warned. */
  #failed: { readonly key: string | undefined } | undefined;
  #commit: ((scene: PromptScene) => void) | undefined;
  #isClosed = false;

  /** `previous` is the state in which the last line ended. `update` is the `Prompter`'s. */
  constructor(
    session: Session,
    options: PromptOptions,
    previous: EditorState | undefined,
    update: (action?: () => void) => void,
  ) {
    this.options = options;
    this.#session = session;
    this.#update = update;
    this.rejected = options.rejected;
    this.#label = options.kind !== 'command' && options.prompt() === '' ? new Label() : undefined;
    this.#pending = new Pending(update, session);
    this.#strings = new PromptStrings(session, this.#reportOnce, () => update());
    const start = options.unsent
      ? { state: options.unsent, effects: [] }
      : editor.startLine(this.#environment(), previous);
    this.state = start.state;
    // After the `in` hook, which may have changed a setting.
    this.reload(true);
    this.#apply(start);
  }

  /** True while keys must wait: for the prompt string, a request of the editor, `isComplete`, older history or code. */
  get isBlocked(): boolean {
    return !this.#strings.primary || this.#pending.reason !== undefined;
  }

  /** True from Enter until `isComplete` has answered. The line must not change meanwhile. */
  get isSubmitting(): boolean {
    return this.#pending.reason === 'isComplete';
  }

  /** True while the editor waits for something that only Ctrl+C should end, such as the host's editor. */
  get hasTask(): boolean {
    return this.#pending.reason === 'task';
  }

  /** True while it has taken keys that have yet to act: those of a macro, or one that is to be tried again. */
  get holdsKeys(): boolean {
    return this.state.playback !== undefined || this.#pending.reason === 'retry';
  }

  /** True if the last key was an Escape that closed nothing, and changed neither the mode nor the text. */
  get isEscapeUnused(): boolean {
    const before = this.#beforeEscape;
    if (!before || before.overlay || before.capture) return false;
    return before.commandMode === this.state.commandMode && before.text === this.state.text;
  }

  get unsentLine(): Line {
    return editor.unsentLine(this.state, this.#environment());
  }

  /** Call it while `isSubmitting`. The last action given runs if the line turns out not to be finished. */
  ifContinued(action: () => void): void {
    this.#pending.afterwards(action);
  }

  /** Call it after a setting has changed. */
  reload(withStrings: boolean): void {
    this.#hints.dispose();
    if (this.#isCode) this.#hints = createHints(this.#session, this.#reportOnce, this.#redraw);
    if (withStrings) this.#strings.load(this.options.prompt());
  }

  /** Call it after the history was replaced. An answer that is awaited still counts. */
  restart(): void {
    this.rejected = undefined;
    this.state = editor.restartLine(this.state);
    this.reload(true);
  }

  handle(stroke: Keystroke): void {
    this.#beforeEscape = stroke.type === 'key' && stroke.key === editor.ESCAPE ? this.state : undefined;
    const { editorConfig } = this.#session;
    if (stroke.type === 'paste') {
      const text = this.#transformed(stroke.text);
      return this.#step((env) => editor.paste(this.state, text, editorConfig(), env));
    }
    const press = (env: Environment): Step => {
      const config = editorConfig();
      return editor.press(
        this.state,
        editor.onAnyLayout(this.state, config, stroke.key, stroke.usKey),
        config,
        env,
      );
    };
    this.#step(press, stroke);
  }

  /** Takes a step of the editor for something other than a key, such as a click. */
  act(take: (state: EditorState, config: EditorConfig, env: Environment) => Step): void {
    this.#beforeEscape = undefined;
    this.#step((env) => take(this.state, this.#session.editorConfig(), env));
  }

  /** Continues a macro that stopped at an effect. False if there is none. */
  resume(): boolean {
    if (!this.state.playback) return false;
    this.#step((env) => editor.resume(this.state, this.#session.editorConfig(), env));
    return true;
  }

  setLine(line: Line): void {
    if (!this.isSubmitting) this.#pending.cancel();
    this.state = editor.replaceLine(this.state, line);
  }

  /** With `commit`, the finished line goes to that function, which leaves it in the scrollback later. */
  submit(verbatim = false, commit?: (scene: PromptScene) => void): void {
    this.#commit = commit;
    this.#apply(editor.finishLine(this.state, this.#environment()));
    this.#end({ type: 'line', text: this.state.text, verbatim });
  }

  /** Ctrl+C, even while blocked. If the prompt string is what is missing, the default is shown instead. */
  interrupt(typeAhead: string): void {
    if (typeAhead) this.act((state, config, env) => editor.paste(state, typeAhead, config, env));
    this.#pending.cancel();
    if (!this.#strings.primary) this.#strings.fallBack();
    else this.handle({ type: 'key', key: editor.CTRL_C });
  }

  /** Ends without an outcome. With `keep`, the line stays on the screen. */
  close(keep: boolean, suffix = ''): void {
    this.#isClosed = true;
    clearTimeout(this.#sequenceTimer);
    this.#pending.close();
    this.#hints.dispose();
    this.#ranking?.stop();
    const scene = keep ? this.#scene() : undefined;
    if (!scene) return;
    const view = {
      text: scene.view.text + suffix,
      cursor: 0,
      suggestion: '',
      cursorShape: 'default',
    } as const;
    const finished = { ...scene, view, hint: undefined };
    if (this.#commit) this.#commit(finished);
    else this.#session.display.commit(finished);
  }

  /** Nothing once it is closed: right after a key, xterm.js parses at once, and asks before the prompt is removed. */
  scene(): PromptScene | undefined {
    return this.#isClosed ? undefined : this.#scene();
  }

  #scene(): PromptScene | undefined {
    const { primary, continuation, width } = this.#strings;
    if (!primary) return undefined;
    const { kind, mask } = this.options;
    const view = editor.view(this.state, this.#session.editorConfig(), this.#environment());
    return {
      prompt: primary,
      label: this.#label,
      continuation,
      promptWidth: width,
      lineMode: this.#session.settings().lineMode,
      view: mask === undefined ? view : masked(view, mask),
      highlights: this.#hints.highlight(view.text),
      hint: kind === 'command' && view.prompt === undefined ? this.#hints.preview(view.text) : undefined,
    };
  }

  /** If the step needs entries or code that are still loading, its result is dropped. Its key waits in the inbox again. */
  #step(take: (env: Environment) => Step, key?: Key): void {
    clearTimeout(this.#sequenceTimer);
    this.#pending.cancel();
    const { inbox, archive } = this.#session;
    const env = this.#environment();
    const result = take(env);
    const last = result.effects.at(-1);
    const code = last?.type === 'error' && last.error instanceof NotLoaded ? last.error.code : undefined;
    if (!code && !env.needsOlderEntries()) {
      if (key && key.key === this.#failed?.key) this.#failed = undefined;
      return this.#apply(result);
    }
    if (key) inbox.unshift(key);
    const load = (): Promise<unknown> => code?.load() ?? archive().progress();
    this.#pending.start(
      'retry',
      load,
      () => key ?? this.#step(take),
      () => this.#giveUp(key),
    );
  }

  /** Code has failed to load. The keys that wait were meant for what it does, so they become text and do not act. */
  #giveUp(key?: Key): void {
    const { inbox, display, editorConfig } = this.#session;
    const { commandMode, prefix } = this.state;
    if (key && (key.key === '\r' || commandMode || prefix.length > 0)) inbox.delete(key);
    // What follows an Enter was not meant for this line, and may be a password. So it is only shown.
    const [text = '', ...later] = inbox.takeText().split('\n');
    this.#failed = { key: key?.key };
    this.state = { ...editor.replaceLine(this.state, this.state), playback: undefined };
    if (text) this.#apply(editor.paste(this.state, text, editorConfig(), this.#environment()));
    if (later.some(Boolean) && this.options.mask === undefined)
      display.printLine(`${visible(later.join('\n').trimEnd())}\n`);
  }

  #apply({ state, effects }: Step): void {
    this.state = state;
    if (!state.overlay) this.#ranking?.stop();
    for (const effect of effects) if (!this.#isClosed) this.#perform(effect);
    const { editorConfig } = this.#session;
    const timeout = this.#isClosed ? undefined : editor.keyTimeout(this.state, editorConfig());
    if (timeout === undefined) return;
    const expire = (): void => this.#step((env) => editor.expire(this.state, editorConfig(), env));
    clearTimeout(this.#sequenceTimer);
    this.#sequenceTimer = setTimeout(() => this.#update(expire), timeout);
  }

  #perform(effect: Effect): void {
    const { display, editorConfig, report } = this.#session;
    switch (effect.type) {
      case 'accept':
        return effect.force ? this.submit(effect.verbatim) : this.#accept();
      case 'eof':
        return this.#end({ type: 'eof' });
      case 'interrupt':
        return this.#end({ type: 'interrupt' }, '^C');
      case 'bell':
        return editorConfig().bellStyle === 'none' ? undefined : display.send('\x07');
      case 'clear-screen':
        return display.clear(effect.scrollback ?? false);
      case 'redraw':
        return display.redraw();
      case 'scroll-to-prompt':
        return display.marks.jump(effect.direction);
      case 'request':
        return this.#request(effect.request);
      case 'error':
        return report(effect.error);
    }
  }

  #accept(): void {
    // A fast typist goes on after a key that has failed, and presses Enter on a line that they did not mean.
    if (this.#failed) {
      this.#giveUp();
      this.#failed = undefined;
      return this.#session.display.printError('A key did not work. Check the line, and press Enter again.');
    }
    const { isComplete = () => true } = this.options;
    this.#pending.start(
      'isComplete',
      (signal) => isComplete(this.state.text, signal),
      (complete) =>
        complete
          ? this.submit()
          : this.#apply(editor.insertNewline(this.state, this.#session.editorConfig(), this.#environment())),
      (error) => error instanceof LoadError && this.#giveUp({ type: 'key', key: '\r' }),
    );
  }

  #request(request: Request): void {
    const onForget = (line: string): void => {
      if (line === this.rejected) this.rejected = undefined;
    };
    this.#pending.start(
      request.hasNoTimeLimit ? 'task' : 'request',
      (signal) => request.run(asyncEnvironmentOf(this.#session, signal, onForget)),
      (answer) => this.#apply(editor.applyAnswer(this.state, request, answer, this.#environment())),
      // Closes whatever showed that it was waiting.
      () => (this.state = editor.replaceLine(this.state, this.state)),
    );
  }

  #end(outcome: Outcome, suffix?: string): void {
    // The `out` hook may have disposed of the terminal, or withdrawn the question.
    if (this.#isClosed) return;
    this.close(true, suffix);
    this.outcome = outcome;
  }

  get #isCode(): boolean {
    return this.options.kind !== 'question';
  }

  /** A paste into a search or a list is no code. */
  #transformed(text: string): string {
    const { transformPaste } = this.#session.settings();
    if (!transformPaste || !this.#isCode || this.state.overlay?.paste) return text;
    const line = { text: this.state.text, cursor: this.state.cursor };
    return withNewlines(textFrom(this.#session, 'transformPaste', () => transformPaste(text, line)) ?? text);
  }

  readonly #rank: Environment['rank'] = (query, limit, runs) => {
    const { SlicedRanking } = rankingCode.require();
    this.#ranking?.stop();
    return (this.#ranking = new SlicedRanking(this.#session, query, limit, runs, () => this.#update()));
  };

  #environment(): KeyEnvironment {
    return environmentOf(this.#session, {
      isCode: this.#isCode,
      isRecorded: this.options.kind === 'command',
      rank: this.#rank,
      masked: this.options.mask !== undefined,
      rejected: this.rejected,
      promptWidth: this.#strings.width,
      continuationWidth: this.#strings.continuation.lines.at(-1)?.length ?? 0,
      hints: this.#hints,
    });
  }

  /** An empty line has no hints to bring up to date. */
  readonly #redraw = (): void => {
    if (!this.#isClosed && this.state.text !== '') this.#update();
  };

  /** For callbacks that run at every redraw, and would repeat their error each time. */
  readonly #reportOnce = (error: unknown): void => {
    const { message } = toError(error);
    if (this.#reported.has(message)) return;
    this.#reported.add(message);
    this.#session.report(error);
  };
}
