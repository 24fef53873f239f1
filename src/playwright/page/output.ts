import type { HistoryTerminal } from '../../element/index.js';

/** `screenText`, without the suggestion. That starts at the cursor, and takes at most one more row. */
export function outputOf(element: HistoryTerminal): string {
  const { suggestion, terminal } = element;
  const screen = element.screenText();
  if (suggestion === '') return screen;
  const buffer = terminal.buffer.active;
  const y = buffer.baseY + buffer.cursorY;
  const last = buffer.getLine(y + 1)?.isWrapped || suggestion.includes('\n') ? y + 1 : y;
  const textFrom = (first: number, column = 0): string => {
    let text = '';
    for (let row = first, line; (line = buffer.getLine(row)); row++) {
      const start = row === y ? column : 0;
      text += (row === y || line.isWrapped ? '' : '\n') + line.translateToString(true, start, terminal.cols);
    }
    return text.replace(/\n+$/, '');
  };
  return screen.slice(0, screen.length - textFrom(y, buffer.cursorX).length) + textFrom(last + 1);
}
