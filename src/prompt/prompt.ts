import * as editor from '../editor/index.js';
import type { EditorState, Effect, Line, Step, Surroundings } from '../editor/index.js';
import { expandAtPrompt } from '../history/shell/prompt-expansion.js';
import { widthOf } from '../screen/glyphs.js';
import type { Scene } from '../screen/layout.js';
import { assistance, NO_ASSISTANCE, type Assistance } from './hints.js';
import { isCompleteCommand } from '../runner/completeness.js';
import type { Context } from '../addon/context.js';
import { toError } from '../common/errors.js';
import { CTRL_C, type Keystroke } from './keystrokes.js';
import { masked } from './mask.js';
import { whenAnswered } from '../common/maybe-async.js';
import { Prompts } from './prompt-strings.js';
import { HistoryRecall, NO_RECALL } from './recall.js';
import type { PromptSource } from '../addon/settings.js';

export type Outcome =
  { readonly type: 'line'; readonly text: string } | { readonly type: 'eof' | 'interrupt' };

export interface SessionOptions {
  readonly prompt: () => PromptSource;
  /** A `command` is expanded afterwards. A `question` gets no completion, hints or highlighting. */
  readonly kind: 'command' | 'line' | 'question';
  readonly mask?: string;
  /** A line to go on with. Without it, a fresh one starts. */
  readonly unsent?: EditorState;
  /** A line that was not recorded, but that one Up brings back. */
  readonly rejected?: string;
}

interface SessionOwner {
  /** The state that the last line ended in, for its kill ring and the like. */
  readonly previous: EditorState | undefined;
  /** The session changed by itself, is no longer held, or has a step to take that may call a hook. */
  wake(step?: () => void): void;
  end(outcome: Outcome): void;
}

/** The editing of one line: it feeds keys to the editor, and carries out what the editor asks for. */
export class Session {
  state: EditorState;
  readonly options: SessionOptions;
  readonly #context: Context;
  readonly #owner: SessionOwner;
  readonly #prompts: Prompts;
  readonly #reported = new Set<string>();
  #assistance: Assistance = NO_ASSISTANCE;
  #completing: AbortController | undefined;
  #holding: Promise<unknown> | undefined;
  #verdict: Promise<unknown> | undefined;
  #ended = false;

  constructor(context: Context, options: SessionOptions, owner: SessionOwner) {
    this.options = options;
    this.#context = context;
    this.#owner = owner;
    // These come back with each drawing, so each is told only once.
    this.#prompts = new Prompts(context, this.#reportOnce, () => owner.wake());
    const start = options.unsent
      ? { state: options.unsent, effects: [] }
      : editor.startLine(this.#surroundings(), owner.previous);
    this.state = start.state;
    // After the `in` hook, which may have changed a setting.
    this.reload(true);
    this.#take(start);
  }

  /** True while keys must wait: for the prompt, for `isComplete` or for older history. */
  get held(): boolean {
    return this.#holding !== undefined || !this.#prompts.primary;
  }

  /** Set from Enter until `isComplete` has answered. The line must not change meanwhile. */
  get verdict(): Promise<unknown> | undefined {
    return this.#holding === this.#verdict ? this.#verdict : undefined;
  }

  /** Takes up changed settings. */
  reload(withPrompts: boolean): void {
    if (this.options.kind !== 'question') this.#assistance = assistance(this.#context, this.#reportOnce);
    if (withPrompts) this.#prompts.load(this.options.prompt());
  }

  handle(stroke: Keystroke): void {
    const { editorConfig } = this.#context;
    this.#attempt((surroundings) =>
      stroke.type === 'key'
        ? editor.press(this.state, stroke.key, editorConfig, surroundings)
        : editor.paste(this.state, stroke.text, surroundings),
    );
  }

  /** Goes on with a macro that had to stop. False if there is none. */
  resume(): boolean {
    return this.#attempt((surroundings) =>
      editor.resume(this.state, this.#context.editorConfig, surroundings),
    );
  }

  setLine(line: Line): void {
    this.#completing?.abort();
    this.state = editor.replaceLine(this.state, line);
  }

  submit(): void {
    this.#take(editor.finishLine(this.state, this.#surroundings()));
    this.#finish({ type: 'line', text: this.state.text });
  }

