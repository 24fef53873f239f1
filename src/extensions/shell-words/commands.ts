import { transposing } from '../../editor/commands/editing.js';
import { killing } from '../../editor/commands/killing.js';
import { wordMotion } from '../../editor/commands/motion.js';
import { ceiling, floor } from '../../editor/graphemes.js';
import { reversed } from '../../editor/state.js';
import type { Reach } from '../../editor/text.js';

/** A quote that is not closed runs to the end of the text. */
const WORD = /(?:[^ \t\n|&;()<>\\"']+|\\[^]?|"(?:[^"\\]+|\\[^]?)*"?|'[^']*'?)+/g;

/** It reads from the start of the text, since only that tells what is quoted. */
const byShellWords: Reach = ({ text, cursor }, count) => {
  if (count === 0) return cursor;
  const starts: number[] = [];
  for (const { index, 0: word } of text.matchAll(WORD)) {
    const end = index + word.length;
    if (count > 0) {
      if (end > cursor && --count === 0) return ceiling(text, end);
    } else if (index < cursor) starts.push(index);
    else break;
  }
  return count > 0 ? text.length : floor(text, starts.at(count) ?? 0);
};

export const COMMANDS = {
  'shell-forward-word': wordMotion(byShellWords),
  'shell-backward-word': reversed(wordMotion(byShellWords)),
  'shell-kill-word': killing(byShellWords),
  'shell-backward-kill-word': reversed(killing(byShellWords)),
  'shell-transpose-words': transposing(byShellWords),
};
