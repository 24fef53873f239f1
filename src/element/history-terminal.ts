import type { Terminal } from '@xterm/xterm';
import { adoptStyles, html, LitElement, nothing, type TemplateResult } from 'lit';
import { SESSION } from '../common/internals.js';
import type { Line } from '../editor/contract.js';
import { ELEMENT_EXTENSIONS } from '../extensions/element.js';
import type { HistorySource } from '../history/files/parse.js';
import type { ReadLineOptions } from '../prompt/types.js';
import type { Chunk, Program, RunResult } from '../runner/types.js';
import type { ConnectionState, InputKind, ReplEventMap, ReplState } from '../session/events.js';
import { Session } from '../session/session.js';
import type { AttachOptions, Interpreter, RunOptions, UseOptions } from '../session/types.js';
import { defineAccessors } from '../settings/accessors.js';
import type { ExportOptions } from '../storage/files/export.js';
import type { ImportOptions, ImportResult } from '../storage/files/import.js';
import type { Context, Controller } from './controller.js';
import { AccessibilityController } from './controllers/accessibility.js';
import { LifecycleController } from './controllers/lifecycle.js';
import { SessionController } from './controllers/session.js';
import { SizeController } from './controllers/size.js';
import { newPersistence, StorageController } from './controllers/storage.js';
import { ThemeController } from './controllers/theme.js';
import { inputController } from './input/keyboard.js';
import { ATTRIBUTES, isElementSetting, Properties } from './properties.js';
import { SETTINGS, type Settings } from './settings.js';
import { ShadowDom } from './shadow-dom.js';

/** The backend of an element that was given none. */
function explainBackend(): string {
  return 'This terminal has no backend yet. Give it one:\n  element.backend = (line) => `you said ${line}`;\n';
}

const STYLES = ELEMENT_EXTENSIONS.map(({ styles = '' }) => styles).join('');

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type
   -- The class's static block defines a property for each setting. */
export interface HistoryTerminal extends Settings {}

