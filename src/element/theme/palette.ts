import type { ITheme } from '@xterm/xterm';

type ColorName = Exclude<keyof ITheme, 'extendedAnsi'>;

/** The default colours, light and dark. Each meets WCAG AA on its background, except for the dark black: prompts use that behind text and on other colours. */
export const PALETTE = {
  background: ['#fbfbfa', '#15171c'],
  foreground: ['#22252b', '#e3e5ea'],
  selectionBackground: ['#b9d5f7', '#34496b'],
  black: ['#22252b', '#2c3038'],
  red: ['#c02631', '#f47c82'],
  green: ['#1a7431', '#74cf86'],
  yellow: ['#835d00', '#e3bd66'],
  blue: ['#1b5cc4', '#74aef7'],
  magenta: ['#9036b3', '#cf98f0'],
  cyan: ['#0b6f7d', '#5ccbd6'],
  white: ['#656b75', '#c8ccd4'],
  brightBlack: ['#565c66', '#979da8'],
  brightRed: ['#a31722', '#ffa0a4'],
  brightGreen: ['#115e25', '#9ae6a8'],
  brightYellow: ['#6b4b00', '#f5d78e'],
  brightBlue: ['#1248a0', '#a0c8ff'],
  brightMagenta: ['#75259a', '#e3bcff'],
  brightCyan: ['#065964', '#8ce3eb'],
  brightWhite: ['#6d727b', '#ffffff'],
} as const satisfies Partial<Record<ColorName, readonly [light: string, dark: string]>>;

/** Suggestions, previews and other dim text. */
export const DIM = ['#686e78', '#8d939e'] as const;

/** The custom property that sets a colour: `--ht-bright-red` for `brightRed`. */
export function propertyOf(name: string): string {
  return `--ht-${name.replace('selectionBackground', 'selection').replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function cssColor(name: string, [light, dark]: readonly [string, string]): string {
  return `var(${propertyOf(name)}, light-dark(${light}, ${dark}))`;
}