  /** Ctrl+C, even while held. If it is the prompt that does not come, the default takes its place. */
  interrupt(typeAhead: string): void {
    if (typeAhead) this.handle({ type: 'paste', text: typeAhead });
    this.#holding = undefined;
    if (!this.#prompts.primary) this.#prompts.fallBack();
    else this.handle({ type: 'key', key: CTRL_C });
  }

  /** Ends without an outcome. With `keep`, the line stays on the screen. */
  close(keep: boolean, suffix = ''): void {
    this.#ended = true;
    this.#completing?.abort();
    const scene = keep ? this.scene() : undefined;
    if (!scene) return;
    const view = {
      text: scene.view.text + suffix,
      cursor: 0,
      suggestion: '',
      cursorShape: 'default',
    } as const;
    this.#context.display.commit({ ...scene, view, hint: undefined });
  }

  scene(): Scene | undefined {
    const { primary, continuation, width } = this.#prompts;
    if (!primary) return undefined;
    const { kind, mask } = this.options;
    const view = editor.view(this.state, this.#context.editorConfig, this.#surroundings());
    return {
      prompt: primary,
      continuation,
      promptWidth: width,
      lineMode: this.#context.settings.lineMode,
      view: mask === undefined ? view : masked(view, mask),
      highlights: this.#assistance.highlight(view.text),
      hint: kind === 'command' && view.prompt === undefined ? this.#assistance.preview(view.text) : undefined,
    };
  }

  /** Takes a step, unless it needs entries that are still loading: then it is tried again with more. */
  #attempt(step: (surroundings: Surroundings) => Step | undefined): boolean {
    const surroundings = this.#surroundings();
    const result = step(surroundings);
    if (!result) return false;
    this.#completing?.abort();
    if (surroundings.recall instanceof HistoryRecall && surroundings.recall.starved) {
      this.#holdFor(this.#context.archive.progress(), () => this.#attempt(step));
    } else this.#take(result);
    return true;
  }

  #take({ state, effects }: Step): void {
    this.state = state;
    for (const effect of effects) if (!this.#ended) this.#perform(effect);
  }

  #perform(effect: Effect): void {
    const { display, editorConfig } = this.#context;
    switch (effect.type) {
      case 'accept':
        return effect.force ? this.submit() : this.#accept();
      case 'eof':
        return this.#finish({ type: 'eof' });
      case 'interrupt':
        return this.#finish({ type: 'interrupt' }, '^C');
      case 'bell':
        return editorConfig.bellStyle === 'none' ? undefined : display.send('\x07');
      case 'clear-screen':
        return display.clear(effect.scrollback ?? false);
      case 'redraw':
        return display.redraw();
      case 'complete':
        return this.#complete();
      case 'scroll-to-prompt':
        return display.marks.jump(effect.direction);
      case 'error':
        return this.#report(effect.error);
    }
  }

  #accept(): void {
    const { settings } = this.#context;
    const { isComplete } = settings;
    const { kind } = this.options;
    if (!isComplete || kind === 'question') return this.submit();
    const asked = this.state;
    const decide = (complete: boolean): void => {
      if (this.#ended || this.state !== asked) return;
      if (complete) this.submit();
      else this.#take(editor.insertNewline(asked, this.#surroundings()));
    };
    const ask = (): boolean | Promise<boolean> =>
      kind === 'command' ? isCompleteCommand(asked.text, settings) : isComplete(asked.text);
    this.#holdFor(
      (this.#verdict = whenAnswered(
        ask,
        (complete) => this.#owner.wake(() => decide(complete)),
        this.#report,
      )),
    );
  }

  #complete(): void {
    const { text, cursor } = this.state;
    const { signal } = (this.#completing = new AbortController());
    const pending = whenAnswered(
      () => this.#context.settings.complete?.(text, cursor, signal),
      (answer) => {
        if (signal.aborted) return;
        this.#completing = undefined;
        const completions = checkedCompletions(answer ?? { from: cursor, items: [] }, this.state);
        this.#take(
          editor.applyCompletions(this.state, completions, this.#context.editorConfig, this.#surroundings()),
        );
      },
      (error) => {
        if (!signal.aborted) this.#report(error);
      },
    );
    void pending?.then(() => this.#owner.wake());
  }

  #finish(outcome: Outcome, suffix?: string): void {
    // The `out` hook may have disposed of the terminal, or withdrawn the question.
    if (this.#ended) return;
    this.close(true, suffix);
    this.#owner.end(outcome);
  }

  #holdFor(pending: Promise<unknown> | undefined, then?: () => void): void {
    this.#holding = pending;
    const release = (): void => {
      if (this.#holding !== pending) return;
      this.#holding = undefined;
      if (!this.#ended) then?.();
    };
    void pending?.then(() => this.#owner.wake(release));
  }

  #surroundings(): Surroundings {
    const { settings, archive, display } = this.#context;
    const { history } = settings;
    const { kind, mask, rejected } = this.options;
    const secret = mask !== undefined;
    return {
      recall: secret ? NO_RECALL : new HistoryRecall(history.list, archive, rejected),
      hooks: secret ? {} : settings.hooks,
      promptWidth: this.#prompts.width,
      canComplete: kind !== 'question' && settings.complete !== null,
      masked: secret,
      width: (text) => widthOf(text, display.measure),
      suggest: (text) => this.#assistance.suggest(text),
      expand: (text) =>
        secret ? { status: 'unchanged', text } : expandAtPrompt(history, text, settings, { preview: true }),
      tokenize: (text) => history.tokenize(text),
      menuColumns: (candidates) => display.layout.menuColumns(candidates, display.terminal.cols),
    };
  }

  readonly #report = (error: unknown): void => this.#context.report(error, 'callback');

  readonly #reportOnce = (error: unknown): void => {
    const { message } = toError(error);
    if (this.#reported.has(message)) return;
    this.#reported.add(message);
    this.#report(error);
  };
}

function checkedCompletions(completions: editor.Completions, line: Line): editor.Completions {
  const { from, to = line.cursor, items } = completions;
  const inRange =
    Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from <= to && to <= line.text.length;
  if (inRange && Array.isArray(items)) return completions;
  throw new TypeError(`complete must answer { from, to?, items }, with 0 ≤ from ≤ to ≤ ${line.text.length}`);
}
