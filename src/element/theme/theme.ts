import type { ITerminalOptions, ITheme, Terminal } from '@xterm/xterm';
import { html, type TemplateResult } from 'lit';
import { PALETTE } from './palette.js';

const FORCED_CONTRAST = 7;

/** Hidden elements that use the custom properties, so that the browser computes their values. */
export function probes(): TemplateResult {
  const colors = [...Object.keys(PALETTE), 'cursor'].map((name) => html`<i data-color=${name}></i>`);
  return html`<div class="probes" aria-hidden="true">
    <span class="font">Wil0 _|<b>m</b></span
    >${colors}
  </div>`;
}

/** The default colours suit the page's `--ht-background`, or else its colour scheme, or else the system's. */
export function followColorScheme(host: HTMLElement, frame: HTMLElement, shade: HTMLElement): void {
  const hasNoScheme =
    getComputedStyle(host).colorScheme === 'normal' &&
    !host.ownerDocument.querySelector('meta[name=color-scheme]');
  shade.style.colorScheme = hasNoScheme ? 'light dark' : '';
  const lightness = /^lab\(([\d.]+) 0 0\)/.exec(settledStyle(shade).color)?.[1];
  frame.style.colorScheme = lightness ? (Number(lightness) < 50 ? 'dark' : 'light') : shade.style.colorScheme;
}

/** Turns the CSS around a terminal into its options. */
export class Theme {
  readonly #terminal: Terminal;
  readonly #frame: HTMLElement;
  /** The values last applied. Only changes are applied, so options that the host set itself are kept. */
  readonly #applied = new Map<string, string>();

  constructor(terminal: Terminal, frame: HTMLElement) {
    this.#terminal = terminal;
    this.#frame = frame;
  }

  apply(): void {
    const changes = Object.entries(this.#read()).filter(
      ([name, value]) => this.#applied.get(name) !== JSON.stringify(value),
    );
    for (const [name, value] of changes) this.#applied.set(name, JSON.stringify(value));
    this.#terminal.options = Object.fromEntries(changes);
  }

  /** xterm.js measures its font only when a font option changes. */
  remeasure(): void {
    const { options } = this.#terminal;
    const { fontFamily = '' } = options;
    options.fontFamily = `${fontFamily} `;
    options.fontFamily = fontFamily;
  }

  #read(): ITerminalOptions {
    const colors: Record<string, string> = {};
    for (const probe of this.#frame.querySelectorAll<HTMLElement>('[data-color]')) {
      colors[probe.dataset.color ?? ''] = settledStyle(probe).color;
    }
    const isForced = matchMedia('(forced-colors: active)').matches;
    const theme: ITheme = { ...colors, cursorAccent: colors.background };
    const font = settledStyle(this.#frame.querySelector('.font') ?? this.#frame);
    const fontSize = parseFloat(font.fontSize) || 14;
    return {
      theme,
      fontFamily: font.fontFamily,
      fontSize,
      lineHeight: Math.max(1, Math.round((100 * parseFloat(font.lineHeight)) / fontSize) / 100 || 1),
      minimumContrastRatio: isForced ? FORCED_CONTRAST : 1,
    };
  }
}

/** A probe in transition still has its old value. */
function settledStyle(probe: Element): CSSStyleDeclaration {
  for (const transition of probe.getAnimations()) transition.finish();
  return getComputedStyle(probe);
}
