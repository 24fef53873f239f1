import type { Terminal } from '@xterm/xterm';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { HistorySource } from '../history/files/parse.js';
import { ReplAddon } from '../addon/addon.js';
import { toError } from '../common/errors.js';
import type { Line } from '../addon/public-types.js';
import { checked, initialSettings } from '../addon/settings.js';
import type {
  Chunk,
  ErrorSource,
  ReadLineOptions,
  ReplEventMap,
  ReplState,
  RunResult,
} from '../runner/types.js';
import type { ImportOptions, ImportResult } from '../storage/import.js';
import { Persistence } from '../storage/persistence.js';
import { Presence } from './controllers/lifecycle.js';
import {
  ATTRIBUTES,
  ELEMENT_RULES,
  fromAttribute,
  isElementSetting,
  SETTING_NAMES,
  withNumberRead,
  type ElementSettings,
  type Settings,
} from './settings.js';
import { probes } from './theme/theme.js';

const EVENTS: readonly (keyof ReplEventMap)[] = ['ht-line', 'ht-done', 'ht-eof', 'ht-resize', 'ht-error'];
const STORAGE_SETTINGS: readonly (keyof Settings)[] = ['history', 'historyKey', 'historyStore', 'noPersist'];

function explainBackend(): string {
  return 'This terminal has no backend yet. Give it one:\n  element.backend = (line) => `you said ${line}`;\n';
}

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
    for (const name of SETTING_NAMES) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: HistoryTerminal): unknown {
          return isElementSetting(name) ? this.#settings[name] : this.#addon[name];
        },
        set(this: HistoryTerminal, value: unknown) {
          this.#change(name, withNumberRead(name, value));
        },
      });
    }
  }

  readonly #addon = new ReplAddon({ backend: explainBackend });
  readonly #settings: ElementSettings = initialSettings(ELEMENT_RULES);
  readonly #persistence: Persistence = new Persistence({
    addon: this.#addon,
    settings: this.#settings,
    wake: () => this.#presence.wakeStorage(),
    isInPage: () => this.isConnected && !this.#presence.isDisposed,
    report: (error) => this.#report(error, 'storage'),
  });
  readonly #presence: Presence = new Presence(this, this.#addon, this.#persistence, () => {
    this.requestUpdate();
    this.performUpdate();
  });
  /** Properties from before the element was defined. They are newer than the attributes it had then. */
  readonly #preset = new Set<keyof Settings>();

  constructor() {
    super();
    for (const type of EVENTS) {
      this.#addon.addEventListener(type, (event) => {
        const { detail, cancelable } = event;
        if (!this.#emit(type, detail, cancelable)) event.preventDefault();
      });
    }
    this.#addon.onStateChange = () => this.#reflectState();
    for (const name of SETTING_NAMES.filter((setting) => Object.hasOwn(this, setting))) {
      const value = this[name];
      Reflect.deleteProperty(this, name);
      this.#setOrReport(name, value);
      if (this.getAttributeNames().some((attribute) => ATTRIBUTES.get(attribute) === name))
        this.#preset.add(name);
    }
  }

  /** `running` from when a line is entered until its command has ended. Also an attribute. */
  get state(): ReplState {
    return this.#addon.state;
  }

  /** Resolves when keys are taken. Asking for it starts a terminal that is not yet in view. */
  get ready(): Promise<void> {
    return this.#presence.ready();
  }

  /** The xterm.js terminal, for its options and addons. Write through the element's `write`. */
  get terminal(): Terminal {
    return this.#presence.start().terminal;
  }

  /** The text being edited, and its cursor. Empty during a masked `readLine`. */
  get line(): Line {
    return this.#addon.line;
  }

  /** Enters a line as if typed, after any that are waiting. The user's unsent text survives. */
  async run(line: string): Promise<RunResult> {
    return this.#started().run(line);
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
    this.#addon.interrupt();
  }

  override focus(options?: FocusOptions): void {
    this.#presence.focus(options);
  }

  /** Resolves when the stored history is wholly loaded and every change is committed; rejects if it cannot be. */
  syncHistory(): Promise<void> {
    return this.#persistence.sync();
  }

  /** Adds those entries of a shell's history file that this history lacks. */
  importHistory(source: Blob | HistorySource, options: ImportOptions = {}): Promise<ImportResult> {
    return this.#persistence.import(source, options);
  }

  /** The history, with the lines of other tabs, as a file that bash reads. */
  exportHistory(options: { timestamps?: boolean } = {}): Promise<string> {
    return this.#persistence.export(options);
  }

  /** Stops for good: a running command is interrupted, and a pending `readLine` gives `null`. */
  dispose(): void {
    this.#presence.dispose();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#reflectState();
    this.#presence.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#presence.disconnect();
  }

  override attributeChangedCallback(attribute: string, old: string | null, value: string | null): void {
    const name = ATTRIBUTES.get(attribute);
    if (!name) super.attributeChangedCallback(attribute, old, value);
    else if (!this.#preset.delete(name)) this.#setOrReport(name, fromAttribute(name, value));
  }

  protected override render(): TemplateResult {
    const { cols, rows, label } = this.#settings;
    const placeholder = html`<div class="placeholder" tabindex="0" role="group" aria-label=${label}>
      <slot></slot>
    </div>`;
    return html`<div class="frame" part="frame" ?data-cols=${cols !== null} ?data-rows=${rows !== null}>
        ${this.#presence.isOpen ? nothing : placeholder}
        <div class="screen" part="screen"></div>
        ${probes()}
      </div>
      <div class="sizer"><i class="shade"></i></div>`;
  }

  #started(): ReplAddon {
    if (!this.#presence.isDisposed) this.#presence.start();
    return this.#addon;
  }

  #reflectState(): void {
    if (this.getAttribute('state') !== this.state) this.setAttribute('state', this.state);
  }

  #change(name: keyof Settings, value: unknown): void {
    const before = this[name];
    if (isElementSetting(name))
      Reflect.set(this.#settings, name, checked<unknown>(name, ELEMENT_RULES[name], value));
    else Reflect.set(this.#addon, name, name === 'backend' && value === undefined ? explainBackend : value);
    if (this[name] === before || this.#presence.isDisposed) return;

    if (STORAGE_SETTINGS.includes(name)) {
      this.#persistence.switch();
      this.#addon.restartLine();
    } else if (isElementSetting(name)) this.#presence.update(name);
  }

  /** Where no caller could catch the error. */
  #setOrReport(name: keyof Settings, value: unknown): void {
    try {
      Reflect.set(this, name, value);
    } catch (error) {
      queueMicrotask(() => this.#report(toError(error), 'settings'));
    }
  }

  #report(error: Error, source: ErrorSource): void {
    console.warn(`history-terminal: ${error.message}`);
    this.#emit('ht-error', { error, source }, false);
  }

  #emit(type: keyof ReplEventMap, detail: unknown, cancelable: boolean): boolean {
    return this.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }));
  }
}

declare global {
  // The events bubble, so any element, the document and the window can hear them.
  interface GlobalEventHandlersEventMap extends ReplEventMap {}
}
