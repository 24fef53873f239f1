import { SESSION } from '../../common/internals.js';
import type { HistoryTerminal } from '../../element/index.js';

/** A stretch of the screen's text. `prompt` is the one that waits for input: earlier ones count as output. */
export interface Part {
  readonly text: string;
  readonly kind: 'output' | 'prompt' | 'typed';
}

/** `screenText` in parts, without the suggestion and whatever is drawn below the line that is being edited. */
export function partsOf({ terminal, [SESSION]: session, line }: HistoryTerminal): Part[] {
  const { active, normal } = terminal.buffer;
  // Earlier prompts are on the normal screen.
  const shown = session.display.echoes.filter(({ lines }) => active === normal || lines === undefined);
  const echoByRow = new Map(shown.map((echo) => [echo.marker.line, echo]));
  // The alternate screen has no scrollback, but after a resize xterm.js may keep rows above it.
  let y = active === normal ? 0 : active.baseY;

  const nextLine = (): string => {
    let text = '';
    do text += active.getLine(y++)?.translateToString(true, 0, terminal.cols) ?? '';
    while (y < active.length && active.getLine(y)?.isWrapped);
    return text;
  };

  const parts: Part[] = [];
  while (y < active.length) {
    if (parts.length > 0) parts.push({ text: '\n', kind: 'output' });
    const echo = echoByRow.get(y);
    if (!echo) {
      parts.push({ text: nextLine(), kind: 'output' });
    } else if (echo.lines === undefined) {
      return [...parts, { text: echo.prompt, kind: 'prompt' }, { text: line.text, kind: 'typed' }];
    } else {
      const text = Array.from({ length: echo.prompt.split('\n').length + echo.lines - 1 }, nextLine).join(
        '\n',
      );
      const { length } = echo.prompt;
      parts.push(
        { text: text.slice(0, length), kind: 'output' },
        { text: text.slice(length), kind: 'typed' },
      );
    }
  }
  return parts.slice(0, parts.findLastIndex(({ text }) => /[^\n]/.test(text)) + 1);
}
