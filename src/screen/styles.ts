import type { StyleAt } from './text-rows.js';

const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const;
type BaseColor = (typeof NAMES)[number];

/** One of the theme's 16 colours, an index into the 256, or `#rrggbb`. */
export type Color = BaseColor | `bright${Capitalize<BaseColor>}` | number | `#${string}`;

/** How to draw the text from `from` up to `to`. Where ranges overlap, the later is drawn on top. */
export interface StyledRange {
  readonly from: number;
  readonly to: number;
  readonly color?: Color;
  readonly background?: Color;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

/** A range with its style as an escape sequence. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly style: string;
}

const ATTRIBUTES = [
  ['bold', 1],
  ['dim', 2],
  ['italic', 3],
  ['underline', 4],
  ['inverse', 7],
] as const;

const FOREGROUND = 30;
const BACKGROUND = 40;

function colorCode(color: Color, layer: number): string {
  if (typeof color === 'number') {
    if (Number.isInteger(color) && color >= 0 && color < 256) return `${layer + 8};5;${color}`;
  } else if (/^#[\da-f]{6}$/i.test(color)) {
    const channels = [1, 3, 5].map((start) => parseInt(color.slice(start, start + 2), 16));
    return `${layer + 8};2;${channels.join(';')}`;
  } else {
    const index = NAMES.findIndex((name) => name === color.replace(/^bright/, '').toLowerCase());
    if (index >= 0) return String(layer + index + (color.startsWith('bright') ? 60 : 0));
  }
  throw new RangeError(
    `${JSON.stringify(color)} is no colour: use ${NAMES.join(', ')}, brightRed and so on, 0 to 255, or #rrggbb`,
  );
}

/** Builds the escape sequence from validated parts, so a highlighter cannot inject its own. */
export function toSpan(range: StyledRange): Span {
  const codes = ATTRIBUTES.filter(([name]) => range[name]).map(([, code]) => String(code));
  if (range.color !== undefined) codes.push(colorCode(range.color, FOREGROUND));
  if (range.background !== undefined) codes.push(colorCode(range.background, BACKGROUND));
  return { from: range.from, to: range.to, style: codes.length > 0 ? `\x1b[${codes.join(';')}m` : '' };
}

/** Returns a lookup of the combined style at each offset from `from` up to `to`. */
export function stylesBetween(spans: readonly Span[], from: number, to: number): StyleAt {
  if (spans.length === 0) return () => '';
  const styles = Array<string>(to - from).fill('');
  for (const span of spans) {
    const end = Math.min(span.to, to) - from;
    for (let index = Math.max(Math.ceil(span.from) - from, 0); index < end; index++) {
      styles[index] = (styles[index] ?? '') + span.style;
    }
  }
  return (offset) => styles[offset - from] ?? '';
}
