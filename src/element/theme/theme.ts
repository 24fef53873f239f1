import type { ITerminalOptions, ITheme, Terminal } from '@xterm/xterm';
import type { Colors } from '../../output/xterm-internals.js';
import { PALETTE } from './palette.js';

/** No palette suits both the background and each other, as in a prompt with black on blue. xterm.js adjusts such text. */
const MINIMUM_CONTRAST = 4.5;
const FORCED_CONTRAST = 7;

/** The default colours suit `--ht-background`, or else the page's one colour scheme, its background, or the system's scheme. */
export function followColorScheme(host: HTMLElement, frame: HTMLElement, shade: HTMLElement): void {
  const { colorScheme } = getComputedStyle(host);
  const meta = host.ownerDocument.querySelector('meta[name=color-scheme]')?.getAttribute('content') ?? '';
  const declared = colorScheme === 'normal' ? meta : colorScheme;
  // A page that allows both may have a switch of its own, which sets only its colours.
  const isOpen = declared.includes('light') === declared.includes('dark');
  shade.style.colorScheme = isOpen ? 'light dark' : '';
  shade.style.setProperty('--page-background', isOpen ? backgroundBehind(host) : 'transparent');
  const lightness = /^lab\(([\d.]+) 0 0\)/.exec(settledStyle(shade).color)?.[1];
  frame.style.colorScheme = lightness ? (Number(lightness) < 50 ? 'dark' : 'light') : shade.style.colorScheme;
}

/** The nearest opaque background of an ancestor. */
function backgroundBehind(element: Element): string {
  // The root of an element in a page is a document or a shadow root.
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  if (!parent) return 'transparent';
  const color = getComputedStyle(parent).backgroundColor;
  return /^rgba|\//.test(color) ? backgroundBehind(parent) : color;
}

/** Turns the CSS around a terminal into its options. */
export class Theme {
  readonly #terminal: Terminal;
  readonly #frame: HTMLElement;
  /** The values last read. Only changes are applied, so options that the host set itself are kept. */
  readonly #applied = new Map<string, string>();
  /** The options as they would be without the host. */
  readonly #own: Record<string, unknown>;
  /** The last theme that CSS gave, and the background that xterm.js made of it. */
  #fromCss: { theme: ITheme | undefined; css: string } | undefined;

  constructor(terminal: Terminal, frame: HTMLElement) {
    this.#terminal = terminal;
    this.#frame = frame;
    this.#own = { ...terminal.options };
    // Hidden elements that use the custom properties, so that the browser computes their values.
    for (const name of [...Object.keys(PALETTE), 'cursor']) {
      const probe = frame.ownerDocument.createElement('i');
      probe.dataset.color = name;
      frame.querySelector('.probes')?.append(probe);
    }
  }

  apply(): void {
    const { options } = this.#terminal;
    for (const [name, value] of Object.entries<unknown>({ ...this.#read() })) {
      const last = this.#applied.get(name);
      if (last === JSON.stringify(value)) continue;
      this.#applied.set(name, JSON.stringify(value));
      // Colours also change with the system's scheme, which is no reason to drop a theme that the host chose.
      const yields = last === undefined || name === 'theme';
      if (yields && Reflect.get(options, name) !== this.#own[name]) continue;
      Reflect.set(options, name, (this.#own[name] = value));
    }
  }

  /** The frame is the terminal's background, so it follows a theme of the host's, and output that sets colours. */
  follow({ background, foreground }: Colors): void {
    const { theme } = this.#terminal.options;
    // A background from CSS is left to CSS, which knows more kinds of colour than xterm.js does.
    if (theme === this.#own.theme && theme !== this.#fromCss?.theme)
      this.#fromCss = { theme, css: background.css };
    const isFromCss = theme === this.#fromCss?.theme && background.css === this.#fromCss?.css;
    const { style } = this.#frame;
    style.setProperty('--backdrop', isFromCss ? '' : background.css);
    style.setProperty('--screen-scheme', isFromCss ? '' : schemeOf(background.rgba));
    style.color = isFromCss ? '' : foreground.css;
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
      minimumContrastRatio: isForced ? FORCED_CONTRAST : MINIMUM_CONTRAST,
    };
  }
}

function schemeOf(rgba: number): 'light' | 'dark' {
  const brightness = 0.3 * (rgba >>> 24) + 0.59 * ((rgba >> 16) & 0xff) + 0.11 * ((rgba >> 8) & 0xff);
  return brightness < 128 ? 'dark' : 'light';
}

/** A probe in transition still has its old value. */
function settledStyle(probe: Element): CSSStyleDeclaration {
  for (const transition of probe.getAnimations()) transition.finish();
  return getComputedStyle(probe);
}
