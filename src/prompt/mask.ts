import { countGraphemes, type EditorView } from '../editor/index.js';

/** A view that shows `mask` for each character, and nothing else that was typed. */
export function masked(
  { text, cursor, cursorShape, modeString, selection }: EditorView,
  mask: string,
): EditorView {
  const cover = (secret: string): string => mask.repeat(countGraphemes(secret));
  const covered = (offset: number): number => cover(text.slice(0, offset)).length;
  return {
    text: cover(text),
    cursor: covered(cursor),
    selection: selection && { from: covered(selection.from), to: covered(selection.to) },
    suggestion: '',
    cursorShape,
    modeString,
  };
}
