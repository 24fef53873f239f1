import { countGraphemes, type EditorView } from '../editor/index.js';

/** A view that shows `mask` for each character, and nothing else that was typed. */
export function masked({ text, cursor, cursorShape, modeString }: EditorView, mask: string): EditorView {
  const cover = (secret: string): string => mask.repeat(countGraphemes(secret));
  const before = cover(text.slice(0, cursor));
  return {
    text: before + cover(text.slice(cursor)),
    cursor: before.length,
    suggestion: '',
    cursorShape,
    modeString,
  };
}
