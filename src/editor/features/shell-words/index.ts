/** Moves and kills by the shell's words, in which quotes and backslashes protect spaces. */
import { transposing } from '../../commands/editing.js';
import { killing } from '../../commands/killing.js';
import { wordMotion } from '../../commands/motion.js';
import type { Feature } from '../../feature.js';
import { ceiling, floor } from '../../graphemes.js';
import { reversed } from '../../state.js';
import type { Reach } from '../../text.js';

const keys = String.raw;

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

export const shellWords: Feature = {
  commands: {
    'shell-forward-word': wordMotion(byShellWords),
    'shell-backward-word': reversed(wordMotion(byShellWords)),
    'shell-kill-word': killing(byShellWords),
    'shell-backward-kill-word': reversed(killing(byShellWords)),
    'shell-transpose-words': transposing(byShellWords),
  },

  keys: {
    emacs: {
      'shell-forward-word': keys`\e\C-f`,
      'shell-backward-word': keys`\e\C-b`,
      'shell-kill-word': keys`\e\C-d`,
      'shell-transpose-words': keys`\e\C-t`,
    },
  },
};