/** A command line with bash's keys, history expansion and a stored history. */
export class HistoryTerminal extends LitElement {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...ATTRIBUTES.keys()];
  }

  static {
    defineAccessors(
      this.prototype,
      SETTINGS,
      (element, name) => element.#properties.get(name),
      (element, name, value) => element.#properties.set(name, value),
    );
  }

  readonly #session: Session = new Session({
    extensions: ELEMENT_EXTENSIONS,
    target: this,
    defaults: { backend: explainBackend },
    archiveOf: (list) => this.#context.persistence.archiveOf(list),
    isElement: true,
  });
  readonly #properties = new Properties(this, this.#session, (name) => this.#onSettingChange(name));
  readonly #context: Context = {
    host: this,
    dom: new ShadowDom(this, () => this.performUpdate(), STYLES),
    session: this.#session,
    persistence: newPersistence(this, this.#session),
  };
  readonly #storage = new StorageController(this.#context);
  readonly #opener = new SessionController(this.#context);
  readonly #controllers: readonly Controller[] = [
    {
      hostConnected: () => this.#properties.takeFields(),
      terminalCreated: () => this.#properties.takeFields(),
    },
    this.#storage,
    new ThemeController(this.#context),
    new AccessibilityController(this.#context),
    new SizeController(this.#context),
    this.#opener,
    inputController(this.#context, () => this.#controllers),
    ...ELEMENT_EXTENSIONS.flatMap(({ controller }) => controller?.(this.#context) ?? []),
  ];
  readonly #lifecycle = new LifecycleController(this.#context, this.#controllers);
  #ready: Promise<void> | undefined;

  constructor() {
    super();
    this.#session.on('setting', (name) => this.#onSettingChange(name));
    this.#properties.upgrade();
    queueMicrotask(() => this.#properties.takeFields());
  }

  /** `running` from when a line is entered until its command has ended. Also an attribute. */
  get state(): ReplState {
    return this.#session.state;
  }

  /** Resolves when keys are taken. Asking for it starts a terminal that is not yet in view. */
  get ready(): Promise<void> {
    // An empty write resolves once the prompt is drawn.
    return (this.#ready ??= this.#lifecycle.open().then(() => this.#session.write('')));
  }

  /** The xterm.js terminal, for its options and addons. Write through the element's `write`. */
  get terminal(): Terminal {
    return this.#lifecycle.start();
  }

  /** The text being edited, and its cursor. Empty during a masked `readLine`. */
  get line(): Line {
    return this.#session.line;
  }

  /** What the next key would go to. `null` while keys have to wait, as when a command is busy. */
  get waitsFor(): InputKind | null {
    return this.#session.waitsFor;
  }

  /** The current folder, or `null`. A real shell or OSC 7 sets it, and so may the host of a backend. */
  get cwd(): string | null {
    return this.#session.status.cwd;
  }

  set cwd(cwd: string | null | undefined) {
    this.#session.status.cwd = cwd;
  }

  /** The state of the connection to a real shell. `null` with any other backend. */
  get connection(): ConnectionState | null {
    return this.#session.status.connection;
  }

  /** The dim text that is offered after the line. Empty if there is none. */
  get suggestion(): string {
    return this.#session.suggestion;
  }

  /**
   * Loads an interpreter and takes its settings, except for those that the host has set. `null` only ends
   * the present one. Resolves when it is ready. Lines wait meanwhile.
   */
  use(interpreter: Interpreter | null, options?: UseOptions): Promise<void> {
    this.#properties.takeFields();
    return this.#session.use(interpreter, options);
  }

  /** Enters a line as if typed, after any that are waiting. The user's unsent text survives. */
  async run(line: string, options?: RunOptions): Promise<RunResult> {
    if (options?.focus === true) this.focus();
    return this.#started().run(line, options);
  }

  /**
   * Gives a program the terminal until it resolves, with no line echoed or recorded. It starts once the running
   * command has ended. The user's unsent text survives. Rejects if the program throws.
   */
  async attach(program: Program, options?: AttachOptions): Promise<void> {
    return this.#started().attach(program, options);
  }

  /** Reads one line, which is neither expanded nor recorded. `null` at end of input; Ctrl+C rejects. */
  async readLine(prompt?: string, options?: ReadLineOptions): Promise<string | null> {
    return this.#started().readLine(prompt, options);
  }

  /** Writes output, above the prompt if one shows. Resolves once it is in the terminal's buffer. */
  async write(data: Chunk): Promise<void> {
    return this.#started().write(data);
  }

  /** Replaces the text being edited. While a command runs, it fills the next prompt. */
  setLine(text: string, cursor?: number): void {
    this.#started().setLine(text, cursor);
  }

  /** The scrollback and the screen, as logical lines joined by `\n`. */
  screenText(): string {
    return this.#started().screenText();
  }

  /** Empties the screen and the scrollback. The line being edited stays. */
  clear(): void {
    this.#started().clear();
  }

  /** Does what Ctrl+C does at a prompt or to a command, in raw mode too. */
  interrupt(): void {
    this.#session.interrupt();
  }

  override focus(options?: FocusOptions): void {
    this.#lifecycle.focus(options);
  }

  /** Resolves when the stored history is wholly loaded and every change is committed; rejects if it cannot be. */
  syncHistory(): Promise<void> {
    return this.#context.persistence.sync();
  }

  /** Adds those entries of a shell's history file that this history lacks. */
  importHistory(source: Blob | HistorySource, options: ImportOptions = {}): Promise<ImportResult> {
    return this.#context.persistence.import(source, options);
  }

  /** The history, with the lines of other tabs, as a file that bash reads. */
  exportHistory(options: ExportOptions = {}): Promise<string> {
    return this.#context.persistence.export(options);
  }

  /** @internal For recordings and the Playwright helper. */
  get [SESSION](): Session {
    return this.#started();
  }

  /** Stops for good: a running command is interrupted, and a pending `readLine` gives `null`. */
  dispose(): void {
    this.#lifecycle.dispose();
  }

  override attributeChangedCallback(attribute: string, old: string | null, value: string | null): void {
    const name = ATTRIBUTES.get(attribute);
    if (name) this.#properties.setFromAttribute(name, value);
    else super.attributeChangedCallback(attribute, old, value);
  }

  /** What a server rendered is only a placeholder. Hydrating it would fail if the terminal has started by then. */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const { shadowRoot } = this;
    if (!shadowRoot) return super.createRenderRoot();
    shadowRoot.replaceChildren();
    // The class of an instance is a subclass, whose styles Lit has collected.
    adoptStyles(shadowRoot, (this.constructor as typeof HistoryTerminal).elementStyles);
    return shadowRoot;
  }

  protected override render(): TemplateResult {
    const { cols, rows, label } = this;
    const placeholder = html`<div class="placeholder" tabindex="0" role="group" aria-label=${label}>
      <slot></slot>
    </div>`;
    return html`<div class="frame" part="frame" ?data-cols=${cols !== null} ?data-rows=${rows !== null}>
        ${this.#lifecycle.isOpen ? nothing : placeholder}
        <div class="screen" part="screen"></div>
        <div class="running" part="running"></div>
        ${this.#controllers.map((controller) => controller.renderInFrame?.())}
        <div class="probes" aria-hidden="true">
          <span class="font">Wil0 _|<b>m</b></span>
        </div>
      </div>
      ${this.#controllers.map((controller) => controller.renderOverFrame?.())}
      <div class="sizer"><i class="shade"></i></div>`;
  }

  #started(): Session {
    const terminal = this.#lifecycle.isDisposed ? undefined : this.#lifecycle.start();
    // A listener, a store or a subclass can call in the middle of the start, before the session is open.
    if (terminal) this.#opener.open(terminal);
    return this.#session;
  }

  #onSettingChange(name: keyof Settings): void {
    if (this.#lifecycle.isDisposed) return;
    this.#storage.settingChanged(name);
    if (isElementSetting(name) && this.hasUpdated) this.#context.dom.update();
  }
}

declare global {
  // The events bubble, so any element, the document and the window can hear them.
  interface GlobalEventHandlersEventMap extends ReplEventMap {}
}
