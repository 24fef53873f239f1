import type { IBufferCell, Terminal } from '@xterm/xterm';

/** The scrollback and the screen as logical lines, without the empty rows at the end. */
export function screenText(terminal: Terminal): string {
  const buffer = terminal.buffer.active;
  // The alternate screen has no scrollback, but after a resize xterm.js may keep rows above it.
  const first = buffer.type === 'alternate' ? buffer.baseY : 0;
  let text = '';
  let length = 0;
  for (let y = first; y < buffer.length; y++) {
    const line = buffer.getLine(y);
    const row = line?.translateToString(true, 0, terminal.cols) ?? '';
    text += (y > first && !line?.isWrapped ? '\n' : '') + row;
    if (row !== '') length = text.length;
  }
  return text.slice(0, length);
}

const ATTRIBUTES = [
  ['isBold', 1],
  ['isDim', 2],
  ['isItalic', 3],
  ['isUnderline', 4],
  ['isBlink', 5],
  ['isInverse', 7],
  ['isInvisible', 8],
  ['isStrikethrough', 9],
] as const;

/** The sequence that gives plain text the look of a cell. */
export function styleOf(cell: IBufferCell): string {
  const color = (base: number, isDefault: boolean, isRgb: boolean, value: number): number[] => {
    if (isDefault) return [];
    if (isRgb) return [base + 8, 2, value >> 16, (value >> 8) & 0xff, value & 0xff];
    return value < 8 ? [base + value] : value < 16 ? [base + 52 + value] : [base + 8, 5, value];
  };
  const codes = [
    ...ATTRIBUTES.flatMap(([has, code]) => (cell[has]() ? [code] : [])),
    ...color(30, cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()),
    ...color(40, cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()),
  ];
  return codes.length > 0 ? `\x1b[${codes.join(';')}m` : '';
}
